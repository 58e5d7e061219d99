package twostage.internal.tables;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.InputException;
import twostage.internal.panels.Labels;
import twostage.settings.Keys;
import twostage.settings.Quantity;
import twostage.settings.Sweep;

/**
 * A table's columns, which are known before anything runs.
 *
 * @param keys those that tell its rows apart, such as a setting, the seed or the time
 * @param values those that were measured
 * @param labels what figures call them
 */
public record Columns(List<String> keys, List<String> values, Map<String, String> labels) {
  public static final String SEED = "seed";
  public static final String RENDITION = "rendition";

  /** A column of flags that tables have besides. */
  public static final String DIVERGED = "diverged";

  /** The same, in a table of best values: the best is the first or last that was tried. */
  public static final String AT_EDGE = "at_edge";

  /** Those that say where in a sweep a run is. */
  static Columns of(Sweep sweep) {
    Columns columns = new Columns(List.of(), List.of(), Map.of());
    for (Sweep.Axis axis : sweep.axes()) {
      if (!axis.key().equals(Keys.seed)) {
        boolean hasUnit =
            axis.values().stream().allMatch(v -> v instanceof Number || v instanceof Quantity)
                && axis.values().get(0) instanceof Quantity;
        columns =
            columns.withKey(
                axis.key().name() + (hasUnit ? "_" + axis.key().unit() : ""), Labels.title(axis));
      }
    }
    return columns.withKey(SEED, "Seed");
  }

  /** A measure's name as a column's: "Late error" is late_error. */
  static String nameOf(String label) {
    String name =
        StringUtils.strip(label.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}.]+", "_"), "_");
    return name.isEmpty() ? "value" : name;
  }

  Columns withKey(String name, String label) {
    return new Columns(append(keys, name), values, labelled(name, label));
  }

  Columns withValue(String name, String label) {
    return new Columns(keys, append(values, name), labelled(name, label));
  }

  Columns without(Collection<String> names) {
    return new Columns(keys.stream().filter(key -> !names.contains(key)).toList(), values, labels);
  }

  private static List<String> append(List<String> names, String name) {
    return Stream.concat(names.stream(), Stream.of(name)).toList();
  }

  private Map<String, String> labelled(String name, String label) {
    if (Stream.concat(all().stream(), Stream.of(DIVERGED, AT_EDGE))
        .anyMatch(name::equalsIgnoreCase)) {
      throw new InputException(
          "the table would have two columns called " + name + "; give the measure another name");
    }
    Map<String, String> more = new HashMap<>(labels);
    more.put(name, label);
    return more;
  }

  List<String> all() {
    return Stream.concat(keys.stream(), values.stream()).toList();
  }

  /** The column that a user means by a name, a setting or a measure's name. */
  public String find(String given) {
    return all().stream()
        .filter(given::equals)
        .findFirst()
        .or(
            () ->
                all().stream()
                    .filter(
                        name ->
                            name.equals(nameOf(given))
                                || name.matches(Pattern.quote(given) + "_(ms|[Hh]z|mV|pA|MOhm|mM)"))
                    .findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    "the table has no column '%s'; it has %s"
                        .formatted(given, String.join(", ", all()))));
  }

  /** What an axis calls a column. */
  public String label(String column) {
    return labels.getOrDefault(column, column);
  }
}
