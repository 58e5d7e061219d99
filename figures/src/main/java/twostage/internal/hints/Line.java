package twostage.internal.hints;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line that is being corrected. Its texts in quotes and its comment are out of the way meanwhile.
 */
final class Line {
  private static final Pattern QUOTED =
      Pattern.compile(
          "\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+'|//.*|#.*|(?:^\\s*|(?<=;)\\s*)%.*|\\s%\\s*\\p{L}+\\s\\p{L}.*");
  private static final Pattern PLACEHOLDER = Pattern.compile("‹(\\d+)›");

  final Language language;
  final Set<String> reasons = new LinkedHashSet<>();
  private final List<String> texts = new ArrayList<>();
  private String comment = "";
  String code;

  Line(Language language, String written) {
    this.language = language;
    code =
        QUOTED
            .matcher(
                written
                    .strip()
                    .replaceAll("[“”]", "\"")
                    .replaceAll("[‘’](?=[^\"]*(\"[^\"]*\"[^\"]*)*$)", "'"))
            .replaceAll(this::hide)
            .strip();
    if (written.matches("[^\"]*[“”].*")) {
      reasons.add("Text goes in straight double quotes.");
    }
  }

  private String hide(MatchResult found) {
    String text = found.group().strip();
    if (text.startsWith("'") && !(text.matches("'\\\\?.'") && language == Language.CELL)) {
      reasons.add("Text goes in double quotes.");
      return keep('"' + text.substring(1, text.length() - 1).replace("\"", "\\\"") + '"');
    }
    if (text.startsWith("\"") || text.startsWith("'")) {
      return keep(text);
    }
    if (!text.startsWith("//")) {
      reasons.add("A comment starts with //.");
    }
    comment = text.replaceFirst("^(#+|%+)", "//");
    return "";
  }

  /** Hides a text, and returns what stands for it. */
  String keep(String text) {
    texts.add(text);
    return "‹" + (texts.size() - 1) + "›";
  }

  String reveal(String part) {
    return PLACEHOLDER
        .matcher(part)
        .replaceAll(
            found ->
                Integer.parseInt(found.group(1)) < texts.size()
                    ? Matcher.quoteReplacement(texts.get(Integer.parseInt(found.group(1))))
                    : "$0");
  }

  /** Replaces what matches, and gives the reason if that changed anything. */
  void replace(Pattern pattern, String reason, Function<MatchResult, String> fix) {
    String fixed =
        pattern.matcher(code).replaceAll(found -> Matcher.quoteReplacement(fix.apply(found)));
    if (!fixed.equals(code) && !reason.isEmpty()) {
      reasons.add(reason);
    }
    code = fixed;
  }

  @Override
  public String toString() {
    return (reveal(code) + " " + comment).strip();
  }
}
