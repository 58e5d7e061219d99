package twostage.internal.hints;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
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

  private static final Pattern SIGN = Pattern.compile("(\\s*)(\\+(?!\\+)|-(?![->]))(\\s*)");

  /** A line that ends with a value, and not with the head of a branch or a loop. */
  private static final Pattern COMPLETE =
      Pattern.compile(
          "(?!.*\\b(?:else\\s*$|(?:if|for|while)\\s*\\((?!.*\\belse\\b(?!\\s*if)).*\\)\\s*$)).*[\\p{L}\\w)\\]}]\\s*");

  /** Those in a text, where the compiler would work them out and leave no trace. */
  public static List<Surprise> inText(Language language, String source) {
    String code =
        NOT_CODE.matcher(source).replaceAll(found -> found.group().replaceAll("[^\\n]", "_"));
    return Stream.concat(
            wholeNumbers(language, code),
            language == Language.SCRIPT ? tornSums(source) : Stream.empty())
        .toList();
  }

  /**
   * Outside round and square brackets, Kotlin ends a statement before a line that starts with a
   * sign.
   */
  private static Stream<Surprise> tornSums(String source) {
    List<String> lines =
        NOT_CODE
            .matcher(source)
            .replaceAll(
                found ->
                    found.group().replaceAll("[^\\n]", found.group().startsWith("/") ? " " : "_"))
            .lines()
            .toList();
    Stream.Builder<Surprise> found = Stream.builder();
    Deque<Character> open = new ArrayDeque<>();
    String before = "";
    for (int k = 0; k < lines.size(); k++) {
      String line = lines.get(k);
      Matcher sign = SIGN.matcher(line);
      if (sign.lookingAt()
          && (open.isEmpty() || open.peek() == '{')
          && COMPLETE.matcher(before).matches()
          && (!sign.group(3).isEmpty()
              || sign.group(1).length() > before.length() - before.stripLeading().length())) {
        found.add(
            new Surprise(
                "",
                k + 1,
                "a line that starts with %s does not go on from the one before it, so it would be left out; put the %1$s at the end of that line"
                    .formatted(sign.group(2))));
      }
      for (int at = 0; at < line.length(); at++) {
        char c = line.charAt(at);
        if ("([{".indexOf(c) >= 0) {
          open.push(c);
        } else if (")]}".indexOf(c) >= 0) {
          open.poll();
        }
      }
      before = line.isBlank() ? before : line;
    }
    return found.build();
  }

  private static Stream<Surprise> wholeNumbers(Language language, String code) {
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
            });
  }

  /**
   * Those in compiled classes: a division of whole numbers that is then used as any number, and a
   * copy that is dropped.
   */
  public static List<Surprise> inClasses(Language language, List<byte[]> classes) {
    return new CompiledSurprises(language, classes).find();
  }
}
