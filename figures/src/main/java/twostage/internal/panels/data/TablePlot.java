package twostage.internal.panels.data;

import java.util.List;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.lab.Session;

/** Columns of any table against another, as lines or points. */
public record TablePlot(Table table, boolean points, String x, List<String> ys)
    implements Content.OnePlot {
  public TablePlot {
    List<String> numeric = requireNumbers(table, Stream.concat(Stream.of(x), ys.stream()).toList());
    ys = ys.isEmpty() ? numeric.stream().filter(name -> !name.equals(x)).toList() : List.copyOf(ys);
    table =
        table
            .selectColumns(
                Stream.concat(Stream.of(x), ys.stream()).distinct().toArray(String[]::new))
            .copy();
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

  @Override
  public Drawing draw(Session session, Look look) {
    Plot plot = new Plot(look, x, ys.size() == 1 ? ys.get(0) : "");
    for (int k = 0; k < ys.size(); k++) {
      plot.add(
          new Series(
              points ? Series.Kind.POINTS : Series.Kind.LINE,
              ys.size() == 1 ? "" : ys.get(k),
              look.colour(k, ys.size()),
              points ? 3 : Style.LINE,
              table.numberColumn(x).asDoubleArray(),
              table.numberColumn(ys.get(k)).asDoubleArray()));
    }
    return new Drawing(plot, table);
  }
}
