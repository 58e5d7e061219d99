package twostage.internal.panels.charts;

import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Look;
import twostage.internal.draw.plot.Plot;
import twostage.internal.panels.Bins;
import twostage.internal.panels.Content;
import twostage.internal.tables.Columns;
import twostage.internal.tables.Groups;
import twostage.internal.tables.Source;
import twostage.lab.Session;

/** The distribution of a column, apart for each value of some others and pooled over the rest. */
public record Histogram(Source data, String value, List<String> by) implements Content.OnePlot {
  private static final int MOST_GROUPS = 14;

  public Histogram {
    value = data.columns().find(value);
    by = by.stream().map(data.columns()::find).toList();
  }

  @Override
  public void plan(Session session) {
    data.plan().accept(session);
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Table table = data.table().apply(session);
    List<int[]> groups = Groups.of(table, by);
    if (groups.size() > MOST_GROUPS) {
      throw new InputException(
          "that is %d histograms, and the limit is %d; pick some with where"
              .formatted(groups.size(), MOST_GROUPS));
    }
    NumericColumn<?> values = Groups.numbers(table, value);
    List<double[]> samples =
        groups.stream()
            .map(rows -> IntStream.of(rows).mapToDouble(values::getDouble).toArray())
            .toList();
    Bins bins = new Bins(samples, look.x().isLog(false));
    Plot plot = new Plot(look, data.columns().label(value), "Share").fromZero();
    Table shares = bins.table();
    for (int k = 0; k < groups.size(); k++) {
      String label = Groups.label(table, data.columns(), by, groups.get(k)[0]);
      shares.addColumns(
          DoubleColumn.create(
              ("share " + label).strip(),
              bins.add(plot, samples.get(k), label, look.colour(k, groups.size()))));
      if (Groups.any(table, Columns.DIVERGED, groups.get(k))) {
        plot.diverged(bins.end(), look.colour(k, groups.size()));
      }
    }
    return new Drawing(plot, shares);
  }
}
