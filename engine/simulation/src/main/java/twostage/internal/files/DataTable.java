package twostage.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.base.Warnings;

/**
 * The one reader of users' tables. The caller says which columns are numbers, so nothing is guessed
 * from a sample, and every row keeps its line for messages.
 */
public final class DataTable {
  /**
   * Equal texts share their memory. Beyond so many, a column holds times or numbers, which do not
   * repeat.
   */
  private static final int MOST_LABELS = 50_000;

  private static final Pattern COMMENT = Pattern.compile(Comments.HASH);

  private final String file;
  private final Header header;
  private final List<String> plainNames;
  private final double[][] numbers;
  private final List<List<String>> texts = new ArrayList<>();
  private final int[] lines;

  /** For tables that were joined: each row's file. */
  private List<String> files = List.of();

  /** Reads a table that must have these columns, all of numbers. Other columns are passed over. */
  public static DataTable read(Path file, String text, String... columns) {
    List<String> wanted = Stream.of(columns).map(Spelling::plain).toList();
    return new DataTable(file, text, header(file, text, columns), wanted::contains);
  }

  /** The same, with a time left under its own name and in its own unit. */
  public static DataTable asWritten(Path file, String text, String... columns) {
    List<String> wanted = Stream.of(columns).map(Spelling::plain).toList();
    return Header.find(text, names -> names.containsAll(wanted))
        .map(header -> new DataTable(file, text, header, wanted::contains, false))
        .orElseGet(() -> read(file, text, columns));
  }

  /** The header that holds these columns. */
  public static Header header(Path file, String text, String... columns) {
    List<String> wanted = Stream.of(columns).map(Spelling::plain).toList();
    return Header.where(text, header -> header.namesInMillis().containsAll(wanted))
        .or(() -> refuseTimesWithoutUnit(file, text, columns))
        .orElseThrow(
            () ->
                new InputException(
                    "%s:1: found no header with the columns %s above rows of numbers; the file %s"
                        .formatted(
                            TextFile.name(file),
                            String.join(", ", columns),
                            text.lines()
                                .filter(l -> !l.isBlank())
                                .findFirst()
                                .map(
                                    l ->
                                        "starts with '"
                                            + l.substring(0, Math.min(60, l.length()))
                                            + "'")
                                .orElse("is empty"))));
  }

  private static Optional<Header> refuseTimesWithoutUnit(
      Path file, String text, String... columns) {
    for (String column : columns) {
      String bare = column.replaceFirst("_ms$", "");
      Optional<Header> found =
          Header.find(
              text, names -> names.contains(bare) || (bare.equals("time") && names.contains("t")));
      if (!bare.equals(column)
          && found.isPresent()
          && !found.get().namesInMillis().contains(Spelling.plain(column))) {
        throw new InputException(
            "%s:%d: the column of the %s does not say its unit; call it %s"
                .formatted(
                    TextFile.name(file),
                    found.get().line(),
                    bare,
                    bare.equals("time") ? "time_s or time_ms" : column));
      }
    }
    return Optional.empty();
  }

  /** Reads the rows below a header; {@code numeric} picks the columns of numbers by plain name. */
  public DataTable(Path path, String text, Header header, Predicate<String> numeric) {
    this(path, text, header, numeric, true);
  }

