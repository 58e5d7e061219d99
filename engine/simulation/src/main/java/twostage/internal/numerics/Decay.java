package twostage.internal.numerics;

/** Exponential decay, step by step. */
public final class Decay {

  /** Far below rounding, and far above the subnormal numbers that would slow the processor. */
  public static final double NEGLIGIBLE = 1e-100;

  private Decay() {}

  /** decay^d for d = 0 … steps. */
  public static double[] powers(double decay, int steps) {
    double[] powers = new double[steps + 1];
    double power = 1;
    for (int d = 0; d <= steps && power > NEGLIGIBLE; d++) {
      powers[d] = power;
      power *= decay;
    }
    return powers;
  }
}
