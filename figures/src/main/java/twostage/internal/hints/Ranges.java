package twostage.internal.hints;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.stream.Stream;

/** Python's and MATLAB's ranges as ours, which include their last value. */
final class Ranges {
  private static final String PLAIN = "-?\\d{1,9}(\\.\\d{1,9})?";

  private Ranges() {}

  /** From range(to), range(from, to) or range(from, to, by). */
  static String python(Language language, MatchResult m) {
    String from = m.group(2) == null ? "0" : m.group(1);
    String to = Objects.requireNonNullElse(m.group(2), m.group(1));
    String by = Objects.requireNonNullElse(m.group(3), "1");
    if (!Stream.of(from, to, by).allMatch(part -> part.matches(PLAIN))
        || new BigDecimal(by).signum() <= 0) {
      return ours(
          language,
          from,
          by.equals("1") && to.matches(PLAIN)
              ? new BigDecimal(to).subtract(BigDecimal.ONE).toPlainString()
              : to + " - " + by,
          by);
    }
    BigDecimal start = new BigDecimal(from);
    BigDecimal step = new BigDecimal(by);
    BigDecimal count = new BigDecimal(to).subtract(start).divide(step, 0, RoundingMode.CEILING);
    return ours(
        language,
        from,
        start.add(step.multiply(count.subtract(BigDecimal.ONE))).toPlainString(),
        by);
  }

  /** From from:to or from:by:to. */
  static String matlab(Language language, MatchResult m) {
    return ours(language, m.group(1), m.group(3), Objects.requireNonNullElse(m.group(2), "1"));
  }

  private static String ours(Language language, String from, String to, String by) {
    return language == Language.SCRIPT && by.equals("1") && !(from + to).matches(".*\\d\\.\\d.*")
        ? from + ".." + to
        : "steps(%s, %s, %s)".formatted(from, to, by);
  }
}
