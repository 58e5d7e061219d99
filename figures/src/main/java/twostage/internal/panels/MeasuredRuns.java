package twostage.internal.panels;

import java.util.List;
import java.util.Map;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.internal.provenance.Unsimulated;
import twostage.lab.Session;
import twostage.measures.Measure;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.SweepResult;
import twostage.settings.Experiment;
import twostage.settings.Sweep;
import twostage.theory.Theory;

/** The runs that a panel's or a table's measures need. Those of the theory need none. */
public final class MeasuredRuns {
  private MeasuredRuns() {}

  /** Checks a sweep for some measures, and adds the runs that they need to a plan. */
  public static void plan(List<Measure> measures, Session session, Sweep sweep) {
    if (measures.stream().anyMatch(Measure::isPredicted)) {
      checkTheory(session, sweep);
    }
    if (!measures.stream().allMatch(Measure::isPredicted)) {
      session.plan(sweep, needs(measures));
    }
  }

  /** Refuses a sweep that is outside the theory, and warns of settings that do nothing. */
  public static void checkTheory(Session session, Sweep sweep) {
    List<Experiment> all = session.adjusted(sweep).experiments();
    all.forEach(Theory::check);
    session.warnOfIdleSettings(all);
  }

  /** Those runs, or stand-ins that have only their settings. */
  public static SweepResult results(List<Measure> measures, Session session, Sweep sweep) {
    if (!measures.stream().allMatch(Measure::isPredicted)) {
      return session.results(sweep, needs(measures));
    }
    Sweep adjusted = Unsimulated.adjusted(session, sweep);
    return new SweepResult(
        adjusted,
        adjusted.experiments().stream()
            .map(
                e ->
                    new Result(
                        e,
                        Recording.ERRORS,
                        Matrix.of(1, new double[1]),
                        new double[1],
                        new double[0],
                        Map.of(),
                        Map.of()))
            .toList());
  }

  private static Recording needs(List<Measure> measures) {
    return measures.stream().map(Measure::needs).reduce(Recording.ERRORS, Recording::and);
  }

  /** A row per run, with a measure as {@code value}. */
  public static Table table(Measure measure, SweepResult results) {
    return results
        .settings()
        .addColumns(
            DoubleColumn.create("value", results.results().stream().mapToDouble(measure::at)),
            BooleanColumn.create("diverged", results.results().stream().map(Result::diverged)));
  }
}
