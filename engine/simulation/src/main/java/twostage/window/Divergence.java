package twostage.window;

import java.util.stream.DoubleStream;
import twostage.settings.Experiment;

/** What an error is compared with, to tell whether it has exploded. */
public final class Divergence {
  private Divergence() {}

  /**
   * A target's largest size. A learner's target is usually 0, so there it counts as at least a
   * cent.
   */
  public static double peak(Experiment e, double[] target) {
    return DoubleStream.of(target)
        .map(Math::abs)
        .reduce(e.model().singsInCents() ? 1 : 0, Math::max);
  }
}
