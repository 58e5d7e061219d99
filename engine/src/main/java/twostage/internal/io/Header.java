package twostage.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table's header, found below any title by the names it must hold.
 *
 * @param separator what divides the cells
 * @param line the header's line, from 1
 * @param names its cells as written, without surrounding space
 */
public record Header(char separator, int line, List<String> names) {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');
  private static final int LINES_SEARCHED = 200;
  private static final Pattern DECORATION = Pattern.compile("[\\h_\\-.()\\[\\]#]");

  /** The first line whose {@link #plain} names satisfy {@code wanted}. */
  public static Optional<Header> find(String text, Predicate<List<String>> wanted) {
    List<String> lines = text.lines().limit(LINES_SEARCHED).toList();
    for (int i = 0; i < lines.size(); i++) {
      for (char separator : SEPARATORS) {
        Header header = new Header(separator, i + 1, split(lines.get(i), separator));
        if (!header.names.isEmpty()
            && wanted.test(header.plainNames())
            && header.dividesARow(lines)) {
          return Optional.of(header);
        }
      }
    }
    return Optional.empty();
  }

  /** A name without what people vary: "Time (ms)" and "time_ms" are both "timems". */
  public static String plain(String name) {
    return DECORATION
        .matcher(name)
        .replaceAll("")
        .toLowerCase(Locale.ROOT)
        .replace('µ', 'u')
        .replace('μ', 'u');
  }

  /** The {@link #plain} names. */
  public List<String> plainNames() {
    return names.stream().map(Header::plain).toList();
  }

  /**
   * A title or comment can hold the same words; below the real header comes a row with a number.
   */
  private boolean dividesARow(List<String> lines) {
    return lines.stream()
        .skip(line)
        .filter(l -> !l.stripLeading().startsWith("#"))
        // A quoted cell may go on in the next line.
        .map(l -> split(l.chars().filter(c -> c == '"').count() % 2 == 0 ? l : l + '"', separator))
        .filter(cells -> !cells.isEmpty())
        .findFirst()
        .map(
            cells ->
                cells.stream()
                    .anyMatch(
                        c ->
                            !c.isEmpty()
                                && (DecimalMarks.isNumber(c) || Character.isDigit(c.charAt(0)))))
        .orElse(true);
  }

  static CSVFormat format(char separator) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(separator)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
        .get();
  }

  /** A record's cells, trimmed, without the empty ones at its end. */
  static List<String> cells(CSVRecord record, char separator) {
    List<String> cells = new ArrayList<>(record.size());
    for (String cell : record) {
      String trimmed = cell.replace('\u00A0', ' ').replace("\u200B", "").strip();
      if (separator != ' ' || !trimmed.isEmpty()) {
        cells.add(trimmed);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** One line's cells; none if it is blank or its quotes do not close. */
  public static List<String> split(String line, char separator) {
    try (CSVParser parser = CSVParser.parse(line, format(separator))) {
      return parser.stream().findFirst().map(r -> cells(r, separator)).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}
