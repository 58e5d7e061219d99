package twostage.internal.panels.data;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Labels;
import twostage.internal.tables.Columns;
import twostage.internal.tables.Groups;
import twostage.lab.Session;

/**
 * Columns of any table against another, as lines or points. Each bird, syllable or other kind of
 * row has its own.
 */
public record TablePlot(Table table, boolean points, String x, List<String> ys)
    implements Content.OnePlot {
  private static final int MOST_LABELLED = 14;

  public TablePlot {
    List<String> numeric = requireNumbers(table, Stream.concat(Stream.of(x), ys.stream()).toList());
    ys = ys.isEmpty() ? numeric.stream().filter(name -> !name.equals(x)).toList() : List.copyOf(ys);
    table = table.copy();
  }

  /** Refuses names that are not columns of numbers, and returns all that are. */
  public static List<String> requireNumbers(Table table, List<String> names) {
    List<String> numeric = table.numericColumns().stream().map(column -> column.name()).toList();
    for (String name : names) {
      if (!numeric.contains(name)) {
        throw new InputException(
            "the table has no column of numbers called '%s'; it has %s"
                .formatted(name, String.join(", ", numeric)));
      }
    }
    return numeric;
  }

  /** The columns that say whose a row is. A note or a date for each x does not. */
  private List<String> apart() {
    int places = table.column(x).countUnique();
    return Groups.varying(
        table,
        table.columnNames().stream()
            .filter(name -> !name.equals(x) && !ys.contains(name))
            .filter(
                name ->
                    name.matches("(?i)bird|syllable")
                        || ((table.column(name) instanceof StringColumn
                                || name.equals(Columns.SEED)
                                || name.equals(Columns.RENDITION))
                            && 2 * table.column(name).countUnique() <= table.rowCount()
                            && Groups.of(table, List.of(x, name)).size() > places)));
  }

  /**
   * A line that often comes back to an x may be a loop, unless another column could tell its parts
   * apart.
   */
  private void requireOneLine(int[] rows, List<String> shown) {
    List<String> others =
        table.columnNames().stream().filter(name -> !shown.contains(name)).toList();
    if (!points
        && !others.isEmpty()
        && 4 * Groups.of(table, List.of(x), rows).size() < 3 * rows.length) {
      throw new InputException(
          "one line would join rows that have the same %s; name the column that tells them apart, as in lines(Data.of(table, \"%s\"), …), or use points"
              .formatted(x, others.get(0)));
    }
  }

  @Override
  public Drawing draw(Session session, Look look) {
    List<String> by = apart();
    List<String> shown = Stream.of(by, List.of(x), ys).flatMap(List::stream).distinct().toList();
    List<int[]> groups = table.isEmpty() ? List.of(new int[0]) : Groups.of(table, by);
    int count = groups.size() * ys.size();
    Plot plot = new Plot(look, x, ys.size() == 1 ? ys.get(0) : "");
    for (int k = 0; k < count; k++) {
      int[] rows = groups.get(k / ys.size());
      String y = ys.get(k % ys.size());
      requireOneLine(rows, shown);
      Stream<String> whose =
          by.stream().map(name -> name + " " + table.column(name).getString(rows[0]));
      plot.add(
          new Series(
              points ? Series.Kind.POINTS : Series.Kind.LINE,
              by.isEmpty() || count <= MOST_LABELLED || k == 0 || k == count - 1
                  ? Labels.joined(
                      Stream.concat(Stream.of(ys.size() == 1 ? "" : y), whose)
                          .toArray(String[]::new))
                  : "",
              look.colour(k, count),
              points ? 3 : Style.LINE,
              IntStream.of(rows).mapToDouble(table.numberColumn(x)::getDouble).toArray(),
              IntStream.of(rows).mapToDouble(table.numberColumn(y)::getDouble).toArray()));
    }
    return new Drawing(plot, table.selectColumns(shown.toArray(String[]::new)));
  }
}
