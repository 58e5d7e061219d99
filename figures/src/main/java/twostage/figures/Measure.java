package twostage.figures;

import java.util.List;
import java.util.function.ToDoubleFunction;
import twostage.internal.panels.Score;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.spikes.SpikeStatistics;
import twostage.spikes.SpikeTrain;
import twostage.spikes.Statistic;
import twostage.spikes.Stereotypy;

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

  /** How far the window mean moved over a phase; see {@link Result#windowChange}. */
  public static Measure windowChange(String phase) {
    return of("Change of the window mean", result -> result.windowChange(phase));
  }

  /** The window mean's variability in a phase; see {@link Result#windowSd}. */
  public static Measure windowSd(String phase) {
    return of("SD of the window mean", result -> result.windowSd(phase));
  }

  /** One of the students' spike statistics, pooled over some renditions, or in the last. */
  public static Measure spikeStatistic(Statistic statistic, int... renditions) {
    return new Measure(
        statistic.label(),
        Recording.of(Signal.STUDENT_SPIKES, renditions),
        result ->
            SpikeStatistics.of(
                    result.recorded(Signal.STUDENT_SPIKES).keySet().stream()
                        .flatMap(r -> SpikeTrain.of(result, r).stream())
                        .toList())
                .get(statistic));
  }

  /** How alike the students fire in some renditions: the mean correlation between two of them. */
  public static Measure stereotypy(int... renditions) {
    return new Measure(
        "Stereotypy of firing",
        Recording.of(Signal.STUDENT_SPIKES, renditions),
        result ->
            Stereotypy.of(result, List.copyOf(result.recorded(Signal.STUDENT_SPIKES).keySet())));
  }

  /** A measure that needs only what every run keeps. */
  public static Measure of(String name, ToDoubleFunction<Result> value) {
    return new Measure(name, Recording.ERRORS, value);
  }

  /** Its value for a run. It sees only what it needs, whatever else the run recorded. */
  public double at(Result run) {
    return value.applyAsDouble(run.only(needs));
  }

  Score score() {
    return new Score(name, needs, value);
  }
}
