package twostage.internal.panels.charts;

import java.awt.Color;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Curve;
import twostage.internal.tables.Columns;
import twostage.internal.tables.Groups;
import twostage.internal.tables.Source;
import twostage.lab.Session;

/**
 * One column against another. There is a series for each combination of the other keys, but seeds
 * give their mean in a band, or a point each.
 */
public record Curves(Source data, Series.Kind kind, String x, String y) implements Content.OnePlot {
  private static final int MOST_SERIES = 400;
  private static final int MOST_LABELLED = 14;

  public Curves {
    x = data.columns().find(x);
    y = data.columns().find(y);
  }

  @Override
  public void plan(Session session) {
    data.plan().accept(session);
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Table table = data.table().apply(session);
    Columns columns = data.columns();
    List<String> by =
        Groups.varying(
            table,
            columns.keys().stream()
                .filter(key -> !columns.withZipped(x, y).contains(key) && !key.equals(Columns.SEED))
                // A line runs along the rendition if x is another scale for it, such as the day.
                .filter(
                    key ->
                        !key.equals(Columns.RENDITION)
                            || kind != Series.Kind.LINE
                            || Groups.of(table, List.of(key)).size()
                                != Groups.of(table, List.of(key, x)).size()));
    List<int[]> groups = Groups.of(table, by);
    if (groups.size() > MOST_SERIES) {
      throw new InputException(
          "that is %d series, one for each %s; the limit is %d. Pick some with where, or average with meanOver"
              .formatted(groups.size(), String.join(" and ", by), MOST_SERIES));
    }
    boolean geometric =
        Axis.isGeometric(
            DoubleStream.of(Groups.numbers(table, x).asDoubleArray())
                .sorted()
                .distinct()
                .toArray());
    Plot plot =
        new Plot(
                look.withX(look.x().scaled(look.x().isLog(geometric))),
                columns.label(x),
                columns.label(y))
            .called(kind == Series.Kind.DASHED && x.equals(y) ? "equal" : columns.label(y))
            .describedBy(
                columns.keys().stream()
                    .filter(key -> table.column(key).countUnique() == 1)
                    .map(key -> Groups.label(table, columns, List.of(key), 0))
                    .toList());
    for (int k = 0; k < groups.size(); k++) {
      boolean named = groups.size() <= MOST_LABELLED || k == 0 || k == groups.size() - 1;
      add(
          plot,
          table,
          groups.get(k),
          named ? Groups.label(table, columns, by, groups.get(k)[0]) : "",
          kind == Series.Kind.DASHED && groups.size() == 1
              ? Style.INK
              : look.colour(k, groups.size()));
    }
    return new Drawing(plot, table);
  }

  private void add(Plot plot, Table table, int[] rows, String label, Color colour) {
    NumericColumn<?> xs = Groups.numbers(table, x);
    NumericColumn<?> ys = Groups.numbers(table, y);
    if (table.containsColumn(Columns.RENDITION) && Groups.any(table, Columns.DIVERGED, rows)) {
      plot.diverged(
          IntStream.of(rows)
              .filter(table.booleanColumn(Columns.DIVERGED)::get)
              .mapToDouble(xs::getDouble)
              .max()
              .orElseThrow(),
          colour);
    }
    if (kind == Series.Kind.POINTS) {
      int[] kept =
          IntStream.of(rows).filter(row -> !mark(plot, table, new int[] {row}, colour)).toArray();
      plot.add(
          new Series(
              kind,
              label,
              colour,
              kept.length > 500 ? 1.2 : 3,
              IntStream.of(kept).mapToDouble(xs::getDouble).toArray(),
              IntStream.of(kept).mapToDouble(ys::getDouble).toArray()));
      return;
    }
    List<int[]> cells =
        Groups.of(table, List.of(x), rows).stream()
            .sorted(Comparator.comparingDouble(cell -> xs.getDouble(cell[0])))
            .toList();
    List<String> seed = table.containsColumn(Columns.SEED) ? List.of(Columns.SEED) : List.of();
    if (cells.stream()
            .anyMatch(cell -> cell.length > 1 && Groups.of(table, seed, cell).size() < cell.length)
        && !x.equals(y)) {
      throw new InputException(
          "a line needs one value of %s for each %s; use points%s"
              .formatted(
                  y,
                  x,
                  seed.isEmpty()
                      ? ", or name the column that tells the lines apart, as in Data.of(table, \"bird\")"
                      : ""));
    }
    int seeds = cells.stream().mapToInt(cell -> cell.length).max().orElse(0);
    for (Curve stretch :
        Curve.ofSeeds(
                cells.stream().mapToDouble(cell -> xs.getDouble(cell[0])).toArray(),
                k -> IntStream.of(cells.get(k)).mapToDouble(ys::getDouble))
            .without(
                k ->
                    mark(plot, table, cells.get(k), colour)
                        || (cells.get(k).length < seeds && data.columns().keys().contains(x)))) {
      if (kind == Series.Kind.DASHED) {
        stretch.means(plot, kind, label, colour, 0.7);
      } else {
        stretch.line(plot, label, colour);
      }
    }
  }

  /**
   * Marks what is special about the rows at one x, and returns whether they have no value to draw.
   */
  private boolean mark(Plot plot, Table table, int[] rows, Color colour) {
    double at = Groups.numbers(table, x).getDouble(rows[0]);
    NumericColumn<?> ys = Groups.numbers(table, y);
    if (kind == Series.Kind.DASHED) {
      return false;
    }
    // What a run did before it diverged is still what it did.
    if (Groups.any(table, Columns.DIVERGED, rows) && !table.containsColumn(Columns.RENDITION)) {
      plot.diverged(at, colour);
      return true;
    }
    if (IntStream.of(rows).anyMatch(row -> ys.getDouble(row) == Double.POSITIVE_INFINITY)) {
      plot.never(at, colour, IntStream.of(rows).mapToDouble(ys::getDouble));
      return true;
    }
    if (Groups.any(table, Columns.AT_EDGE, rows)) {
      plot.ring(
          "at the edge of the sweep",
          at,
          IntStream.of(rows).mapToDouble(ys::getDouble).average().orElseThrow(),
          colour);
    }
    return false;
  }
}
