package twostage.internal.cells;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.SourceCodeAnalysis;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.SettingsReference;

/** Completion and documentation. Positions count Java chars. */
public final class Hints {
  /** These are public only so that other modules can reach them. */
  private static final Set<String> PLUMBING =
      Set.of("Session", "SettingsFile", "session", "readWithHum");

  private final SourceCodeAnalysis analysis;

  /** The words that could stand from {@code from} up to the cursor. */
  public record Completions(int from, List<String> words) {}

  Hints(SourceCodeAnalysis analysis) {
    this.analysis = analysis;
  }

  /** What could be typed at the cursor. */
  public Completions complete(String code, int cursor) {
    int[] from = {cursor};
    List<String> words =
        analysis.completionSuggestions(code.substring(0, cursor), cursor, from).stream()
            .map(SourceCodeAnalysis.Suggestion::continuation)
            .filter(word -> !word.startsWith("$") && !isPlumbing(code.substring(0, from[0]), word))
            .distinct()
            .sorted()
            .toList();
    return new Completions(words.isEmpty() ? cursor : from[0], words);
  }

  private static boolean isPlumbing(String before, String word) {
    String name = word.replaceFirst("\\(\\)?$", "");
    return PLUMBING.contains(name)
        || (name.equals("Result") && before.matches("(?s).*\\bnew\\s+[\\w.]*"));
  }

  /**
   * What the name at the cursor is: a setting's meaning and defaults, or a topic and declarations.
   */
  public Optional<String> describe(String code, int cursor) {
    int end = cursor;
    while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
      end++;
    }
    String before = code.substring(0, end);
    String name = before.replaceFirst("(?s)^.*\\W", "");
    return Stream.concat(Help.topic(name).stream(), declarations(before, name))
        .reduce((a, b) -> a + "\n" + b);
  }

  private Stream<String> declarations(String before, String name) {
    Optional<Key<?>> setting =
        Keys.allKeys().stream()
            .filter(key -> before.matches("(?s)(.*[^\\w.])?" + Pattern.quote(key.name())))
            .findFirst();
    if (setting.isPresent()) {
      return setting.map(SettingsReference::describe).stream();
    }
    // JShell knows a method only once its bracket is open.
    List<String> known =
        Stream.of(before, before + "(")
            .map(text -> analysis.documentation(text, text.length(), false))
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(List.of())
            .stream()
            .map(SourceCodeAnalysis.Documentation::signature)
            .distinct()
            .toList();
    return known.isEmpty() && !PLUMBING.contains(name) ? Help.methods(name) : known.stream();
  }
}
