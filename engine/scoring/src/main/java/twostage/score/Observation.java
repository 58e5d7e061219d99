package twostage.score;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Warnings;
import twostage.internal.files.DataTable;
import twostage.internal.files.workbooks.Workbook;

/**
 * One number from real birds.
 *
 * @param se its standard error
 * @param place where it was given, for messages
 */
public record Observation(String benchmark, Point point, double value, double se, String place) {
  /** Refuses one that nothing could be scored against. */
  public Observation {
    if (!Double.isFinite(value) || !(se > 0 && se < Double.POSITIVE_INFINITY)) {
      throw new InputException(
              Double.isFinite(value)
                  ? "se is %s; an observation needs a positive error".formatted(Numbers.exact(se))
                  : "value is %s; give a finite number".formatted(value))
          .at(place);
    }
  }

  /** The rows of a table of value and se, and perhaps benchmark, condition and x. */
  static List<Observation> read(Path file, String usualBenchmark) {
    DataTable table = DataTable.read(file, Workbook.textOf(file), "value", "se");
    table
        .passedOver("benchmark", "condition", "x")
        .ifPresent(message -> Warnings.tell("", message));
    BiFunction<String, Integer, Optional<String>> cell =
        (column, row) ->
            table.columns().contains(column)
                ? Optional.of(table.text(column).get(row))
                : Optional.empty();
    return IntStream.range(0, table.rows())
        .mapToObj(
            row -> {
              Point point;
              try {
                point =
                    new Point(
                        cell.apply("condition", row).orElse(""), cell.apply("x", row).orElse(""));
              } catch (InputException e) {
                throw e.at(table.place(row));
              }
              return new Observation(
                  cell.apply("benchmark", row).orElse(usualBenchmark),
                  point,
                  table.numbers("value")[row],
                  table.numbers("se")[row],
                  table.place(row));
            })
        .toList();
  }
}
