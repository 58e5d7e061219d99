package twostage.internal.hints;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.base.Spelling;
import twostage.results.Result;

/**
 * What is wrong with a line that does not compile, and the line as it should be.
 *
 * @param reasons in whole sentences
 */
public record Advice(String reasons, String fixed) {
  /** Longer lines were not typed by hand, and patterns would be slow on them. */
  private static final int LONGEST = 400;

  private static final Pattern UNDECLARED = Pattern.compile("^(?=\\w+ ?=[^=])");

  private static final Pattern UNKNOWN =
      Pattern.compile("(?:Unresolved reference '|symbol: +(?:variable|method) )(\\w+)");

  /**
   * For a line, counted from 1, if a known habit explains the compiler's {@code complaint}.
   *
   * @param api the classes whose methods the user may have meant
   */
  public static Optional<Advice> of(
      Language language, String source, int number, String complaint, List<Class<?>> api) {
    List<String> lines = source.lines().toList();
    if (number < 1 || number > lines.size() || lines.get(number - 1).length() > LONGEST) {
      return Optional.empty();
    }
    Line line = new Line(language, lines.get(number - 1));
    String before = String.join("\n", lines.subList(Math.max(0, number - 200), number - 1));
    UNKNOWN.matcher(complaint).results().forEach(unknown -> respell(line, unknown.group(1), api));
    if (complaint.contains("Number.mm")) {
      line.replace(
          Pattern.compile("\\bmm\\(([\\d.]+)\\)"),
          "A length is written with its unit last.",
          m -> m.group(1) + ".mm");
    }
    Habit.ALL.forEach(habit -> habit.applyTo(line));
    new SettingSlips(line, before).apply();
    String name = line.code.replaceFirst("\\W.*", "");
    boolean unknown =
        complaint.matches("(?s).*(Unresolved reference '|symbol: +variable )" + name + "\\b.*");
    // A syntax error hides an unknown name, and outside all blocks nothing else is assigned to.
    boolean isNew =
        !line.reasons.isEmpty()
            && !lines.get(number - 1).startsWith(" ")
            && !before.matches("(?s).*\\b" + name + "\\b.*")
            && StringUtils.countMatches(before, '{') == StringUtils.countMatches(before, '}');
    if (isNew
        || (unknown
            && (language == Language.CELL
                || StringUtils.countMatches(before, '{')
                    == StringUtils.countMatches(before, '}')))) {
      line.replace(
          UNDECLARED,
          "A new value starts with " + language.pick("val.", "var."),
          m -> language.pick("val ", "var "));
    }
    if (language == Language.CELL) {
      inJava(line, complaint);
    }
    return line.reasons.isEmpty() || line.toString().equals(lines.get(number - 1).strip())
        ? Optional.empty()
        : Optional.of(new Advice(String.join(" ", line.reasons), line.toString()));
  }

  /** Mends a name that differs from one of ours only in capitals and underscores. */
  private static void respell(Line line, String unknown, List<Class<?>> api) {

    api.stream()
        .flatMap(
            type ->
                Stream.concat(
                    Stream.of(type.getMethods()).map(method -> method.getName()),
                    Stream.of(type.getFields()).map(field -> field.getName())))
        .map(
            name ->
                line.language == Language.SCRIPT
                    ? StringUtils.uncapitalize(name.replaceFirst("^get(?=[A-Z])", ""))
                    : name)
        .filter(name -> Spelling.plain(name).equals(Spelling.plain(unknown)))
        .sorted(
            Comparator.comparing(
                    (String name) ->
                        name.equals(name.toUpperCase(Locale.ROOT))
                            == line.code.contains(unknown + "("))
                .thenComparing(name -> name))
        .findFirst()
        .ifPresent(
            name ->
                line.replace(
                    Pattern.compile(
                        (name.matches("[A-Z_]+") ? "(?<![\\w.])" : "\\b") + unknown + "\\b"),
                    "That is spelt " + name + ".",
                    m -> name));
  }

  /** What looks like Java, and is a slip only if the compiler says so. */
  private static void inJava(Line line, String complaint) {
    if (complaint.contains("array required")) {
      line.replace(
          Pattern.compile("(?<=[\\w)])\\[([^\\[\\]]+)]"),
          "An item of a list is taken with get.",
          m -> ".get(" + m.group(1) + ")");
    }
    Matcher missing = Pattern.compile("symbol: +variable (\\w+)").matcher(complaint);
    if (missing.find() && line.code.matches(".*[(,] ?" + missing.group(1) + " ?=[^=].*")) {
      line.replace(
          Pattern.compile("(?<=[(,] ?)\\w+ ?=(?!=) ?"),
          "Arguments have no names here, so keep them in order.",
          m -> "");
    }
    if (missing.find(0)
        && complaint.matches("(?s).*location: (variable \\w+ of type|class) twostage.*")
        && Stream.of(Result.class.getMethods())
            .anyMatch(method -> method.getName().equals(missing.group(1)))) {
      line.replace(
          Pattern.compile("\\." + missing.group(1) + "\\b(?!\\()"),
          "That is a method, and needs its brackets.",
          m -> m.group() + "()");
    }
  }
}
