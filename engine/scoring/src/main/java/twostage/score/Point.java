package twostage.score;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;

/**
 * Which of a benchmark's numbers something is.
 *
 * @param condition a name or a number, or ""
 * @param x a number, a range such as "1-3", a word such as "adult", or ""
 */
public record Point(String condition, String x) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?\\d{1,15}(\\.\\d*)?([eE][+-]?\\d{1,2})?");
  private static final Pattern WORD = Pattern.compile("(?i)(?!(nan|inf|na|null)$)[\\p{L} ]*");
  private static final Pattern RANGE =
      Pattern.compile("(\\d{1,9})\\h*(?:[-–—]|\\.\\.)\\h*(\\d{1,9})");

  /** Writes numbers in one way, and refuses an x that is none. */
  public Point {
    condition = plain(condition.strip());
    Matcher range = RANGE.matcher(x.strip());
    if (range.matches() && Integer.parseInt(range.group(1)) <= Integer.parseInt(range.group(2))) {
      x =
          Stream.of(range.group(1), range.group(2))
              .map(Point::plain)
              .distinct()
              .collect(Collectors.joining("-"));
    } else if (WORD.matcher(x.strip()).matches() || NUMBER.matcher(x.strip()).matches()) {
      x = plain(x.strip());
    } else {
      throw new InputException(
          "x is '%s'; give a number with a decimal point, a range such as 1-3, a word, or nothing"
              .formatted(Spelling.brief(x)));
    }
  }

  private static String plain(String text) {
    return NUMBER.matcher(text).matches() ? Numbers.exact(Double.parseDouble(text)) : text;
  }

  /** Where it lies on an axis: x, or the middle of its range; NaN without a number. */
  public double position() {
    Matcher range = RANGE.matcher(x);
    return WORD.matcher(x).matches()
        ? Double.NaN
        : range.matches()
            ? (Double.parseDouble(range.group(1)) + Double.parseDouble(range.group(2))) / 2
            : Double.parseDouble(x);
  }

  @Override
  public String toString() {
    return condition.isEmpty() && x.isEmpty()
        ? "no condition and no x"
        : Stream.of(condition.isEmpty() ? "" : "'" + condition + "'", x.isEmpty() ? "" : "x = " + x)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
  }
}
