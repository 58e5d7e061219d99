package twostage.base;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Numbers as text, the same in every locale and on every JDK. */
public final class Numbers {
  private Numbers() {}

  /** The shortest text that reads back as {@code x}. Double.toString changed in JDK 19. */
  public static String exact(double x) {
    if (x == Math.rint(x) && Math.abs(x) < 1e15) {
      return Long.toString((long) x);
    }
    if (!Double.isFinite(x)) {
      return Double.toString(x);
    }
    BigDecimal shortest = shortest(Math.abs(x));
    String sign = x < 0 ? "-" : "";
    int exponent = shortest.precision() - shortest.scale() - 1;
    return exponent >= -3 && exponent < 7
        ? sign + shortest.toPlainString()
        : sign + shortest.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Of the decimals with the fewest digits that read back as a positive x, the nearest. */
  private static BigDecimal shortest(double x) {
    // In units of its 17th digit, x is a 128-bit product, and half its spacing a power of five.
    int scale = 16 - (int) Math.floor(Math.getExponent(x) * 0.30103);
    int shift = 52 - Math.getExponent(x) - scale;
    long mantissa = (Double.doubleToRawLongBits(x) & ((1L << 52) - 1)) | (1L << 52);
    if (scale < 26 && shift > 0 && shift < 54 && mantissa != 1L << 52) {
      long five = ArithmeticUtils.pow(5L, scale);
      long whole =
          (Math.multiplyHigh(mantissa, five) << (64 - shift)) | ((mantissa * five) >>> shift);
      long rest = (mantissa * five) & ((1L << shift) - 1);
      for (long unit = 100; unit > 0; unit /= 10) {
        long below = ((whole % unit) << shift) + rest;
        long above = (unit << shift) - below;
        long kept = whole / unit;
        if (2 * Math.min(below, above) < five) {
          kept += below == above ? kept & 1 : below < above ? 0 : 1;
          return BigDecimal.valueOf(kept * unit, scale).stripTrailingZeros();
        }
      }
    }
    for (int digits = x < Double.MIN_NORMAL ? 2 : 15; ; digits++) {
      for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP)) {
        BigDecimal near = new BigDecimal(x).round(new MathContext(digits, mode));
        if (JavaDoubleParser.parseDouble(near.toString()) == x) {
          return near.stripTrailingZeros();
        }
      }
    }
  }

  /** Three significant digits, or a whole number, for people to read. */
  public static String brief(double x) {
    return significant(x, 3);
  }

  /** Some significant digits, but at least the whole part of a number below a million. */
  public static String significant(double x, int digits) {
    if (!Double.isFinite(x)) {
      return exact(x);
    }
    return exact(
        Math.abs(x) >= StrictMath.pow(10, digits - 1) && Math.abs(x) < 1e6
            ? Math.rint(x)
            : round(x, digits));
  }

  /** Removes the rounding error of a short calculation on decimals: 3 × 0.2 becomes 0.6. */
  public static double tidy(double x) {
    return Double.isFinite(x) ? round(x, 13) : x;
  }

  private static double round(double x, int digits) {
    return new BigDecimal(x).round(new MathContext(digits, RoundingMode.HALF_EVEN)).doubleValue();
  }
}
