package twostage.internal.panels;

import java.util.List;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.SweepResult;

/** A measure, as the panels use it: a number from each run. */
public record Score(String name, Recording needs, ToDoubleFunction<Result> value) {
  /** Its value for a run that may have recorded more than it needs. */
  public double at(Result run) {
    return value.applyAsDouble(run.only(needs));
  }

  /** Its mean over some runs. */
  public double mean(List<Result> runs) {
    return runs.stream().mapToDouble(value).sum() / runs.size();
  }

  /** Whether what it waits for did not happen in a run, which it says by infinity. */
  public boolean isNever(Result run) {
    return value.applyAsDouble(run) == Double.POSITIVE_INFINITY;
  }

  /** A row per run, with the measure as {@code value}. */
  public Table table(SweepResult results) {
    return results
        .settings()
        .addColumns(
            DoubleColumn.create("value", results.results().stream().mapToDouble(value)),
            BooleanColumn.create("diverged", results.results().stream().map(Result::diverged)));
  }
}
