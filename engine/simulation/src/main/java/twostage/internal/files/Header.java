package twostage.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.base.TextFile;

/**
 * A table's header, found below any title by the names it must hold.
 *
 * @param separator what divides the cells
 * @param line the header's last line, from 1, which may be a row of units
 * @param names its cells as written, without surrounding space
 * @param units the cells of a row of units below it, if there is one
 */
public record Header(char separator, int line, List<String> names, List<String> units) {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(|[-–—#%]|n/?a|none|units?|a\\.?u\\.?|[muµμ]?s(ecs?)?|(milli|micro)?seconds?|samples?|k?hz|[muµμ]?v|[pn]a|db|days?|dph|cents?|counts?|(spikes|sp|1)/s)[)\\]]?");
  private static final Pattern TIME =
      Pattern.compile("(t|time)(in)?(s|secs?|seconds?|ms|msecs?|milliseconds?|us|usecs?)?");
  private static final Pattern OPEN_QUOTE = Pattern.compile("(?s)(.*[,;\\t| ])?\"[^\"]*");
  private static final int MOST_BREAKS = 8;
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');
  private static final int LINES_SEARCHED = 200;

  /** The first line whose plain names satisfy {@code wanted}. */
  public static Optional<Header> find(String text, Predicate<List<String>> wanted) {
    return where(text, header -> wanted.test(header.plainNames()));
  }

  /** The first line that is such a header. */
  public static Optional<Header> where(String text, Predicate<Header> wanted) {
    List<String> lines = text.lines().limit(LINES_SEARCHED).toList();
    for (int i = 0; i < lines.size(); i++) {
      for (char separator : SEPARATORS) {
        Header header = at(lines, i, separator);
        if (!header.names.isEmpty() && wanted.test(header) && header.dividesARow(lines)) {
          return Optional.of(header);
        }
      }
    }
    return Optional.empty();
  }

  private static Header at(List<String> lines, int first, char separator) {
    int end = end(lines, first);
    List<String> below = end < lines.size() ? split(lines.get(end), separator) : List.of();
    boolean hasUnits =
        below.stream().noneMatch(cell -> isFigure(cell) && !UNIT.matcher(cell).matches())
            && below.stream().anyMatch(cell -> !cell.isEmpty())
            && (below.stream().allMatch(UNIT.asMatchPredicate())
                || (separator != ' '
                    && below.size() > 1
                    && below.stream().anyMatch(cell -> TimeUnits.named(cell).isPresent())));
    return new Header(
        separator,
        end + (hasUnits ? 1 : 0),
        split(String.join(" ", lines.subList(first, end)), separator),
        hasUnits ? below : List.of());
  }

  /**
   * The line after the row that starts at {@code first}. A quoted cell may go on in the next lines.
   */
  private static int end(List<String> lines, int first) {
    int quotes = StringUtils.countMatches(lines.get(first), '"');
    if (opensQuote(lines.get(first))) {
      for (int k = first + 1; k < Math.min(lines.size(), first + MOST_BREAKS); k++) {
        quotes += StringUtils.countMatches(lines.get(k), '"');
        if (quotes % 2 == 0) {
          return k + 1;
        }
      }
    }
    return first + 1;
  }

  /** Whether a line ends within a quoted cell. The quote in 5" opens none. */
  public static boolean opensQuote(String line) {
    return StringUtils.countMatches(line, '"') % 2 == 1
        && OPEN_QUOTE.matcher(line.replace("\"\"", "")).matches();
  }

  /** Whether a cell is a number, or starts as a date or a time does. */
  public static boolean isFigure(String cell) {
    return !cell.isEmpty() && (Character.isDigit(cell.charAt(0)) || DecimalMarks.isNumber(cell));
  }

  /** Sorting a sheet can move its header down among the rows, which would then pass for titles. */
  public void requireNoRowAbove(String file, String text) {
    List<List<Boolean>> shapes =
        text.lines()
            .limit(line + 1L)
            .map(one -> one.startsWith("# ") ? List.<String>of() : split(one, separator))
            .map(cells -> cells.stream().map(Header::isFigure).toList())
            .toList();
    int above = line - (units.isEmpty() ? 2 : 3);
    if (above >= 0
        && shapes.size() > line
        && shapes.get(above).equals(shapes.get(line))
        && Collections.frequency(shapes.get(line), true) > 1) {
      throw new InputException(
          "%s:%d: this looks like a row, but stands above the header. Move the header up; if it is a title, put an empty line below it"
              .formatted(file, above + 1));
    }
  }

  /** Two stray quotes, such as ditto marks, would make one cell of all the rows between them. */
  public static void requireNoRowWithin(
      List<String> cells, char separator, int width, String place) {
    for (String cell : cells) {
      List<String> next = split(StringUtils.substringAfter(cell, '\n'), separator);
      if (separator != ' '
          && next.size() >= width - 1
          && next.stream().anyMatch(DecimalMarks::isNumber)) {
        throw new InputException(
            place + ": a quote opens here, and takes in the next row; remove or close it");
      }
    }
  }

  /** The unit of time, in ms, that a column's name or the row of units gives it. */
  public Optional<Double> timeUnit(int column, Path file) {
    Optional<Double> inName = TimeUnits.inName(names.get(column));
    Optional<Double> below =
        column < units.size() ? TimeUnits.named(units.get(column)) : Optional.empty();
    if (inName.isPresent() && below.isPresent() && !inName.equals(below)) {
      throw new InputException(
          "%s:%d: the unit of %s is given as %s; correct one of them"
              .formatted(TextFile.name(file), line, names.get(column), units.get(column)));
    }
    return inName.or(() -> below);
  }

  /** The one column that is the time in some stated unit; −1 if there is none. */
  int timeColumn() {
    int[] found =
        IntStream.range(0, names.size())
            .filter(
                c ->
                    TIME.matcher(Spelling.plain(names.get(c))).matches()
                        && (TimeUnits.inName(names.get(c)).isPresent()
                            || (c < units.size() && TimeUnits.named(units.get(c)).isPresent())))
            .toArray();
    return plainNames().contains("timems")
        ? plainNames().indexOf("timems")
        : found.length == 1 ? found[0] : -1;
  }

  /** The plain names, with that column as time_ms. */
  List<String> namesInMillis() {
    int time = timeColumn();
    return IntStream.range(0, names.size())
        .mapToObj(c -> c == time ? "timems" : Spelling.plain(names.get(c)))
        .toList();
  }

  /** The plain names. */
  public List<String> plainNames() {
    return names.stream().map(Spelling::plain).toList();
  }

  /**
   * A title or comment can hold the same words; below the real header comes a row with a number.
   */
  private boolean dividesARow(List<String> lines) {
    return IntStream.range(line, lines.size())
        .filter(k -> !lines.get(k).stripLeading().startsWith("# "))
        .mapToObj(k -> split(String.join(" ", lines.subList(k, end(lines, k))), separator))
        .filter(cells -> !cells.isEmpty())
        .filter(cells -> !cells.get(0).startsWith("#") || cells.stream().anyMatch(Header::isFigure))
        .findFirst()
        .map(cells -> cells.stream().anyMatch(Header::isFigure))
        .orElse(true);
  }

  /** How cells with this separator are read and written. */
  public static CSVFormat format(char separator) {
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
        cells.add(Csv.unmarked(trimmed));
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
