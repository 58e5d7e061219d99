package twostage.infer;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.io.Numbers;
import twostage.settings.Time;

/** A tutor's timescale, from the way its rate follows the history of the motor error. */
public final class Inference {
  /** The level of {@link #low()} and {@link #high()}. */
  public static final double CONFIDENCE = 0.95;

  private static final int BINS = 40;
  private static final int LEAST_SAMPLES = 16;

  /** Far beyond what the best of some dozens of timescales reaches by chance. */
  private static final double LEAST_STRENGTH = 25;

  private static final double WIDEST_RATIO = 4;
  private static final double MOST_MISSED = 0.25;

  private final TutorFit fit;
  private final int lag;
  private final double halfWidth;
  private final Optional<String> doubt;

  /**
   * For each trial and stretch of time: the number of samples, and the sums of the rate and its
   * fit.
   */
  private final double[][][] binned;

  private Inference(TutorFit fit, int lag) {
    this.fit = fit;
    this.lag = lag;
    int longest = fit.model.longest();
    binned = new double[fit.model.rates.size()][BINS][3];
    fit.model.visit(
        fit.point,
        (trial, n, rate, predicted, slopes) -> {
          double[] bin = binned[trial][(int) ((long) n * BINS / longest)];
          bin[0]++;
          bin[1] += rate;
          bin[2] += predicted;
        });
    boolean related = fit.isFinite() && fit.strength > LEAST_STRENGTH;
    halfWidth = related ? fit.halfWidth(CONFIDENCE) : Double.POSITIVE_INFINITY;
    doubt =
        Optional.ofNullable(
            related
                ? objection()
                : "the tutor's rate does not follow the error measurably, or one of them does not vary");
  }

  /**
   * The inference for a tutor that follows the same trial or the one before, whichever fits better.
   */
  public static Inference of(Observations observations) {
    TutorFit same = fit(observations, 0);
    TutorModel delayed = new TutorModel(observations, 1);
    if (delayed.rates.isEmpty()) {
      return new Inference(same, 0);
    }
    // Compared on the trials that both can explain.
    TutorFit before = new TutorFit(delayed);
    double[] squares = new double[2];
    same.model.visit(
        same.point,
        (trial, n, rate, predicted, slopes) ->
            squares[0] +=
                observations.trials.get(trial).follows() && n > 0
                    ? (rate - predicted) * (rate - predicted)
                    : 0);
    before.model.visit(
        before.point,
        (trial, n, rate, predicted, slopes) ->
            squares[1] += n > 0 ? (rate - predicted) * (rate - predicted) : 0);
    return squares[1] < squares[0] ? new Inference(before, 1) : new Inference(same, 0);
  }

  /**
   * The inference for a tutor that follows the error of the same trial (0) or of the one before
   * (1).
   */
  public static Inference of(Observations observations, int lag) {
    return new Inference(fit(observations, lag), lag);
  }

  private static TutorFit fit(Observations observations, int lag) {
    if (lag != 0 && lag != 1) {
      throw new InputException(
          "the lag is " + lag + "; give 0 for the same trial, or 1 for the one before");
    }
    TutorModel model = new TutorModel(observations, lag);
    if (model.rates.isEmpty()) {
      throw new InputException("with a lag of 1, at least two trials must follow one another");
    }
    return new TutorFit(model);
  }

  private @Nullable String objection() {
    if (fit.model.longest() < LEAST_SAMPLES) {
      return "the trials have fewer than " + LEAST_SAMPLES + " samples";
    }
    if (missed() > MOST_MISSED) {
      return "the tutor's rate has a time course that no filtered error explains";
    }
    if (fit.tau() < 2 * fit.model.dt) {
      return "the tutor's memory, if any, is shorter than two samples";
    }
    if (fit.tau() > 0.4 * fit.highestTau) {
      return "the tutor's memory is far longer than the trials";
    }
    return 2 * halfWidth <= StrictMath.log(WIDEST_RATIO)
        ? null
        : "its interval would span more than a factor of 4; more or longer trials are needed";
  }

