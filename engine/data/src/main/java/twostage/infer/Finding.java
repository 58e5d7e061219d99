package twostage.infer;

import static twostage.infer.TutorModel.LATENCY;
import static twostage.infer.TutorModel.LOG_TAU;

import java.util.Optional;
import twostage.base.Numbers;

/**
 * What one fit shows of τ.
 *
 * @param latencyMargin half the latency's interval
 * @param doubt why it shows nothing, if so
 */
record Finding(
    TutorFit fit,
    TimeCourse course,
    double low,
    double high,
    double latencyMargin,
    Optional<String> doubt) {
  private static final int LEAST_SAMPLES = 16;

  /** Far beyond what the best of the grid reaches by chance. */
  private static final double LEAST_STRENGTH = 25;

  private static final double WIDEST_RATIO = 4;
  private static final double MOST_MISSED = 0.25;

  static Finding of(TutorFit fit, double confidence) {
    TimeCourse course = new TimeCourse(fit);
    boolean related = fit.isFinite() && fit.strength > LEAST_STRENGTH;
    if (!related || fit.data.longest() < LEAST_SAMPLES) {
      return new Finding(
          fit,
          course,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Optional.of(
              related
                  ? "the trials have fewer than " + LEAST_SAMPLES + " samples"
                  : "the tutor's rate does not follow the error measurably, or one of them does not vary"));
    }
    Residuals residuals = new Residuals(fit);
    double reach = Jackknife.reach(fit.data.clusters(), 1 - confidence);
    double margin = reach * residuals.errors[LOG_TAU] + residuals.shift;
    // Samples do not say where in a step the filter acts, which is worth half a step of τ.
    double blur = fit.data.dt() / 2;
    // For a τ that is long beside the trials the model is linear in 1/τ, whose interval reaches
    // higher.
    Finding finding =
        new Finding(
            fit,
            course,
            fit.tau() / StrictMath.exp(margin) - blur,
            fit.tau() / Math.max(0, 1 - margin) + blur,
            reach * residuals.errors[LATENCY] + blur,
            Optional.empty());
    return finding.doubting(
        finding.objection(residuals).or(() -> finding.tooWide("more or longer trials are needed")));
  }

  /**
   * The upper end that is reported. Data that barely pass as determined have mostly made τ look too
   * short, since a short τ has the narrower interval. So the nearer they are to failing, the
   * further this reaches beyond {@link #high}.
   */
  double highIfDetermined() {
    double ratio = high / fit.tau();
    return high * StrictMath.pow(ratio, 2 * (1 - 1 / ratio));
  }

  private Optional<String> objection(Residuals residuals) {
    double latency = fit.point[LATENCY];
    if (course.missed() > MOST_MISSED) {
      return Optional.of("the tutor's rate has a time course that no filtered error explains");
    }
    if (fit.tau() < 2 * fit.data.dt()) {
      return Optional.of("the tutor's memory, if any, is shorter than two samples");
    }
    if (fit.tau() > 0.4 * fit.highestTau) {
      return Optional.of("the tutor's memory is far longer than the trials");
    }
    if (!(Math.abs(latency) + latencyMargin < fit.longestLatency)) {
      return Optional.of(
          "the latency is not found within " + Numbers.brief(fit.longestLatency) + " ms");
    }
    if (latency + 2 * latencyMargin < -fit.data.dt()) {
      return Optional.of(
          "the tutor's rate leads the error by "
              + Numbers.brief(-latency)
              + " ms; check that they share one clock");
    }
    return residuals.flaw.map(flaw -> "the model does not fit, as " + flaw);
  }

  private Optional<String> tooWide(String remedy) {
    return high <= WIDEST_RATIO * low
        ? Optional.empty()
        : Optional.of("its interval would span more than a factor of 4; " + remedy);
  }

  private Finding doubting(Optional<String> why) {
    return new Finding(fit, course, low, high, latencyMargin, why);
  }

  /** The same, with room for another fit that the data like as well. */
  Finding orElse(Finding other) {
    double apart = Math.abs(other.fit.point[LATENCY] - fit.point[LATENCY]);
    Finding both =
        new Finding(
            fit,
            course,
            Math.min(low, other.low),
            Math.max(high, other.high),
            Math.max(latencyMargin, apart + other.latencyMargin),
            doubt);
    return both.doubting(
        doubt.or(
            () ->
                both.tooWide(
                    "the tutor may follow the same trial or the one before, and --lag says which")));
  }
}
