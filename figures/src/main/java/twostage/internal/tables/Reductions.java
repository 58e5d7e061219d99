package twostage.internal.tables;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.CaseUtils;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.results.Renditions;
import twostage.settings.Quantity;

/** Tables that are made from tables. */
public final class Reductions {
  private Reductions() {}

  /** The rows that have one of some values in a column. */
  public static Source where(Source source, String given, List<?> values) {
    String name = source.columns().find(given);
    if (name.equals(Columns.RENDITION)
        && values.stream()
            .anyMatch(value -> value instanceof Integer r && Renditions.isFromEnd(r))) {
      throw new InputException(
          "give a rendition's number, or \"start\"; for the last alone, record only that, as in \"weights:last\"");
    }
    return source.then(
        source.columns(),
        table -> {
          Column<?> column = table.column(name);
          List<int[]> found =
              values.stream()
                  .map(
                      value ->
                          IntStream.range(0, table.rowCount())
                              .filter(row -> is(column, row, value))
                              .toArray())
                  .toList();
          for (int k = 0; k < values.size(); k++) {
            if (found.get(k).length == 0) {
              throw new InputException(
                  "no row has %s = %s; there are %s"
                      .formatted(
                          name,
                          values.get(k),
                          Spelling.brief(column.unique().asList().toString())));
            }
          }
          return rows(
              table, found.stream().flatMapToInt(IntStream::of).sorted().distinct().toArray());
        });
  }

  private static boolean is(Column<?> column, int row, Object value) {
    if (column instanceof NumericColumn<?> numbers) {
      if (value.equals("start")) {
        return column.name().equals(Columns.RENDITION) && numbers.getDouble(row) < 0;
      }
      return value instanceof Quantity q
          ? numbers.getDouble(row) == q.value()
          : value instanceof Number n && numbers.getDouble(row) == n.doubleValue();
    }
    return column
        .getString(row)
        .equals(
            value instanceof Enum<?> word
                ? CaseUtils.toCamelCase(word.name(), false, '_')
                : value.toString());
  }

  private static Table rows(Table table, int[] rows) {
    return Table.create(table.name(), table.columns().stream().map(column -> column.subset(rows)));
  }

  /**
   * The means of the values over some keys. One that is infinite or missing makes the mean so too.
   */
  public static Source mean(Source source, List<String> given) {
    List<String> over =
        source
            .columns()
            .withZipped(given.stream().map(name -> key(source, name)).toArray(String[]::new));
    Columns left = source.columns().without(over);
    if (left.values().isEmpty()) {
      throw new InputException(
          "spikes have no value to average; measure them with firingRate or spikeStatistic");
    }
    return source.then(
        left,
        table -> {
          List<int[]> groups = groups(table, left, over);
          Table means =
              rows(table, groups.stream().mapToInt(group -> group[0]).toArray())
                  .removeColumns(over.toArray(String[]::new));
          for (String name : left.values()) {
            NumericColumn<?> values = Groups.numbers(table, name);
            means.replaceColumn(
                name,
                DoubleColumn.create(
                    name,
                    groups.stream()
                        .mapToDouble(
                            group ->
                                IntStream.of(group).mapToDouble(values::getDouble).sum()
                                    / group.length)));
          }
          Stream.of(Columns.DIVERGED, Columns.AT_EDGE)
              .filter(table::containsColumn)
              .forEach(
                  flag ->
                      means.replaceColumn(
                          flag,
                          BooleanColumn.create(
                              flag, groups.stream().map(group -> Groups.any(table, flag, group)))));
          return means;
        });
  }

