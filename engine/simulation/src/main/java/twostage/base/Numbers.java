package twostage.base;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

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
    // Java 17's own digits are not always the fewest, and so differ from those of later versions.
    BigDecimal shortest =
        new BigDecimal(NumberOutput.toString(Math.abs(x), true)).stripTrailingZeros();
    String sign = x < 0 ? "-" : "";
    int exponent = shortest.precision() - shortest.scale() - 1;
    return exponent >= -3 && exponent < 7
        ? sign + shortest.toPlainString()
        : sign + shortest.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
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
