package twostage.figures;

import java.util.List;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.SweepResult;

/**
 * One number that sums up a run.
 *
 * @param needs what the run must record for it
 */
public record Measure(String name, Recording needs, ToDoubleFunction<Result> value) {
  /** The error of the last rendition. */
  public static final Measure FINAL_ERROR = of("Final error", Result::finalError);

  /** The mean error over the last tenth of the renditions. */
  public static final Measure LATE_ERROR = of("Late error", Result::lateError);

  /** A measure that needs only the errors. */
  public static Measure of(String name, ToDoubleFunction<Result> value) {
    return new Measure(name, Recording.ERRORS, value);
  }

  double mean(List<Result> runs) {
    return runs.stream().mapToDouble(value).sum() / runs.size();
  }

  /** A row per run, with the measure as {@code value}. */
  Table table(SweepResult results) {
    return results
        .settings()
        .addColumns(
            DoubleColumn.create("value", results.results().stream().mapToDouble(value)),
            BooleanColumn.create("diverged", results.results().stream().map(Result::diverged)));
  }
}
