package twostage.internal.hints;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.base.Numbers;

/**
 * Code that compiles, and does not do what a user of Python or MATLAB means by it. It is refused.
 *
 * @param file the name of a class's source; "" for one found in text
 */
public record Surprise(String file, int line, String message) {
  /** What is said of a copy that nothing keeps; takes the word that declares a value. */
  public static final String DISCARDED =
      "this makes a changed copy, and leaves the original as it was. The copy is not kept; give it a name, as in %s longer = learner.with%s";

  private static final Pattern NOT_CODE =
      Pattern.compile(
          "(?s:\"\"\".*?\"\"\")|\"(?:\\\\.|[^\"\\\\\\n])*+\"|'(?:\\\\.|[^'\\\\\\n])'|//.*|(?s:/\\*.*?\\*/)");

  /** After a * or a /, the first number already belongs to something else. */
  private static final Pattern WHOLE_NUMBERS =
      Pattern.compile(
          "(?<![\\w.]|[*/%]\\s{0,9}-?|\\d[eE][-+]|\\((?:double|float)\\)\\s{0,9}-?)(\\d{1,9})\\s*([/^])\\s*(-?\\d{1,9})(?![\\w.])");

  /** Those in a text, where the compiler would work them out and leave no trace. */
  public static List<Surprise> inText(Language language, String source) {
    String code =
        NOT_CODE.matcher(source).replaceAll(found -> found.group().replaceAll("[^\\n]", "_"));
    return WHOLE_NUMBERS
        .matcher(code)
        .results()
        .flatMap(
            m -> {
              long a = Long.parseLong(m.group(1));
              long b = Long.parseLong(m.group(3));
              int line = 1 + StringUtils.countMatches(code.substring(0, m.start()), '\n');
              if (m.group(2).equals("^")) {
                return language == Language.CELL
                    ? Stream.of(
                        new Surprise(
                            "",
                            line,
                            "%s is %d here, since ^ is no power; write Math.pow(%d, %d)"
                                .formatted(m.group(), a ^ b, a, b)))
                    : Stream.empty();
              }
              return b == 0 || a % b == 0
                  ? Stream.empty()
                  : Stream.of(
                      new Surprise(
                          "",
                          line,
                          "%s is %d here, since whole numbers divide without a fraction; write %s or %d.0/%d"
                              .formatted(
                                  m.group(), a / b, Numbers.significant((double) a / b, 6), a, b)));
            })
        .toList();
  }

  /**
   * Those in compiled classes: a division of whole numbers that is then used as any number, and a
   * copy that is dropped.
   */
  public static List<Surprise> inClasses(Language language, List<byte[]> classes) {
    return new CompiledSurprises(language, classes).find();
  }
}
