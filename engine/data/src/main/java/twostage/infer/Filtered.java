package twostage.infer;

/**
 * A trial's error filtered with τ from rest, as a tutor remembers it, at any time in the trial. The
 * filter is linear, so an error whose zero is at c gives {@code value − c·rise}.
 */
final class Filtered {
  /** Coarser samples are interpolated, so that τ means what it does in a simulation. */
  private static final double LONGEST_STEP = 1;

  private static final int MOST_SUBSTEPS = 100;

  final double[] value;

  /** What the filter makes of a constant 1. */
  final double[] rise;

  /** Their derivatives by ln τ. */
  final double[] valueByTau;

  final double[] riseByTau;
  private final int substeps;

  /** Entry 0 of each array is the rest before the trial. */
  Filtered(double[] error, double centre, double dt, double tau) {
    substeps = substeps(dt);
    double share = Math.min(1, step(dt) / tau);
    int size = 2 + (error.length - 1) * substeps;
    value = new double[size];
    rise = new double[size];
    valueByTau = new double[size];
    riseByTau = new double[size];
    for (int n = 0, k = 1; n < error.length; n++) {
      for (int left = n == 0 ? 0 : substeps - 1; left >= 0; left--, k++) {
        double input =
            left == 0 ? error[n] : error[n] + (error[n - 1] - error[n]) * left / substeps;
        double pull = input - centre - value[k - 1];
        value[k] = value[k - 1] + pull * share;
        valueByTau[k] = valueByTau[k - 1] - (valueByTau[k - 1] + pull) * share;
        rise[k] = rise[k - 1] + (1 - rise[k - 1]) * share;
        riseByTau[k] = riseByTau[k - 1] - (riseByTau[k - 1] + 1 - rise[k - 1]) * share;
      }
    }
  }

  private static int substeps(double dt) {
    return (int) Math.max(1, Math.min(MOST_SUBSTEPS, Math.ceil(dt / LONGEST_STEP - 1e-9)));
  }

  /** The filter's own step, in ms. */
  static double step(double dt) {
    return dt / substeps(dt);
  }

  /** Where in the arrays a sample is, {@code steps} of the filter's steps earlier. */
  double position(int sample, double steps) {
    return 1 + (double) sample * substeps - steps;
  }

  /** One of the arrays between its entries; before and after the trial, its ends. */
  static double at(double[] values, double position) {
    if (position <= 0 || position >= values.length - 1) {
      return values[position <= 0 ? 0 : values.length - 1];
    }
    int k = (int) position;
    return values[k] + (position - k) * (values[k + 1] - values[k]);
  }

  /** Its change per step there. */
  static double slope(double[] values, double position) {
    return position < 0 || position >= values.length - 1
        ? 0
        : values[(int) position + 1] - values[(int) position];
  }
}
