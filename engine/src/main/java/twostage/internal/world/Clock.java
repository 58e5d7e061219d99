package twostage.internal.world;

import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import twostage.internal.numerics.PortableMath;

/**
 * The steps of a rendition. Times are in ms.
 *
 * @param duration T, the program's length
 * @param span the time that the conductor's bursts tile
 */
public record Clock(double dt, double duration, double relaxation, double span) {
  /** The number of steps in a rendition. */
  public int steps() {
    return Math.max(1, round(duration + relaxation));
  }

  /** The number of steps with t &lt; T. */
  public int programSteps() {
    return Math.min(steps(), stepsBefore(duration, dt));
  }

  /** The number of steps with t &lt; span. */
  public int spanSteps() {
    return Math.min(steps(), stepsBefore(span, dt));
  }

  /** The step nearest to a time; halves go to the even one. */
  public int round(double time) {
    return PortableMath.round(time / dt);
  }

  /** The share of the way to its input that a filter moves in a step. */
  public double share(double tau) {
    return tau == 0 ? 1 : dt / tau;
  }

  /** The error tutor's wind-down at every step: 1 through the program, then smoothly to 0. */
  public double[] windDown() {
    double[] wind = new double[steps()];
    for (int n = 0; n < wind.length; n++) {
      wind[n] = relaxation == 0 ? 1 : smoothStep(1 - 2 * (n * dt - duration) / relaxation);
    }
    return wind;
  }

  /** The number of steps before the wind-down is over. After them an error tutor stays at θ. */
  public int windDownSteps() {
    return Math.max(
        programSteps(), (int) DoubleStream.of(windDown()).filter(wind -> wind != 0).count());
  }

  public static double smoothStep(double x) {
    double u = Math.max(0, Math.min(1, x));
    return u * u * (3 - 2 * u);
  }

  public static int stepsBefore(double time, double dt) {
    return Math.max(1, (int) Math.ceil(time / dt - 1e-7));
  }

  /** Stops a run whose thread was interrupted. The interrupt stays set. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
