package twostage.internal.panels.charts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import twostage.InputException;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.panels.Content;
import twostage.internal.panels.HeatMap;
import twostage.internal.tables.Columns;
import twostage.internal.tables.Groups;
import twostage.internal.tables.Source;
import twostage.lab.Session;

/** A column as colours over two others. */
public record Image(Source data, String x, String y, String value) implements Content {

  private static final long MOST_CELLS = 20_000_000;

  public Image {
    x = data.columns().find(x);
    y = data.columns().find(y);
    value = data.columns().find(value);
  }

  /** The values along one side, in order. */
  private record Side(Column<?> column, Map<Object, Integer> places, String label) {
    static Side of(Column<?> column, String label) {
      Stream<?> values = column.asList().stream().distinct();
      Map<Object, Integer> places = new LinkedHashMap<>();
      (column instanceof NumericColumn ? values.sorted() : values)
          .forEachOrdered(v -> places.put(v, places.size()));
      return new Side(column, places, label);
    }

    int place(int row) {
      return Objects.requireNonNull(places.get(column.get(row)));
    }

    /** Even steps get a number line, and anything else a label for each cell. */
    Frame.Side frame(double spacing) {
      double[] at =
          places.keySet().stream()
              .mapToDouble(v -> v instanceof Number n ? n.doubleValue() : Double.NaN)
              .toArray();
      double step = (at[at.length - 1] - at[0]) / (at.length - 1);
      return at.length > 8
              && IntStream.range(0, at.length)
                  .allMatch(k -> Math.abs(at[k] - at[0] - k * step) < step / 100)
          ? Frame.Side.of(
              new Axis(at[0] - step / 2, at[at.length - 1] + step / 2, false, label), spacing)
          : Frame.Side.of(
              label,
              places.keySet().stream()
                  .map(v -> v instanceof Number n ? Axis.number(n.doubleValue()) : v.toString())
                  .toList());
    }
  }

  @Override
  public void plan(Session session) {
    data.plan().accept(session);
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Table table = data.table().apply(session);
    Columns columns = data.columns();
    List<String> others =
        Groups.varying(
            table, columns.keys().stream().filter(key -> !columns.withZipped(x, y).contains(key)));
    if (!others.isEmpty()) {
      throw new InputException(
          "an image needs one value in each cell, and there is one for each %s; pick one with where(\"%2$s\", …), or use meanOver(\"%2$s\")"
              .formatted(String.join(" and ", others), others.get(0)));
    }
    if (!columns.keys().containsAll(List.of(x, y)) || x.equals(y) || table.isEmpty()) {
      throw new InputException(
          "an image needs rows, and two sides out of: " + String.join(", ", columns.keys()));
    }
    Side across = Side.of(table.column(x), look.x().label().orElse(columns.label(x)));
    Side up = Side.of(table.column(y), columns.label(y));
    if ((long) across.places.size() * up.places.size() > MOST_CELLS) {
      throw new InputException(
          "an image may have " + MOST_CELLS + " cells; record fewer renditions or neurons");
    }
    double[] values = Groups.numbers(table, value).asDoubleArray();
    double[][] cells = new double[up.places.size()][across.places.size()];
    Stream.of(cells).forEach(row -> Arrays.fill(row, Double.NaN));
    BitSet diverged = new BitSet();
    BitSet filled = new BitSet();
    for (int row = 0; row < values.length; row++) {
      int cell = up.place(row) * cells[0].length + across.place(row);
      if (filled.get(cell)) {
        throw new InputException(
            "an image needs one value in each cell, and several rows have %s; name the column that tells them apart, as in Data.of(table, \"bird\"), and use where or meanOver"
                .formatted(Groups.label(table, columns, List.of(x, y), row)));
      }
      filled.set(cell);
      cells[up.place(row)][across.place(row)] = values[row];
      diverged.set(cell, Groups.any(table, Columns.DIVERGED, new int[] {row}));
    }
    return new Drawing(
        new HeatMap(
            cells,
            (row, column) -> diverged.get(row * cells[0].length + column),
            new Frame(across.frame(5.6 * Style.SMALL), up.frame(3.2 * Style.SMALL), Style.SMALL),
            look,
            columns.label(value)),
        table.selectColumns(Stream.of(x, y, value).distinct().toArray(String[]::new)));
  }
}
