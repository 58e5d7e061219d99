package twostage.infer;

import twostage.base.PortableMath;
import twostage.lab.Session;

/**
 * The tutor's rate as θ + gain·φ(x). x is the error less its zero, filtered with τ from rest at a
 * trial's start, and a latency late. φ(x) = tanh(√q·x)/√q saturates; for q ≤ 0 it goes on as its
 * series, x − q·x³/3, so that a linear tutor is not at the edge of what is possible.
 */
final class TutorModel {
  // The coordinates of a point.
  static final int SIZE = 6;
  static final int BASE = 0;
  static final int GAIN = 1;
  static final int LOG_TAU = 2;
  static final int BEND = 3;
  static final int ZERO = 4;
  static final int LATENCY = 5;

  /** Sees each sample: its rate, the model's, and the model's derivatives by the point. */
  @FunctionalInterface
  interface Visitor {
    void see(int pair, int sample, double rate, double predicted, double[] slopes);
  }

  private TutorModel() {}

  static void visit(Pairing data, double[] point, Visitor visitor) {
    double step = Filtered.step(data.dt());
    double q = point[BEND];
    double root = Math.sqrt(Math.max(0, q));
    double zero = point[ZERO];
    double[] slopes = new double[SIZE];
    slopes[BASE] = 1;
    for (int index = 0; index < data.pairs().size(); index++) {
      Session.stopIfInterrupted();
      Pairing.Pair pair = data.pairs().get(index);
      Filtered f =
          new Filtered(data.error(pair), data.centre(), data.dt(), StrictMath.exp(point[LOG_TAU]));
      double[] rate = data.rate(pair);
      for (int n = 0; n < pair.samples(); n++) {
        double at = f.position(n, point[LATENCY] / step);
        double rise = Filtered.at(f.rise, at);
        double x = Filtered.at(f.value, at) - zero * rise;
        boolean series = q * x * x < 1e-6;
        double tanh = series ? 0 : PortableMath.tanh(root * x);
        double steepness = series ? 1 - q * x * x : 1 - tanh * tanh;
        double byX = point[GAIN] * steepness;
        slopes[GAIN] = series ? x - q * x * x * x / 3 : tanh / root;
        slopes[LOG_TAU] =
            byX * (Filtered.at(f.valueByTau, at) - zero * Filtered.at(f.riseByTau, at));
        slopes[BEND] =
            point[GAIN] * (series ? -x * x * x / 3 : (x * steepness - slopes[GAIN]) / (2 * q));
        slopes[ZERO] = -byX * rise;
        slopes[LATENCY] =
            -byX * (Filtered.slope(f.value, at) - zero * Filtered.slope(f.rise, at)) / step;
        visitor.see(index, n, rate[n], point[BASE] + point[GAIN] * slopes[GAIN], slopes);
      }
    }
  }
}
