package twostage.internal.files.spikes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.internal.files.DecimalMarks;
import twostage.internal.files.options.OptionWords;

/**
 * What a user says of a file of spikes, in the words of the command line.
 *
 * @param pooled whether the order of a train's spikes does not matter
 */
public record ReadingOptions(Map<String, String> options, boolean pooled) {
  private static final List<String> NAMES =
      List.of(
          "unit",
          "sample-rate",
          "variable",
          "time-column",
          "train-columns",
          "layout",
          "bin-width",
          "clusters",
          "intervals");

  /** How the numbers are arranged. */
  public enum Layout {
    /** Not said. */
    UNSAID,
    /** A train in each row. */
    ROWS,
    /** The same, after its name or number. */
    NAMED_ROWS,
    /** A train in each column. */
    COLUMNS,
    /** A spike in each row, in any order. */
    TABLE,
    /** The same, with a new train wherever the time falls back. */
    END_TO_END,
    /** One time in each line, so that a comma is a decimal one. */
    SINGLE
  }

  /** Checks every value. */
  public ReadingOptions {
    options = Map.copyOf(options);
    for (String name : options.keySet()) {
      if (!NAMES.contains(name)) {
        throw new InputException(
            "there is no option --%s for spikes; there are --%s"
                .formatted(name, String.join(", --", NAMES)));
      }
    }
    if (options.containsKey("unit") && options.containsKey("sample-rate")) {
      throw new InputException(
          "times are either in a --unit or in samples at a --sample-rate; give one of the two");
    }
  }

  /** From words such as {@code --unit ms}, with quotes around a value that has spaces. */
  public static ReadingOptions parse(String words) {
    List<String> all = List.of(OptionWords.split(words));
    Map<String, String> options = new HashMap<>();
    for (int k = 0; k < all.size(); k += 2) {
      if (!all.get(k).startsWith("--")
          || k + 1 == all.size()
          || options.put(all.get(k).substring(2), all.get(k + 1)) != null) {
        throw new InputException(
            "'"
                + words
                + "' is not a list of options; give each once with its value, as in --unit ms --layout rows");
      }
    }
    return new ReadingOptions(options, false);
  }

  /** An option's value. */
  public Optional<String> get(String name) {
    return Optional.ofNullable(options.get(name));
  }

  /** The same, as a list. */
  public Optional<List<String>> list(String name) {
    return get(name).map(value -> Stream.of(value.split(",", -1)).map(String::strip).toList());
  }

  /** The same, as a number above 0. */
  public Optional<Double> positive(String name) {
    return get(name)
        .map(
            text -> {
              double value = text.contains(",") ? Double.NaN : DecimalMarks.glance(text);
              if (!(value > 0 && Double.isFinite(value))) {
                throw new InputException(
                    "--%s is '%s'; give a number above 0, in %s"
                        .formatted(name, text, name.equals("bin-width") ? "ms" : "Hz"));
              }
              return value;
            });
  }

  /** The layout that was asked for. */
  public Layout layout() {
    return get("layout")
        .map(
            word ->
                Stream.of(Layout.values())
                    .skip(1)
                    .filter(layout -> Spelling.plain(layout.name()).equals(Spelling.plain(word)))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new InputException(
                                "--layout is '"
                                    + word
                                    + "'; give rows, named-rows, columns, table, end-to-end or single")))
        .orElse(Layout.UNSAID);
  }
}
