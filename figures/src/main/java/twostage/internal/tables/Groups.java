package twostage.internal.tables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import twostage.InputException;
import twostage.internal.draw.Axis;

/** The rows of a table that agree in some columns. */
public final class Groups {
  private Groups() {}

  /** Each group's rows, in the order in which the groups first appear. */
  public static List<int[]> of(Table table, Collection<String> columns) {
    return of(table, columns, IntStream.range(0, table.rowCount()).toArray());
  }

  /** The same among some rows. */
  public static List<int[]> of(Table table, Collection<String> columns, int[] rows) {
    List<Column<?>> used = columns.stream().<Column<?>>map(table::column).toList();
    Map<List<Object>, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int row : rows) {
      List<Object> key = new ArrayList<>(used.size());
      used.forEach(column -> key.add(column.get(row)));
      groups.computeIfAbsent(key, k -> IntStream.builder()).add(row);
    }
    return groups.values().stream().map(group -> group.build().toArray()).toList();
  }

  /** Those of some columns in which not all rows agree. */
  public static List<String> varying(Table table, Stream<String> columns) {
    return columns.filter(name -> table.column(name).countUnique() > 1).toList();
  }

  /** Whether a flag is set in any of some rows. */
  public static boolean any(Table table, String flag, int[] rows) {
    return table.containsColumn(flag)
        && IntStream.of(rows).anyMatch(table.booleanColumn(flag)::get);
  }

  /** A column of numbers. */
  public static NumericColumn<?> numbers(Table table, String name) {
    if (table.column(name) instanceof NumericColumn<?> numbers) {
      return numbers;
    }
    throw new InputException(
        "the column " + name + " has names, and numbers are needed here; for names, use compare");
  }

  /** A row's place in some columns, for a legend. */
  public static String label(Table table, Columns columns, List<String> names, int row) {
    return names.stream()
        .map(
            name -> {
              String title = columns.label(name);
              if (!(table.column(name) instanceof NumericColumn<?> numbers)) {
                return (title.isEmpty() ? "" : title + " = ") + table.column(name).getString(row);
              }
              return name.equals(Columns.RENDITION) && numbers.getDouble(row) < 0
                  ? "Start"
                  : title.replaceFirst(" \\(.*\\)$", "")
                      + (name.matches("[a-z]+") ? " " : " = ")
                      + Axis.number(numbers.getDouble(row))
                      + (title.endsWith(")") ? title.replaceFirst(".* \\((.*)\\)$", " $1") : "");
            })
        .collect(Collectors.joining(", "));
  }
}
