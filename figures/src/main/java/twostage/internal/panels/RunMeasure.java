package twostage.internal.panels;

import java.util.List;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.internal.provenance.Unsimulated;
import twostage.lab.Session;
import twostage.measures.Predicted;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.SweepResult;
import twostage.settings.Sweep;

/** A measure, as the panels use it: a number from each run. */
public record RunMeasure(String name, Recording needs, ToDoubleFunction<Result> value) {
  /** Checks a sweep for some measures, and adds the runs that they need to a plan. */
  public static void plan(List<RunMeasure> measures, Session session, Sweep sweep) {
    if (measures.stream().anyMatch(measure -> measure.value instanceof Predicted)) {
      Predicted.check(session, sweep);
    }
    if (!arePredicted(measures)) {
      session.plan(sweep, needs(measures));
    }
  }

  /** The runs that they need. */
  public static SweepResult results(List<RunMeasure> measures, Session session, Sweep sweep) {
    return arePredicted(measures)
        ? Predicted.unsimulated(Unsimulated.adjusted(session, sweep))
        : session.results(sweep, needs(measures));
  }

  private static boolean arePredicted(List<RunMeasure> measures) {
    return measures.stream().allMatch(measure -> measure.value instanceof Predicted);
  }

  private static Recording needs(List<RunMeasure> measures) {
    return measures.stream().map(RunMeasure::needs).reduce(Recording.ERRORS, Recording::and);
  }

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
    return !(value instanceof Predicted) && value.applyAsDouble(run) == Double.POSITIVE_INFINITY;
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
