package twostage.infer;

import java.util.ArrayList;
import java.util.List;
import twostage.internal.model.Clock;
import twostage.internal.model.PortableMath;

/**
 * The tutor's rate as θ + gain·φ(x), where x is the error filtered with τ from 0 at a trial's
 * start, and φ(x) = tanh(√q·x)/√q saturates. For q ≤ 0, φ goes on as its series, x − q·x³/3, so
 * that a linear tutor is not at the edge of what is possible. A point is {θ, gain, ln τ, q}.
 */
final class TutorModel {
  static final int SIZE = 4;
  static final int BASE = 0;
  static final int GAIN = 1;
  static final int LOG_TAU = 2;
  static final int BEND = 3;

  /** Coarser samples are interpolated, so that τ means what it does in a simulation. */
  private static final double LONGEST_STEP = 1;

  /** Sees each sample: its rate, the model's, and the model's derivatives by the point. */
  @FunctionalInterface
  interface Visitor {
    void see(int trial, int sample, double rate, double predicted, double[] slopes);
  }

  final double dt;
  final List<double[]> errors = new ArrayList<>();
  final List<double[]> rates = new ArrayList<>();
  private final int substeps;

  /** A tutor that follows the trial before writes its rate one step ahead. */
  private final int delay;

  TutorModel(Observations seen, int lag) {
    dt = seen.dt;
    substeps = (int) Math.ceil(dt / LONGEST_STEP - 1e-9);
    delay = substeps == 1 ? lag : 0;
    for (int k = 0; k < seen.trials.size(); k++) {
      if (lag == 0 || seen.trials.get(k).follows()) {
        errors.add(seen.trials.get(k - lag).error());
        rates.add(seen.trials.get(k).rate());
      }
    }
  }

  int longest() {
    return rates.stream().mapToInt(rate -> rate.length).max().orElse(0);
  }

  double shortestTau() {
    return dt / substeps;
  }

  void visit(double[] point, Visitor visitor) {
    double share = shortestTau() / StrictMath.exp(point[LOG_TAU]);
    double q = point[BEND];
    double root = Math.sqrt(Math.max(0, q));
    double[] slopes = {1, 0, 0, 0};
    for (int trial = 0; trial < rates.size(); trial++) {
      Clock.stopIfInterrupted();
      double[] error = errors.get(trial);
      double[] rate = rates.get(trial);
      double x = 0;
      double byLogTau = 0;
      for (int n = 0; n < Math.min(error.length, rate.length - delay); n++) {
        for (int left = n == 0 ? 0 : substeps - 1; left >= 0; left--) {
          double pull =
              (left == 0 ? error[n] : error[n] + (error[n - 1] - error[n]) * left / substeps) - x;
          byLogTau -= (byLogTau + pull) * share;
          x += pull * share;
        }
        boolean series = q * x * x < 1e-6;
        double tanh = series ? 0 : PortableMath.tanh(root * x);
        double steepness = series ? 1 - q * x * x : 1 - tanh * tanh;
        slopes[GAIN] = series ? x - q * x * x * x / 3 : tanh / root;
        slopes[LOG_TAU] = point[GAIN] * steepness * byLogTau;
        slopes[BEND] =
            point[GAIN] * (series ? -x * x * x / 3 : (x * steepness - slopes[GAIN]) / (2 * q));
        visitor.see(
            trial, n + delay, rate[n + delay], point[BASE] + point[GAIN] * slopes[GAIN], slopes);
      }
    }
  }
}