  /** The same. Unless {@code inMillis}, a time is left under its own name and in its own unit. */
  public DataTable(
      Path path, String text, Header header, Predicate<String> numeric, boolean inMillis) {
    this.file = TextFile.name(path);
    this.header = header;
    this.plainNames = inMillis ? header.namesInMillis() : header.plainNames();
    int width = plainNames.size();
    DoubleStream.@Nullable Builder[] values = new DoubleStream.Builder[width];
    for (int c = 0; c < width; c++) {
      values[c] = numeric.test(plainNames.get(c)) ? DoubleStream.builder() : null;
      texts.add(new ArrayList<>());
    }
    IntStream.Builder rowLines = IntStream.builder();
    DecimalMarks marks = new DecimalMarks(file, header.separator());
    Map<String, String> labels = new HashMap<>();
    forEachRow(
        text,
        (cells, line) -> {
          if (cells.size() > width) {
            throw new InputException(
                "%s:%d: %d cells, but the header on line %d has %d. With decimal commas, divide cells by semicolons."
                    .formatted(file, line, cells.size(), header.line(), width));
          }
          for (int c = 0; c < width; c++) {
            String cell = c < cells.size() ? cells.get(c) : "";
            DoubleStream.Builder column = values[c];
            if (column != null) {
              column.add(marks.parse(cell, line, header.names().get(c)));
            } else {
              texts
                  .get(c)
                  .add(
                      labels.size() < MOST_LABELS
                          ? labels.computeIfAbsent(cell, same -> same)
                          : labels.getOrDefault(cell, cell));
            }
          }
          rowLines.add(line);
        });
    marks.settle();
    lines = rowLines.build().toArray();
    numbers =
        Stream.of(values)
            .map(v -> v == null ? new double[0] : v.build().toArray())
            .toArray(double[][]::new);
    int time = header.timeColumn();
    double unit = time < 0 || !inMillis ? 1 : header.timeUnit(time, path).orElse(1.0);
    if (unit != 1) {
      // To the nanosecond, so that 0.007 s is 7 ms exactly.
      Arrays.setAll(numbers[time], row -> Math.rint(numbers[time][row] * unit * 1e6) / 1e6);
    }
  }

  /** Tables of text below one another. A column that one of them lacks is empty there. */
  public DataTable(List<DataTable> parts) {
    file = parts.stream().map(part -> part.file).collect(Collectors.joining(", "));
    Map<String, String> names = new LinkedHashMap<>();
    parts.forEach(
        part -> part.plainNames.forEach(name -> names.putIfAbsent(name, part.written(name))));
    plainNames = List.copyOf(names.keySet());
    header = new Header(',', 1, List.copyOf(names.values()), List.of());
    numbers = new double[names.size()][0];
    plainNames.forEach(
        name ->
            texts.add(
                parts.stream()
                    .flatMap(
                        part ->
                            (part.plainNames.contains(name)
                                        && !part.countsRows(part.plainNames.indexOf(name))
                                    ? part.text(name)
                                    : Collections.nCopies(part.rows(), ""))
                                .stream())
                    .toList()));
    lines = parts.stream().flatMapToInt(part -> IntStream.of(part.lines)).toArray();
    files =
        parts.stream()
            .flatMap(part -> Collections.nCopies(part.rows(), part.file).stream())
            .toList();
  }

  private void forEachRow(String text, BiConsumer<List<String>, Integer> action) {
    int start = 0;
    for (int skipped = 0; skipped < header.line(); skipped++) {
      int end = text.indexOf('\n', start);
      start = end < 0 ? text.length() : end + 1;
    }
    header.requireNoRowAbove(file, text);
    int line = header.line() + 1;
    String body = text.substring(start);
    Comments comments = new Comments(file, header.separator(), plainNames.size());
    boolean named = false;
    boolean any = false;
    try (CSVParser parser = CSVParser.parse(body, Header.format(header.separator()))) {
      for (CSVRecord record : parser) {
        List<String> cells = Header.cells(record, header.separator());
        int next = header.line() + 1 + (int) parser.getCurrentLineNumber();
        if (next > line + 1) {
          Header.requireNoRowWithin(
              record.toList(), header.separator(), plainNames.size(), file + ":" + line);
        }
        if (!cells.isEmpty()
            && !(cells.get(0).startsWith("#")
                && COMMENT.matcher(cells.get(0)).lookingAt()
                && comments.take(
                    cells, body.charAt((int) record.getCharacterPosition()) == '"', line))) {
          action.accept(cells, line);
          named = named || !Header.isFigure(cells.get(0));
          any = true;
        }
        line = next;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(file + ":" + line + ": a quoted cell is not closed properly", e);
    }
    comments.settle(named || !any).ifPresent(note -> Warnings.tell(file, note));
  }

  /**
   * The places of the columns that were read neither as numbers nor as {@code usedAsText}, unless
   * they are empty or only count the rows.
   */
  public IntStream unused(Collection<String> usedAsText) {
    return IntStream.range(0, plainNames.size())
        .filter(
            c ->
                texts.get(c).stream().anyMatch(cell -> !cell.isEmpty())
                    && !countsRows(c)
                    && !usedAsText.contains(plainNames.get(c)));
  }

  /** Names those columns. */
  public Optional<String> passedOver(String... usedAsText) {
    String names =
        unused(List.of(usedAsText))
            .mapToObj(
                c ->
                    header.names().get(c).isEmpty()
                        ? "number " + (c + 1)
                        : "'" + Spelling.brief(header.names().get(c)) + "'")
            .collect(Collectors.joining(", "));
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "%s:%d: these columns are not used, and all rows are read whatever they hold there: %s"
                .formatted(file, header.line(), names));
  }

