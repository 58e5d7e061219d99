import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import twostage.settings.Key;
import twostage.settings.Keys;

/**
 * Writes the DSL's blocks of settings, and its words such as {@code matched}, from {@link Keys}.
 */
final class SettingsBlocks {
  private static final Map<Class<?>, String> TYPES =
      Map.of(
          Integer.class,
          "Int",
          Long.class,
          "Number",
          Number.class,
          "Number",
          Boolean.class,
          "Boolean",
          Comparable.class,
          "Weight",
          String.class,
          "String");

  private static final String PARAMETER =
      """
      /** Sets one of the learner's parameters to a number or a time. */
      public fun parameter(name: String, value: Any): Unit = draft.set(twostage.settings.Learners.parameter(name), value)

      /** Changes the window, the shift and the noise of a named syllable. */
      public fun syllable(name: String, changes: Settings.() -> Unit) {
          draft.experiment = draft.experiment.withSyllable(name) { it.with(changes) }
      }
      """;

  private SettingsBlocks() {}

  public static void main(String[] args) throws IOException {
    Map<String, List<Key<?>>> groups =
        Keys.allKeys().stream()
            .collect(Collectors.groupingBy(Key::block, LinkedHashMap::new, Collectors.toList()));
    StringBuilder code =
        new StringBuilder(
            "// Generated from Keys; do not edit.\npackage twostage.dsl\n\nimport twostage.settings.Keys\n");
    Map<String, String> names = new TreeMap<>();
    groups.forEach(
        (group, keys) -> {
          code.append(
              "\n@ExperimentDsl\npublic class %s internal constructor(private val draft: Draft) {\n"
                  .formatted(className(group)));
          for (Key<?> key : keys) {
            code.append(property(key));
            key.words().keySet().stream()
                .filter(word -> key.type() != Boolean.class)
                .forEach(
                    word ->
                        names.put(
                            word,
                            "%s get() = wordOf(Keys.%s, \"%s\")".formatted(type(key), key, word)));
            if (group.isEmpty()) {
              names.put(
                  key.name(),
                  "twostage.settings.Key<%s> get() = Keys.%s"
                      .formatted(
                          key.type() == Long.class
                              ? "Long"
                              : key.type() == Number.class ? "Double" : type(key),
                          key));
            }
          }
          if (group.isEmpty()) {
            groups.keySet().stream().skip(1).forEach(inner -> code.append(block(inner)));
            code.append(PARAMETER);
          } else {
            names.put(group, "Keys.%sKeys get() = Keys.%s".formatted(capitalized(group), group));
          }
          code.append("}\n");
        });
    names.forEach((name, rest) -> code.append("\npublic val %s: %s\n".formatted(name, rest)));
    Path file = Path.of(args[0]);
    Files.createDirectories(file.getParent());
    Files.writeString(file, code);
  }

  private static String property(Key<?> key) {
    return """
            /** %s. Takes %s. */
            public var %s: %s
                get() = draft[Keys.%5$s]
                set(value) = draft.set(Keys.%5$s, value)
        """
        .formatted(key.meaning(), key.expected(), key.ownName(), type(key), key);
  }

  private static String block(String group) {
    return """
            public val %s: %s = %2$s(draft)
            public fun %1$s(block: %2$s.() -> Unit): Unit = %2$s(draft).block()
        """
        .formatted(group, className(group));
  }

  private static String type(Key<?> key) {
    return TYPES.getOrDefault(key.type(), key.type().getName());
  }

  private static String className(String group) {
    return capitalized(group) + "Settings";
  }

  private static String capitalized(String word) {
    return word.isEmpty() ? "" : Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }
}
