package twostage.learners.builtin;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/** The symmetric stable density whose characteristic function is exp(−|scale·k|^index). */
record StableDensity(double index, double scale) {
  /** The trapezoid rule's error falls as exp(−2π·angle/step), which makes it about 1e-13. */
  private static final double STEPS_PER_RADIAN = 4.8;

  /** Terms below exp(−this) are left out. */
  private static final double NEGLIGIBLE = 32;

  /**
   * Its values at −reach, …, 0, …, reach.
   *
   * <p>π·f(x) is the real part of ∫ exp(ikx − (scale·k)^index) dk from 0 on. Along the real axis
   * that integrand oscillates for long. Along a ray that is turned into the complex plane it dies
   * out quickly, and the integral is the same.
   */
  double[] samples(int reach) {
    double angle = Math.PI / 4 / Math.max(1, index);
    double step = angle / STEPS_PER_RADIAN;
    double[] f = new double[2 * reach + 1];
    for (double t = -NEGLIGIBLE; ; t += step) {
      double r = StrictMath.exp(t) / scale;
      double power = StrictMath.exp(index * t);
      double decay = power * StrictMath.cos(index * angle);
      if (decay - t > NEGLIGIBLE && t > 0) {
        break;
      }
      // From one x to the next, the term is multiplied by exp(ik).
      Complex turn = polar(-r * StrictMath.sin(angle), r * StrictMath.cos(angle));
      Complex term =
          polar(-decay, angle - power * StrictMath.sin(index * angle)).multiply(r * step / Math.PI);
      for (int x = 0; x <= reach && x * r * StrictMath.sin(angle) < NEGLIGIBLE; x++) {
        f[reach + x] += term.getReal();
        term = term.multiply(turn);
      }
    }
    // Rounding can take a Gaussian's far tail below 0.
    Arrays.setAll(f, k -> Math.max(0, f[reach + Math.abs(k - reach)]));
    return f;
  }

  private static Complex polar(double logSize, double phase) {
    return new Complex(StrictMath.cos(phase), StrictMath.sin(phase))
        .multiply(StrictMath.exp(logSize));
  }
}
