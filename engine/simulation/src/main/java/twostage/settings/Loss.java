package twostage.settings;

/** What the error tutor minimises, per channel and step. Any function will do. */
@FunctionalInterface
public interface Loss {
  /** The loss of an output. */
  double value(double output, double target);

  /** Its derivative by the output; a central difference unless overridden. */
  default double slope(double output, double target) {
    Nonlinearity ofOutput = y -> value(y, target);
    return ofOutput.slope(output);
  }

  /** The usual losses. */
  enum BuiltIn implements Loss {
    /** Half the squared error. */
    QUADRATIC,
    /** The error's size. */
    ABSOLUTE;

    @Override
    public double value(double output, double target) {
      double e = output - target;
      return this == QUADRATIC ? e * e / 2 : Math.abs(e);
    }

    @Override
    public double slope(double output, double target) {
      return this == QUADRATIC ? output - target : Math.signum(output - target);
    }
  }
}
