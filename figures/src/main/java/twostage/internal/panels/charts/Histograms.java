package twostage.internal.panels.charts;

import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.panels.Histogram;
import twostage.internal.tables.Columns;
import twostage.internal.tables.Groups;
import twostage.internal.tables.Source;

/** Histograms of a tidy table's column. */
public final class Histograms {
  private static final int MOST_GROUPS = 14;

  private Histograms() {}

  /** Of a column, apart for each value of some others and pooled over the rest. */
  public static Histogram of(Source data, String column, List<String> apart) {
    String value = data.columns().find(column);
    List<String> by = apart.stream().map(data.columns()::find).toList();
    return new Histogram(
        data.plan(),
        session -> {
          Table table = data.table().apply(session);
          List<int[]> groups = Groups.of(table, by);
          if (groups.size() > MOST_GROUPS) {
            throw new InputException(
                "that is %d histograms, and the limit is %d; pick some with where"
                    .formatted(groups.size(), MOST_GROUPS));
          }
          return groups.stream()
              .map(
                  rows ->
                      Histogram.Sample.of(
                          Groups.label(table, data.columns(), by, rows[0]),
                          List.of(
                              IntStream.of(rows)
                                  .mapToDouble(Groups.numbers(table, value)::getDouble)
                                  .toArray()),
                          Groups.any(table, Columns.DIVERGED, rows)))
              .toList();
        },
        data.columns().label(value),
        "Share");
  }
}