  /**
   * What the fit misses alike in all trials, over what it explains; noise cancels between trials.
   */
  private double missed() {
    DoubleStream.Builder predictions = DoubleStream.builder();
    DoubleStream.Builder shared = DoubleStream.builder();
    for (int b = 0; b < BINS; b++) {
      int bin = b;
      List<double[]> cells =
          Stream.of(binned).map(trial -> trial[bin]).filter(cell -> cell[0] > 0).toList();
      cells.forEach(cell -> predictions.add(cell[2] / cell[0]));
      double[] left = cells.stream().mapToDouble(cell -> (cell[1] - cell[2]) / cell[0]).toArray();
      double sum = StatUtils.sum(left);
      if (left.length > 0) {
        shared.add(
            left.length == 1
                ? sum * sum
                : (sum * sum - StatUtils.sumSq(left)) / (left.length * (left.length - 1.0)));
      }
    }
    return shared.build().average().orElse(0)
        / StatUtils.populationVariance(predictions.build().toArray());
  }

  /** Why the data cannot tell; nothing if they can. */
  public Optional<String> doubt() {
    return doubt;
  }

  /** τ in ms; NaN if the data cannot tell. */
  public double tau() {
    return doubt.isPresent() ? Double.NaN : fit.tau();
  }

  /** The lower end of τ's interval. */
  public double low() {
    return tau() / StrictMath.exp(halfWidth);
  }

  /** Its upper end. */
  public double high() {
    return tau() * StrictMath.exp(halfWidth);
  }

  /** 0 if the tutor follows the same trial's error, 1 if that of the trial before. */
  public int lag() {
    return lag;
  }

  /**
   * One row: τ with its interval, and the rule with α − β = 1 that it matches for these kernels.
   */
  public Table table(Time tau1, Time tau2) {
    if (!(tau1.value() >= 0 && tau2.value() >= 0 && Double.isFinite(tau1.value() + tau2.value()))
        || tau1.equals(tau2)) {
      throw new InputException(
          "τ1 is %s and τ2 is %s; give two different times of 0 or more".formatted(tau1, tau2));
    }
    DoubleUnaryOperator alpha = tau -> (tau - tau2.value()) / (tau1.value() - tau2.value());
    double[] ends = {alpha.applyAsDouble(low()), alpha.applyAsDouble(high())};
    String[] names = {
      "tau_ms",
      "tau_low_ms",
      "tau_high_ms",
      "alpha",
      "beta",
      "alpha_low",
      "alpha_high",
      "lag_trials",
      "gain_hz"
    };
    double[] values = {
      tau(),
      low(),
      high(),
      alpha.applyAsDouble(tau()),
      alpha.applyAsDouble(tau()) - 1,
      Math.min(ends[0], ends[1]),
      Math.max(ends[0], ends[1]),
      doubt.isPresent() ? Double.NaN : lag,
      doubt.isPresent() ? Double.NaN : fit.gain()
    };
    Table table = Table.create("inference");
    IntStream.range(0, names.length)
        .forEach(k -> table.addColumns(DoubleColumn.create(names[k], values[k])));
    return table.addColumns(
        StringColumn.create(
            "answer", doubt.map(why -> "the data cannot tell: " + why).orElse("determined")));
  }

  /** The tutor's rate and its fit against the time in a trial, averaged over trials. */
  public Table timeCourse() {
    DoubleColumn time = DoubleColumn.create("time_ms");
    DoubleColumn observed = DoubleColumn.create("observed");
    DoubleColumn fitted = DoubleColumn.create("fitted");
    for (int b = 0; b < BINS; b++) {
      int bin = b;
      double[] sums =
          Stream.of(binned).map(trial -> trial[bin]).reduce(MathArrays::ebeAdd).orElseThrow();
      if (sums[0] > 0) {
        time.append(Numbers.tidy((b + 0.5) / BINS * fit.model.longest() * fit.model.dt));
        observed.append(sums[1] / sums[0]);
        fitted.append(sums[2] / sums[0]);
      }
    }
    return Table.create("time course", time, observed, fitted);
  }

  /** The share of the rate's variance that each of a range of timescales explains. */
  public Table profile() {
    return Table.create(
        "profile",
        DoubleColumn.create("tau_ms", fit.profile.keySet()),
        DoubleColumn.create("explained", fit.profile.values()));
  }

  @Override
  public String toString() {
    return doubt
        .map(why -> "The data cannot tell: " + why)
        .orElse(
            "τ = %s ms (95%%: %s to %s)"
                .formatted(Numbers.brief(tau()), Numbers.brief(low()), Numbers.brief(high())));
  }
}
