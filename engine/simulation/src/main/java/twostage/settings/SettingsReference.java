package twostage.settings;

import java.util.List;
import java.util.stream.Collectors;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The settings with their defaults and units, for people. */
public final class SettingsReference {
  private SettingsReference() {}

  /** A row per setting. A default of "–" means that the model lacks the setting. */
  public static Table table() {
    List<Key<?>> keys = Keys.allKeys();
    return Table.create(
        "settings",
        StringColumn.create("setting", keys.stream().map(Key::name)),
        StringColumn.create("rate", keys.stream().map(key -> standard(key, Model.RATE))),
        StringColumn.create("spiking", keys.stream().map(key -> standard(key, Model.SPIKING))),
        StringColumn.create("meaning", keys.stream().map(Key::meaning)),
        StringColumn.create("takes", keys.stream().map(Key::expected)),
        StringColumn.create("learner", keys.stream().map(key -> standard(key, Model.LEARNER))));
  }

  /** A line per setting, with its defaults. */
  public static String summary() {
    String line = "  %-25s %-9s %-9s %-8s %s%n";
    return line.formatted("", "rate", "spiking", "learner", "")
        + Keys.allKeys().stream()
            .map(
                key ->
                    line.formatted(
                        key,
                        standard(key, Model.RATE),
                        standard(key, Model.SPIKING),
                        standard(key, Model.LEARNER),
                        key.meaning()))
            .collect(Collectors.joining());
  }

  /** All about one setting. */
  public static String describe(Key<?> key) {
    return "%s: %s.\nTakes %s.\nDefault: %s in the rate model, %s in the spiking model%s."
        .formatted(
            key,
            key.meaning(),
            key.expected(),
            standard(key, Model.RATE),
            standard(key, Model.SPIKING),
            key.appliesTo(Model.LEARNER)
                ? ", " + standard(key, Model.LEARNER) + " in a learner"
                : "");
  }

  private static String standard(Key<?> key, Model model) {
    return key.appliesTo(model)
        ? key.defaultIn(model)
            .map(key::format)
            .orElse(key.unit().isEmpty() ? "absent" : "(" + key.unit() + ")")
        : "–";
  }
}
