package twostage.internal.files.logs;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.internal.files.DataTable;
import twostage.internal.files.Header;

/** Finds a log's columns, by their usual names or by those that the user gave. */
final class LogColumns {
  /** The usual names of each column, without spaces and marks. */
  private static final Map<String, String> NAMES =
      Map.of(
          "time", "time|datetime|dateandtime|date/time|timestamp|datenum|timeofday|clock|onset",
          "date", "date|datum",
          "day", "days?|dph|age",
          "month", "month",
          "year", "year",
          "pitch", "(pitch|ff|f0|freq|frequency|fundamental(frequency)?)(in)?(k?hz)?|k?hz",
          "hit", "(is|was)?hits?|(white)?noise(played)?|wn|played|escaped?",
          "syllable", "syl|syll|syllable(id|label|name)?|label",
          "bird", "bird(id|name)?|animal(id)?|subject");

  final Header header;
  final DataTable table;
  final LogOptions options;

  /** The plain names of the columns that were read. */
  final Set<String> used = new HashSet<>();

  LogColumns(Path file, String text, LogOptions options) {
    this.options = options;
    header =
        Header.find(
                text,
                names -> names.size() > 1 && names.stream().anyMatch(name -> is("pitch", name)))
            .orElseThrow(
                () ->
                    new InputException(
                        "%s:1: found no header with %s above rows of numbers; call the columns time and pitch_hz, or add --pitch-column NAME"
                            .formatted(
                                TextFile.name(file),
                                options.pitchColumn == null
                                    ? "a column of pitches"
                                    : "the column '" + options.pitchColumn + "'")));
    // Exports that were joined each have the header.
    String line = "\n" + text.lines().skip(header.line() - 1).findFirst().orElseThrow() + "\n";
    int body = text.indexOf(line.strip()) + line.strip().length();
    table =
        new DataTable(
            file,
            text.substring(0, body) + text.substring(body).replace(line, "\n\n"),
            header,
            name -> false,
            false);
    if (table.rows() == 0) {
      throw table.mistake(0, "there are no rows below this header");
    }
  }

  private boolean is(String kind, String name) {
    String chosen = options.column(kind);
    return chosen == null
        ? name.matches(Objects.requireNonNull(NAMES.get(kind)))
        : name.equals(Spelling.plain(chosen));
  }

  boolean has(String kind) {
    return table.columns().stream().anyMatch(name -> is(kind, name));
  }

  /** The plain name of the column of some kind, if there is one. */
  Optional<String> find(String kind) {
    List<String> found = table.columns().stream().filter(name -> is(kind, name)).toList();
    String chosen = options.column(kind);
    if (found.isEmpty() && chosen != null && !chosen.equals("none")) {
      throw table.mistake(
          table.rows(),
          "there is no column '%s'; there are: %s"
              .formatted(chosen, String.join(", ", header.names())));
    }
    if (found.size() > 1) {
      throw table.mistake(
          table.rows(),
          "the columns %s could each be the %s; %s"
              .formatted(
                  found.stream().map(table::written).collect(Collectors.joining(" and ")),
                  kind,
                  kind.matches("date|day|month|year")
                      ? "rename one"
                      : "pick one with --" + kind + "-column"));
    }
    used.addAll(found);
    return found.stream().findFirst();
  }

  /** The column that names each rendition's recording, which {@code measure} writes. */
  Optional<String> recordings() {
    if (!table.columns().containsAll(List.of("file", "onsetms"))) {
      return Optional.empty();
    }
    used.addAll(List.of("file", "onsetms"));
    return Optional.of("file");
  }

  /** The cells of that column. */
  Optional<List<String>> cells(String kind) {
    return find(kind).map(table::text);
  }
}
