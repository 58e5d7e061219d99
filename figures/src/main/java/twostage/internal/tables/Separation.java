package twostage.internal.tables;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.panels.MeasuredRuns;
import twostage.measures.Measure;
import twostage.results.Estimate;
import twostage.results.SweepResult;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.Sweep;

/** How well an experiment would tell two models apart, for each protocol of a sweep. */
public final class Separation {
  /** The model birds of each protocol, if the sweep asks for only one. */
  private static final int USUAL_BIRDS = 40;

  /** How often a lab's test is to reject the wrong model. */
  private static final double POWER = 0.8;

  /** The sds that give a two-sided test at 5% that power, if the sd is known. */
  private static final double KNOWN_SD = 1.96 + 0.8416;

  private static final int SLICES = 400;

  private static final List<String> NAMES =
      List.of("mean_a", "sd_a", "mean_b", "sd_b", "separation", "low", "high", "birds");

  private Separation() {}

  /** A row for each protocol. Its birds are a's and b's in turn, whatever model the sweep has. */
  public static Source of(Experiment a, Experiment b, Sweep protocols, Measure measure) {
    Sweep many = protocols.seedCount() > 1 ? protocols : protocols.seeds(USUAL_BIRDS);
    List<Sweep> both =
        List.of(many.changed(base -> as(a, b, base)), many.changed(base -> as(b, a, base)));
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
   * A protocol with a model in place of its own. The model's parameters and changed settings are
   * taken, and nothing that the protocol has from the other model.
   */
  private static Experiment as(Experiment model, Experiment other, Experiment protocol) {
    if (model.phases().size() > 1 || !model.probes().isEmpty()) {
      throw new InputException(
          "a model of a separation has phases or probes; those belong in the sweep of protocols");
    }
    Experiment e = protocol;
    for (Map.Entry<Key<?>, Object> one : model.values().entrySet()) {
      Key<?> key = one.getKey();
      if (key.equals(Keys.model) || key.equals(Keys.learner) || changes(model, key)) {
        e = e.with(key, one.getValue(), model.originOf(key));
      }
    }
    for (Key<?> key : other.values().keySet()) {
      if (!key.equals(Keys.model)
          && !key.equals(Keys.learner)
          && model.has(key)
          && changes(other, key)
          && !changes(model, key)
          && changes(e, key)) {
        // What is done to any kind of bird may be meant for both, and an unset value has none.
        if (Experiment.learnerModel(Learners.still).has(key) || model.find(key).isEmpty()) {
          throw protocol.mistake(
              "is set in the sweep and in only one model of a separation; set it in the sweep alone if it is for both, or else in the models alone",
              key);
        }
        e = e.with(key, model.get(key), model.originOf(key));
      }
    }
    return e;
  }

  private static boolean changes(Experiment e, Key<?> key) {
    return e.find(key).isPresent() && !e.find(key).equals(key.defaultIn(e.model()));
  }

  /** The means and sds, Cohen's d with its interval, and the birds that a lab needs. */
  static double[] row(double[] a, double[] b) {
    int n = a.length;
    double apart = Math.abs(StatUtils.mean(a) - StatUtils.mean(b));
    double va = StatUtils.variance(a);
    double vb = StatUtils.variance(b);
    double d = apart / Math.sqrt((va + vb) / 2);
    // Welch's: unequal sds leave the pooled one less certain.
    double freedom = va + vb > 0 ? (n - 1) * (va + vb) * (va + vb) / (va * va + vb * vb) : n - 1;
    double low = bound(d, n, freedom, 0.025);
    // A separation that may be none at all gives no number of birds. Either model may be the true
    // one, so the birds must do for the one that scatters more.
    double birds = low > 0 ? birdsNeeded(apart / Math.sqrt(Math.max(va, vb))) : Double.NaN;
    return new double[] {
      StatUtils.mean(a),
      Math.sqrt(va),
      StatUtils.mean(b),
      Math.sqrt(vb),
      d,
      low,
      bound(d, n, freedom, 0.975),
      birds
    };
  }

  /** The true separation at which a measured one exceeds d with some chance; 0 at the least. */
  private static double bound(double d, int birds, double freedom, double chance) {
    double scale = Math.sqrt(birds / 2.0);
    UnivariateFunction excess = truth -> exceeds(d * scale, truth * scale, freedom) - chance;
    return !Double.isFinite(d)
        ? d
        : excess.value(0) >= 0
            ? 0
            : new BrentSolver(1e-6).solve(200, excess, 0, 4 * d + 10, d + 1e-3);
  }

  /** The fewest birds whose t test finds a mean that is so many of their sds off. */
  static int birdsNeeded(double sds) {
    for (int birds = (int) Math.max(2, KNOWN_SD * KNOWN_SD / (sds * sds)); ; birds++) {
      double limit = Estimate.t95(birds - 1.0);
      if (exceeds(limit, sds * Math.sqrt(birds), birds - 1.0) >= POWER) {
        return birds;
      }
    }
  }

  /**
   * The chance that a noncentral t exceeds a limit: the normal's tail, summed over the sds that a
   * sample may have.
   */
  private static double exceeds(double limit, double shift, double freedom) {
    ChiSquaredDistribution squares = new ChiSquaredDistribution(null, freedom);
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double span = 4 / Math.sqrt(freedom);
    double first = Math.max(0, 1 - span);
    double step = (1 + span - first) / SLICES;
    return IntStream.range(0, SLICES)
        .mapToDouble(k -> first + (k + 0.5) * step)
        .map(
            sd ->
                squares.density(freedom * sd * sd)
                    * 2
                    * freedom
                    * sd
                    * step
                    * normal.cumulativeProbability(shift - limit * sd))
        .sum();
  }
}