  /**
   * Along one key, the row whose value times {@code sign} is least; that key becomes a value. Rows
   * that diverged are passed over, and where none is left the key has no value.
   */
  public static Source best(Source source, String givenValue, String givenKey, int sign) {
    String value = source.columns().find(givenValue);
    String over = key(source, givenKey);
    List<String> together = source.columns().withZipped(over);
    Columns left = source.columns().without(together);
    Columns chosenColumns = left;
    for (String name : together) {
      chosenColumns = chosenColumns.withValue(name, source.columns().label(name));
    }
    return source.then(
        chosenColumns,
        table -> {
          NumericColumn<?> values = Groups.numbers(table, value);
          NumericColumn<?> along = Groups.numbers(table, over);
          List<int[]> groups = groups(table, left, together);
          List<OptionalInt> best =
              groups.stream()
                  .map(
                      group ->
                          IntStream.of(group)
                              .filter(
                                  row ->
                                      Double.isFinite(values.getDouble(row))
                                          && !Groups.any(table, Columns.DIVERGED, new int[] {row}))
                              .reduce(
                                  (a, b) ->
                                      sign * values.getDouble(b) < sign * values.getDouble(a)
                                          ? b
                                          : a))
                  .toList();
          Table chosen =
              rows(
                  table,
                  IntStream.range(0, groups.size())
                      .map(k -> best.get(k).orElse(groups.get(k)[0]))
                      .toArray());
          DoubleColumn found =
              DoubleColumn.create(
                  over,
                  best.stream()
                      .mapToDouble(
                          row -> row.isEmpty() ? Double.NaN : along.getDouble(row.getAsInt())));
          BooleanColumn atEdge =
              BooleanColumn.create(
                  Columns.AT_EDGE,
                  IntStream.range(0, groups.size())
                      .mapToObj(
                          k -> {
                            DoubleSummaryStatistics tried =
                                IntStream.of(groups.get(k))
                                    .mapToDouble(along::getDouble)
                                    .summaryStatistics();
                            return found.getDouble(k) == tried.getMin()
                                || found.getDouble(k) == tried.getMax()
                                || Groups.any(chosen, Columns.AT_EDGE, new int[] {k});
                          }));
          chosen.replaceColumn(over, found);
          IntStream.range(0, best.size())
              .filter(k -> best.get(k).isEmpty())
              .forEach(k -> together.forEach(name -> chosen.column(name).setMissing(k)));
          return chosen.containsColumn(Columns.AT_EDGE)
              ? chosen.replaceColumn(Columns.AT_EDGE, atEdge)
              : chosen.addColumns(atEdge);
        });
  }

  /** The rows that a reduction joins. If another key keeps them all apart, it would do nothing. */
  private static List<int[]> groups(Table table, Columns left, List<String> over) {
    List<int[]> groups = Groups.of(table, left.keys());
    if (groups.size() == table.rowCount() && !Groups.varying(table, over.stream()).isEmpty()) {
      for (String other : left.keys()) {
        if (Groups.of(table, left.without(List.of(other)).keys()).size() < groups.size()
            && Groups.of(table, List.of(other)).stream()
                .allMatch(rows -> Groups.of(table, over, rows).size() == 1)) {
          throw new InputException(
              "the rows that differ in %s also differ in %s, so there is nothing to reduce; average over both, or give them the same %2$s"
                  .formatted(over.get(0), other));
        }
      }
    }
    return groups;
  }

  /** With one more column, computed from another. */
  public static Source derived(
      Source source, String label, String given, DoubleUnaryOperator formula) {
    String from = source.columns().find(given);
    String name = Columns.nameOf(label);
    return source.then(
        source.columns().withValue(name, label),
        table ->
            table.addColumns(
                DoubleColumn.create(
                    name,
                    DoubleStream.of(Groups.numbers(table, from).asDoubleArray()).map(formula))));
  }

  private static String key(Source source, String given) {
    String name = source.columns().find(given);
    if (!source.columns().keys().contains(name)) {
      throw new InputException(
          "%s was measured, so there is nothing to reduce along it; give one of %s"
              .formatted(name, String.join(", ", source.columns().keys())));
    }
    return name;
  }
}
