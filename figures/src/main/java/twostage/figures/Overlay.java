package twostage.figures;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.internal.files.DataTable;
import twostage.internal.files.workbooks.Workbook;
import twostage.internal.panels.Content;
import twostage.internal.panels.data.Overlaid;
import twostage.internal.panels.data.TablePlot;

/**
 * Your own points, to be laid over a panel: an immutable value, changed by copying.
 *
 * <pre>{@code
 * windowCurve(training).overlay(Overlay.read(file, "day", "pitch").errors("se").xScale(8000, 100))
 * }</pre>
 */
public final class Overlay {
  /** Gives the columns of numbers that are asked for, in the rows that have some texts. */
  private final BiFunction<List<String>, Map<String, String>, Table> source;

  private final List<String> columns;
  private final Map<String, Double> only;
  private final String label;
  private final Overlaid.Scale xScale;
  private final Overlaid.Scale yScale;

  private Overlay(
      BiFunction<List<String>, Map<String, String>, Table> source,
      List<String> columns,
      Map<String, Double> only,
      String label,
      Overlaid.Scale xScale,
      Overlaid.Scale yScale) {
    this.source = source;
    this.columns = columns;
    this.only = only;
    this.label = label;
    this.xScale = xScale;
    this.yScale = yScale;
  }

  /** Two columns of a table. */
  public static Overlay of(Table table, String x, String y) {
    Table copy = table.copy();
    return new Overlay(
        (names, texts) ->
            having(
                copy,
                texts,
                name ->
                    copy.containsColumn(name)
                        ? copy.column(name).asStringColumn().asList()
                        : List.of()),
        List.of(x, y),
        Map.of(),
        y,
        Overlaid.Scale.SAME,
        Overlaid.Scale.SAME);
  }

  /** Two columns of a file, which may be saved in any of the ways that other tables may. */
  public static Overlay read(Path file, String x, String y) {
    String text = Workbook.textOf(file);
    return new Overlay(
        (names, texts) -> {
          DataTable read = DataTable.asWritten(file, text, names.toArray(String[]::new));
          return having(
              Table.create(
                  "", names.stream().map(name -> DoubleColumn.create(name, read.numbers(name)))),
              texts,
              name -> read.columns().contains(Spelling.plain(name)) ? read.text(name) : List.of());
        },
        List.of(x, y),
        Map.of(),
        y,
        Overlaid.Scale.SAME,
        Overlaid.Scale.SAME);
  }

  private static Table having(
      Table table, Map<String, String> texts, Function<String, List<String>> cells) {
    IntStream rows = IntStream.range(0, table.rowCount());
    for (Map.Entry<String, String> wanted : texts.entrySet()) {
      List<String> own = cells.apply(wanted.getKey());
      if (!own.contains(wanted.getValue())) {
        throw new InputException(
            own.isEmpty()
                ? "the overlay's table has no column of text called '" + wanted.getKey() + "'"
                : "the overlay has no row with %s = %s; there are %s"
                    .formatted(
                        wanted.getKey(),
                        wanted.getValue(),
                        Spelling.brief(new TreeSet<>(own).toString())));
      }
      rows = rows.filter(row -> own.get(row).equals(wanted.getValue()));
    }
    return table.rows(rows.toArray());
  }

  /** With only the rows that have a text in a column. */
  public Overlay only(String column, String text) {
    return new Overlay(
        (names, texts) -> {
          Map<String, String> more = new TreeMap<>(texts);
          more.putIfAbsent(column, text);
          return source.apply(names, more);
        },
        columns,
        only,
        label,
        xScale,
        yScale);
  }

  /** With error bars that reach a column's value up and down. */
  public Overlay errors(String column) {
    return new Overlay(
        source, List.of(columns.get(0), columns.get(1), column), only, label, xScale, yScale);
  }

  /** With only the rows that have a value in a column. */
  public Overlay only(String column, Number value) {
    Map<String, Double> more = new TreeMap<>(only);
    more.put(column, value.doubleValue());
    return new Overlay(source, columns, more, label, xScale, yScale);
  }

  /** With another name in the legend than that of the y column. */
  public Overlay label(String text) {
    return new Overlay(source, columns, only, text, xScale, yScale);
  }

  /**
   * With its x = 0 at {@code zero} on the panel's axis, and each unit that long. It gets its own
   * axis.
   */
  public Overlay xScale(Number zero, Number unit) {
    return new Overlay(
        source,
        columns,
        only,
        label,
        new Overlaid.Scale(zero.doubleValue(), unit.doubleValue()),
        yScale);
  }

  /**
   * With its y = 0 at {@code zero} on the panel's axis, and each unit that long, which may be
   * negative. It gets its own axis too.
   */
  public Overlay yScale(Number zero, Number unit) {
    return new Overlay(
        source,
        columns,
        only,
        label,
        xScale,
        new Overlaid.Scale(zero.doubleValue(), unit.doubleValue()));
  }

  Content over(Content panel) {
    Table table =
        source.apply(
            Stream.concat(columns.stream(), only.keySet().stream()).distinct().toList(), Map.of());
    TablePlot.requireNumbers(
        table, Stream.concat(columns.stream(), only.keySet().stream()).toList());
    int[] rows =
        IntStream.range(0, table.rowCount())
            .filter(
                row ->
                    only.entrySet().stream()
                        .allMatch(
                            wanted ->
                                table.numberColumn(wanted.getKey()).getDouble(row)
                                    == wanted.getValue()))
            .toArray();
    if (rows.length == 0) {
      throw new InputException("the overlay has no rows" + (only.isEmpty() ? "" : " with " + only));
    }
    List<double[]> values =
        columns.stream()
            .map(
                name ->
                    IntStream.of(rows).mapToDouble(table.numberColumn(name)::getDouble).toArray())
            .toList();
    return new Overlaid(panel, label, columns.get(0), columns.get(1), values, xScale, yScale);
  }
}