  /** The columns of text, without one that only counts the rows. */
  public List<List<String>> contents() {
    return unused(List.of()).mapToObj(texts::get).toList();
  }

  /** A column's name as the file has it. */
  public String written(String column) {
    return header.names().get(plainNames.indexOf(column));
  }

  /** The column of text at some place. */
  public List<String> text(int place) {
    return texts.get(place);
  }

  /** Whether a column is the row index that pandas and R write. */
  private boolean countsRows(int column) {
    return plainNames.get(column).matches("|unnamed:0|index")
        && texts.get(column).stream().allMatch(cell -> cell.matches("\\d+"))
        && Set.copyOf(texts.get(column)).size() == rows();
  }

  public Header header() {
    return header;
  }

  /** The number of rows. */
  public int rows() {
    return lines.length;
  }

  /** The columns' {@link Header#plain} names. */
  public List<String> columns() {
    return plainNames;
  }

  /** A column of numbers. The time is {@code time_ms}, in whatever unit the file states it. */
  public double[] numbers(String column) {
    return numbers[position(column)];
  }

  /** A column that was not read as numbers. */
  public List<String> text(String column) {
    return texts.get(position(column));
  }

  /** Refuses the first row that is empty in any of some columns of text. */
  public void requireFilled(Predicate<String> isEmpty, String... columns) {
    List<List<String>> cells = Stream.of(columns).map(this::text).toList();
    for (int row = 0; row < rows(); row++) {
      List<String> empty = new ArrayList<>();
      for (int c = 0; c < columns.length; c++) {
        if (isEmpty.test(cells.get(c).get(row))) {
          empty.add("'" + written(columns[c]) + "'");
        }
      }
      if (!empty.isEmpty()) {
        throw mistake(
            row,
            "this row has nothing in %s; fill that in on every row, or remove the row"
                .formatted(String.join(" and ", empty)));
      }
    }
  }

  /** A cell that must be a whole number below {@code count}, which {@code limit} explains. */
  public int[] indices(String column, int count, String limit) {
    double[] values = numbers(column);
    int[] indices = new int[values.length];
    for (int row = 0; row < values.length; row++) {
      indices[row] = (int) values[row];
      if (indices[row] != values[row] || indices[row] < 0 || indices[row] >= count) {
        throw mistake(
            row,
            "%s is %s; give a whole number from 0%s"
                .formatted(
                    column,
                    Numbers.exact(values[row]),
                    limit.isEmpty() ? "" : " to " + (count - 1) + " (" + limit + ")"));
      }
    }
    return indices;
  }

  /** A mistake in a row. */
  public InputException mistake(int row, String cause) {
    return new InputException(place(row) + ": " + cause);
  }

  /** A row's line. */
  public int line(int row) {
    return lines[row];
  }

  /** A row's file and line. */
  public String place(int row) {
    return (row < files.size() ? files.get(row) : file)
        + ":"
        + (row < lines.length ? lines[row] : header.line());
  }

  private int position(String column) {
    String name = Spelling.plain(column);
    if (plainNames.indexOf(name) != plainNames.lastIndexOf(name)) {
      throw new InputException(
          "%s:%d: two columns are called %s; rename one".formatted(file, header.line(), column));
    }
    return plainNames.indexOf(name);
  }
}
