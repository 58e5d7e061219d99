package twostage.base;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The inner loops' functions, from additions and multiplications alone: the same bits on every
 * machine, unlike Math's, and several times as fast as StrictMath's. Errors are near 1e-15.
 */
public final class PortableMath {
  private static final int BITS = 8;
  private static final int SIZE = 1 << BITS;
  private static final double LN2 = 0x1.62e42fefa39efp-1;
  private static final double LN2_HIGH = 0x1.62e42fep-1;
  private static final double LN2_LOW = 0x1.f473de6af278fp-30;

  /** Adding this leaves the nearest integer in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double[] POWERS = table(i -> StrictMath.pow(2, (double) i / SIZE));
  private static final double[] INVERSES = table(i -> 1 / (1 + (i + 0.5) / SIZE));
  private static final double[] LOGS = table(i -> -StrictMath.log(INVERSES[i]));

  private PortableMath() {}

  private static double[] table(IntToDoubleFunction entry) {
    return IntStream.range(0, SIZE).mapToDouble(entry).toArray();
  }

  /**
   * 1 if a &lt; b, otherwise 0. A comparison would become a branch, which random data mispredict.
   */
  public static int isBelow(double a, double b) {
    return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
  }

  /** The nearest int, the even one of two; as {@code (int) Math.rint(x)}, but quicker. */
  public static int round(double x) {
    return Math.abs(x) < 1e9 ? (int) Double.doubleToRawLongBits(x + ROUNDER) : (int) Math.rint(x);
  }

  /** Σ √x over the first values, which are left as their roots. */
  public static double sumOfRoots(double[] values, int count) {
    for (int k = 0; k < count; k++) {
      values[k] = Math.sqrt(values[k]);
    }
    // Two sums, since each addition waits for the one before.
    double even = count % 2 == 1 ? values[count - 1] : 0;
    double odd = 0;
    for (int k = 1; k < count; k += 2) {
      even += values[k - 1];
      odd += values[k];
    }
    return even + odd;
  }

  /** eˣ, as a tabled power of two times a short series. */
  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return StrictMath.exp(x);
    }
    double shifted = x * (SIZE / LN2) + ROUNDER;
    int k = (int) Double.doubleToRawLongBits(shifted);
    double whole = shifted - ROUNDER;
    double r = x - whole * (LN2_HIGH / SIZE) - whole * (LN2_LOW / SIZE);
    double power =
        Double.longBitsToDouble(
            Double.doubleToRawLongBits(POWERS[k & (SIZE - 1)]) + ((long) (k >> BITS) << 52));
    double r2 = r * r;
    return power + power * (r + r2 * (0.5 + r * (1.0 / 6) + r2 * (1.0 / 24)));
  }

  /** ln x for a positive normal x. Near x = 1 the error is absolute, not relative. */
  public static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    int exponent = (int) (bits >> 52) - 1023;
    int i = (int) (bits >> (52 - BITS)) & (SIZE - 1);
    double r = Double.longBitsToDouble(bits - ((long) exponent << 52)) * INVERSES[i] - 1;
    double r2 = r * r;
    return (exponent * LN2 + LOGS[i]) + (r + r2 * ((r * (1.0 / 3) - 0.5) + r2 * (r * 0.2 - 0.25)));
  }

  /**
   * tanh x, from Lambert's continued fraction for x/4 and two doublings. Having no table, it can be
   * done for several x at once.
   */
  public static double tanh(double x) {
    double t = Math.max(Math.min(x, 20), -20) * 0.25;
    double u = t * t;
    double p = ((((u + 990) * u + 135_135) * u + 4_729_725) * u + 34_459_425) * t;
    double q = (((u * 45 + 13_860) * u + 945_945) * u + 16_216_200) * u + 34_459_425;
    double p2 = (p + p) * q;
    double q2 = p * p + q * q;
    return (p2 + p2) * q2 / (p2 * p2 + q2 * q2);
  }
}
