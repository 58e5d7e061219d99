package twostage.infer;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.settings.Time;

/** A tutor's timescale, from the way its rate follows the history of the motor error. */
public final class Inference {
  /** The level of {@link #low()} and {@link #high()}. */
  public static final double CONFIDENCE = 0.95;

  private final Finding finding;
  private final TutorFit fit;
  private final Optional<String> doubt;
  private final boolean lagIsKnown;

  private Inference(Finding finding, boolean lagIsKnown) {
    this.finding = finding;
    this.lagIsKnown = lagIsKnown;
    fit = finding.fit();
    doubt = finding.doubt();
  }

  /**
   * The inference for a tutor that follows the same trial or the one before, whichever fits better.
   * If neither clearly does, τ's interval holds for both.
   */
  public static Inference of(Observations observations) {
    if (Pairing.of(observations, 1).pairs().isEmpty()) {
      return of(observations, 0);
    }
    TutorFit before = new TutorFit(Pairing.common(observations, 1));
    double[] advantage =
        MathArrays.ebeSubtract(
            before.squares(), new TutorFit(Pairing.common(observations, 0)).squares());
    double mean = StatUtils.mean(advantage);
    boolean clear =
        Math.abs(mean)
            > Jackknife.reach(advantage.length, 1 - CONFIDENCE)
                * Math.sqrt(StatUtils.variance(advantage) / advantage.length);
    List<Supplier<Finding>> byLag =
        List.of(
            () -> Finding.of(new TutorFit(Pairing.of(observations, 0)), CONFIDENCE),
            () -> Finding.of(before, CONFIDENCE));
    int lag = mean < 0 ? 1 : 0;
    Finding better = byLag.get(lag).get();
    return new Inference(clear ? better : better.orElse(byLag.get(1 - lag).get()), clear);
  }

  /**
   * The inference for a tutor that follows the error of the same trial (0) or of the one before
   * (1).
   */
  public static Inference of(Observations observations, int lag) {
    if (lag != 0 && lag != 1) {
      throw new InputException(
          "the lag is " + lag + "; give 0 for the same trial, or 1 for the one before");
    }
    Pairing data = Pairing.of(observations, lag);
    if (data.pairs().isEmpty()) {
      throw new InputException("with a lag of 1, at least two trials must follow one another");
    }
    return new Inference(Finding.of(new TutorFit(data), CONFIDENCE), true);
  }

  private double ifDetermined(double value) {
    return doubt.isPresent() ? Double.NaN : value;
  }

  /** Why the data cannot tell; nothing if they can. */
  public Optional<String> doubt() {
    return doubt;
  }

  /** τ in ms; NaN if the data cannot tell. */
  public double tau() {
    return ifDetermined(fit.tau());
  }

  /** The lower end of τ's interval. */
  public double low() {
    return ifDetermined(finding.low());
  }

  /** Its upper end. */
  public double high() {
    return ifDetermined(finding.highIfDetermined());
  }

  /** 0 if the tutor follows the same trial's error, 1 if that of the trial before. */
  public int lag() {
    return fit.data.lag();
  }

  /** How long the tutor's rate comes after the error, in ms; NaN if the data cannot tell. */
  public double latency() {
    return ifDetermined(fit.point[TutorModel.LATENCY]);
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
      ifDetermined(lagIsKnown ? lag() : Double.NaN),
      ifDetermined(fit.point[TutorModel.GAIN])
    };
    Table table = Table.create("inference");
    IntStream.range(0, names.length)
        .forEach(k -> table.addColumns(DoubleColumn.create(names[k], values[k])));
    return table.addColumns(
        StringColumn.create(
            "answer", doubt.map(why -> "the data cannot tell: " + why).orElse("determined")),
        DoubleColumn.create("latency_ms", latency()),
        DoubleColumn.create("latency_low_ms", latency() - finding.latencyMargin()),
        DoubleColumn.create("latency_high_ms", latency() + finding.latencyMargin()),
        DoubleColumn.create(
            "error_zero", ifDetermined(fit.data.centre() + fit.point[TutorModel.ZERO])));
  }

  /** The tutor's rate and its fit against the time in a trial, averaged over trials. */
  public Table timeCourse() {
    return finding.course().table();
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
            "τ = %s ms (95%%: %s to %s), latency %s ms"
                .formatted(
                    Numbers.brief(tau()),
                    Numbers.brief(low()),
                    Numbers.brief(high()),
                    Numbers.brief(Math.rint(10 * latency()) / 10)));
  }
}
