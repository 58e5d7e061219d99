package twostage.internal.world;

import static twostage.settings.Keys.noise;

import java.util.Arrays;
import twostage.settings.Escape;
import twostage.settings.Experiment;

/** The noise that plays after the window, if its mean was on the wrong side of a threshold. */
public final class Noise {
  private static final int REMEMBERED = 50;

  private final double penalty;
  private final boolean escapesUp;
  private final long start;
  private final long end;

  /** The window mean that escapes it; NaN for no noise. */
  double threshold = Double.NaN;

  boolean hit;

  Noise(World world) {
    Experiment e = world.experiment();
    penalty = e.number(noise.penalty);
    escapesUp = e.get(noise.escape) == Escape.UP;
    start = (long) world.window().to() + world.clock().round(e.number(noise.delay));
    end = start + world.clock().round(e.number(noise.length));
  }

  /**
   * The threshold of the rendition that follows {@code count} window means; NaN if nothing can hit.
   */
  public static double threshold(Experiment e, double[] means, int count) {
    double given = e.number(noise.threshold);
    if (!Double.isNaN(given) || e.number(noise.penalty) == 0 || count == 0) {
      return given;
    }
    double[] recent = Arrays.copyOfRange(means, Math.max(0, count - REMEMBERED), count);
    Arrays.sort(recent);
    return (recent[(recent.length - 1) / 2] + recent[recent.length / 2]) / 2;
  }

  void judge(double mean) {
    hit = escapesUp ? mean < threshold : mean > threshold;
  }

  /** The reward that is lost in a step. */
  double at(int n) {
    return hit && start <= n && n < end ? penalty : 0;
  }

  /** The most that is lost in any step before this one. */
  double before(int n) {
    return hit && start < Math.min(n, end) ? penalty : 0;
  }
}
