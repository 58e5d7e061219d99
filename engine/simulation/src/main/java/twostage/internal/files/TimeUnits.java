package twostage.internal.files;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import twostage.base.Spelling;

/**
 * The units of time in files: how they are spelt, and where they are stated. Each is its length in
 * ms.
 */
public final class TimeUnits {
  private static final Map<Double, String> SPELLINGS =
      Map.of(
          1000.0,
          "s|secs?|seconds?",
          1.0,
          "ms|msecs?|milliseconds?",
          0.001,
          "us|usecs?|microseconds?");
  private static final Pattern LAST_WORD =
      Pattern.compile("(?:[\\h_.(\\[/-]|(?<=\\p{Ll})(?=\\p{Lu}))(\\p{L}+)[)\\]]?$");
  private static final Pattern REMARK =
      Pattern.compile(
          "(?i)\\b(?:units?\\h*[:=]|times?\\h+(?:are\\h+)?in\\h|times?\\h+[(\\[])\\h*(\\p{L}+)");
  private static final Pattern TIME_NAME =
      Pattern.compile(
          "(?:spike|spk|st|t)?(?:time|timestamp)?s?(?:in)?(?:samples?|"
              + String.join("|", SPELLINGS.values())
              + ")?");

  private TimeUnits() {}

  /** The unit that a word such as "ms" or "seconds" names. */
  public static Optional<Double> named(String word) {
    return SPELLINGS.keySet().stream()
        .filter(unit -> Spelling.plain(word).matches(SPELLINGS.get(unit)))
        .findFirst();
  }

  /** Its symbol. */
  public static String symbol(double unit) {
    return unit == 1000 ? "s" : unit == 1 ? "ms" : "us";
  }

  /** Whether a column, field or variable of this name holds spike times. */
  public static boolean isTimeName(String name) {
    String plain = Spelling.plain(name);
    return !plain.isEmpty() && TIME_NAME.matcher(plain).matches();
  }

  /** The unit at the end of a name: {@code time_ms}, {@code Time (s)}; but "times" has none. */
  public static Optional<Double> inName(String name) {
    Matcher last = LAST_WORD.matcher(name.strip());
    return last.find() ? named(last.group(1)) : Optional.empty();
  }

  /** The first unit that titles or comments state, as in "unit: ms" or "spike times in seconds". */
  public static Optional<Double> inRemarks(Stream<String> remarks) {
    return remarks
        .map(line -> line.replaceAll("^[#%/\"\\h]+|[\",;\\h]+$", ""))
        .flatMap(
            line ->
                REMARK
                    .matcher(line)
                    .results()
                    .findFirst()
                    .flatMap(stated -> named(stated.group(1)))
                    .or(() -> isTimeName(line) ? inName(line) : Optional.empty())
                    .stream())
        .findFirst();
  }
}
