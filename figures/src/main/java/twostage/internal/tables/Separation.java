package twostage.internal.tables;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.panels.MeasuredRuns;
import twostage.measures.Measure;
import twostage.results.SweepResult;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Sweep;

/** How well an experiment would tell two models apart, for each protocol of a sweep. */
public final class Separation {
  /** The model birds of each protocol, if the sweep asks for only one. */
  private static final int USUAL_BIRDS = 40;

  /** The sds that give a two-sided test at 5% a power of 80%. */
  private static final double POWER = 1.96 + 0.8416;

  private static final List<String> NAMES =
      List.of("mean_a", "sd_a", "mean_b", "sd_b", "separation", "low", "high", "birds");

  private Separation() {}

  /** A row for each protocol. Its birds are a's and b's in turn, whatever model the sweep has. */
  public static Source of(Experiment a, Experiment b, Sweep protocols, Measure measure) {
    Sweep many = protocols.seedCount() > 1 ? protocols : protocols.seeds(USUAL_BIRDS);
    List<Sweep> both = Stream.of(a, b).map(model -> many.changed(base -> as(model, base))).toList();
    Columns columns = Columns.of(many).without(List.of(Columns.SEED));
    for (String name : NAMES) {
      columns =
          columns.withValue(
              name,
              switch (name) {
                case "separation" -> "Separation (SDs of single birds)";
                case "birds" -> "Birds needed";
                default -> name.startsWith("mean") ? measure.name() : name;
              });
    }
    return new Source(
        columns,
        session -> both.forEach(sweep -> MeasuredRuns.plan(List.of(measure), session, sweep)),
        session -> {
          List<SweepResult> results =
              both.stream()
                  .map(sweep -> MeasuredRuns.results(List.of(measure), session, sweep))
                  .toList();
          int cells = results.get(0).cells().size();
          List<double[]> rows =
              IntStream.range(0, cells)
                  .mapToObj(
                      cell ->
                          row(
                              values(results.get(0), cell, measure),
                              values(results.get(1), cell, measure)))
                  .toList();
          Table table =
              results
                  .get(0)
                  .settings()
                  .rows(
                      IntStream.range(0, cells)
                          .map(cell -> cell * results.get(0).cells().get(0).size())
                          .toArray())
                  .removeColumns(Columns.SEED);
          IntStream.range(0, NAMES.size())
              .forEach(
                  k ->
                      table.addColumns(
                          DoubleColumn.create(
                              NAMES.get(k), rows.stream().mapToDouble(row -> row[k]))));
          return table;
        });
  }

  private static double[] values(SweepResult results, int cell, Measure measure) {
    return results.cells().get(cell).stream()
        .mapToDouble(run -> run.diverged() ? Double.NaN : measure.at(run))
        .toArray();
  }

  /**
   * A protocol with a model in place of its own. Only the model's parameters and changed settings
   * are taken.
   */
  private static Experiment as(Experiment model, Experiment protocol) {
    if (model.phases().size() > 1 || !model.probes().isEmpty()) {
      throw new InputException(
          "a model of a separation has phases or probes; those belong in the sweep of protocols");
    }
    Experiment e = protocol;
    for (Map.Entry<Key<?>, Object> one : model.values().entrySet()) {
      Key<?> key = one.getKey();
      if (key.equals(Keys.model)
          || key.equals(Keys.learner)
          || !key.defaultIn(model.model()).equals(Optional.of(one.getValue()))) {
        e = e.with(key, one.getValue(), model.placeOf(key));
      }
    }
    return e;
  }

  /** Cohen's d with its interval, and the birds of a one-sample t test (Guenther's formula). */
  private static double[] row(double[] a, double[] b) {
    int n = a.length;
    double d =
        Math.abs(StatUtils.mean(a) - StatUtils.mean(b))
            / Math.sqrt((StatUtils.variance(a) + StatUtils.variance(b)) / 2);
    double reach =
        new TDistribution(null, 2.0 * n - 2).inverseCumulativeProbability(0.975)
            * Math.sqrt(2.0 / n + d * d / (4.0 * n));
    // A separation that may be none at all gives no number of birds.
    double birds =
        d > reach || d == Double.POSITIVE_INFINITY
            ? Math.ceil(POWER * POWER / (d * d) + 1.96 * 1.96 / 2)
            : Double.NaN;
    return new double[] {
      StatUtils.mean(a),
      Math.sqrt(StatUtils.variance(a)),
      StatUtils.mean(b),
      Math.sqrt(StatUtils.variance(b)),
      d,
      Math.max(0, d - reach),
      d + reach,
      birds
    };
  }
}
