package twostage.internal.tables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.InputException;
import twostage.internal.panels.Labels;
import twostage.settings.Quantity;
import twostage.settings.Sweep;

/**
 * A table's columns, which are known before anything runs.
 *
 * @param keys those that tell its rows apart, such as a setting, the seed or the time
 * @param values those that were measured
 * @param labels what figures call them
 * @param zipped the sets of keys that move in step, and so are one dimension
 */
public record Columns(
    List<String> keys, List<String> values, Map<String, String> labels, List<List<String>> zipped) {
  static final Columns NONE = new Columns(List.of(), List.of(), Map.of(), List.of());
  public static final String SEED = "seed";
  public static final String RENDITION = "rendition";

  /** A column of flags that tables have besides. */
  public static final String DIVERGED = "diverged";

  /** The same, in a table of best values: the best is the first or last that was tried. */
  public static final String AT_EDGE = "at_edge";

  /** Those that say where in a sweep a run is. */
  static Columns of(Sweep sweep) {
    Columns columns = NONE;
    Map<Integer, List<String>> dimensions = new TreeMap<>();
    for (Sweep.Axis axis : sweep.axes()) {
      boolean hasUnit =
          axis.values().stream().allMatch(v -> v instanceof Number || v instanceof Quantity)
              && axis.values().get(0) instanceof Quantity;
      String name = axis.key().name() + (hasUnit ? "_" + axis.key().unit() : "");
      columns = name.equals(SEED) ? columns : columns.withKey(name, Labels.title(axis));
      // Seeds that are repeated in every cell are a dimension of their own.
      if (!name.equals(SEED) || sweep.seedCount() == 1) {
        dimensions.computeIfAbsent(axis.dimension(), d -> new ArrayList<>()).add(name);
      }
    }
    return new Columns(
            columns.keys, columns.values, columns.labels, List.copyOf(dimensions.values()))
        .withKey(SEED, "Seed");
  }

  /** Some columns, and the keys that move in step with them. */
  public List<String> withZipped(String... names) {
    List<String> given = List.of(names);
    return Stream.concat(
            given.stream(),
            zipped.stream()
                .filter(
                    set ->
                        set.stream().anyMatch(name -> given.contains(name) && keys.contains(name)))
                .flatMap(List::stream))
        .distinct()
        .toList();
  }

  /** A measure's name as a column's: "Late error" is late_error. */
  public static String nameOf(String label) {
    String name =
        StringUtils.strip(label.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}.]+", "_"), "_");
    return name.isEmpty() ? "value" : name;
  }

  Columns withKey(String name, String label) {
    return new Columns(append(keys, name), values, labelled(name, label), zipped);
  }

  Columns withValue(String name, String label) {
    return new Columns(keys, append(values, name), labelled(name, label), zipped);
  }

  Columns without(Collection<String> names) {
    return new Columns(
        keys.stream().filter(key -> !names.contains(key)).toList(), values, labels, zipped);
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
