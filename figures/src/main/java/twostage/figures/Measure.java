package twostage.figures;

import java.util.function.ToDoubleFunction;
import twostage.internal.panels.Score;
import twostage.results.Recording;
import twostage.results.Result;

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

  Score score() {
    return new Score(name, needs, value);
  }
}
