package twostage.world;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.base.PortableMath;

/**
 * The steps of a rendition. Times are in ms.
 *
 * @param duration T, the program's length
 */
public record Clock(double dt, double duration, double relaxation) {
  /** The number of steps in a rendition. */
  public int steps() {
    return Math.max(1, round(duration + relaxation));
  }

  /** The number of steps with t &lt; T. */
  public int programSteps() {
    return Math.min(steps(), stepsBefore(duration, dt));
  }

  /** The step nearest to a time; halves go to the even one. */
  public int round(double time) {
    return PortableMath.round(time / dt);
  }

  /** The share of the way to its input that a filter moves in a step. */
  public double share(double tau) {
    return tau == 0 ? 1 : dt / tau;
  }

  /**
   * A function of the time in the middle of each step, scaled to sum to 1, or to −1 if its area is
   * negative.
   */
  public double[] shares(DoubleUnaryOperator shape) {
    double[] values =
        IntStream.range(0, steps()).mapToDouble(k -> shape.applyAsDouble((k + 0.5) * dt)).toArray();
    double total = DoubleStream.of(values).reduce(0, Double::sum);
    return DoubleStream.of(values).map(value -> value / Math.abs(total)).toArray();
  }

  public static double smoothStep(double x) {
    double u = Math.max(0, Math.min(1, x));
    return u * u * (3 - 2 * u);
  }

  public static int stepsBefore(double time, double dt) {
    return Math.max(1, (int) Math.ceil(time / dt - 1e-7));
  }
}
