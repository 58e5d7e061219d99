package twostage.settings;

/** A student's activation F, or the readout's nonlinearity N. Any function will do. */
@FunctionalInterface
public interface Nonlinearity {
  /** The function's value. */
  double value(double x);

  /** Its derivative; a central difference unless overridden. */
  default double slope(double x) {
    double h = 1e-5 * Math.max(1, Math.abs(x));
    return (value(x + h) - value(x - h)) / (2 * h);
  }

  /** The paper's functions. */
  enum BuiltIn implements Nonlinearity {
    /** x, for students. */
    LINEAR,
    /** max(0, x), for students. */
    RECTIFIED,
    /** ln(1 + eˣ), for students. */
    SOFTPLUS,
    /** x, for the readout. */
    NONE,
    /** 100/(1 + e^(−(x − 100)/50)), for the readout. */
    SIGMOID;

    @Override
    public double value(double x) {
      return switch (this) {
        case LINEAR, NONE -> x;
        case RECTIFIED -> Math.max(0, x);
        case SOFTPLUS -> Math.max(0, x) + StrictMath.log1p(StrictMath.exp(-Math.abs(x)));
        case SIGMOID -> 100 * logistic((x - 100) / 50);
      };
    }

    @Override
    public double slope(double x) {
      return switch (this) {
        case LINEAR, NONE -> 1;
        case RECTIFIED -> x > 0 ? 1 : 0;
        case SOFTPLUS -> logistic(x);
        case SIGMOID -> 2 * logistic((x - 100) / 50) * logistic((100 - x) / 50);
      };
    }

    private static double logistic(double x) {
      return 1 / (1 + StrictMath.exp(-x));
    }
  }
}
