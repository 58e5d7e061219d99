package twostage.internal.files.spikes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.base.Numbers;
import twostage.base.Spelling;

/**
 * A column of a grid, with the name that a header or a variable gives it, or else its number from
 * 1.
 */
public record Field(String name, Grid grid, int column, Optional<Double> unit) {
  /** Each row's value as a number from 0, and what those stand for. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Codes(int[] rows, List<String> labels) {}

  /** The columns of a grid that has no header. */
  static List<Field> numbered(Grid grid, int first, Optional<Double> unit) {
    return IntStream.range(first, grid.columns())
        .mapToObj(c -> new Field(Integer.toString(c + 1), grid, c, unit))
        .toList();
  }

  boolean isCalled(String given) {
    return Spelling.plain(name).equals(Spelling.plain(given))
        || given.equals(Integer.toString(column + 1));
  }

  boolean hasName() {
    return !name.equals(Integer.toString(column + 1));
  }

  DoubleStream values() {
    return IntStream.range(0, grid.rows()).mapToDouble(row -> grid.value(row, column));
  }

  /** Nothing if it has more than {@code most} different values. */
  Optional<Codes> codes(int most) {
    Map<String, Integer> known = new LinkedHashMap<>();
    int[] rows = new int[grid.rows()];
    for (int row = 0; row < rows.length && known.size() <= most; row++) {
      // Without a header, the program that wrote 3.0 meant the neuron 3.
      String text = grid.text(row, column);
      rows[row] =
          known.computeIfAbsent(
              !hasName() && text.contains(".") && !Double.isNaN(grid.value(row, column))
                  ? Numbers.exact(grid.value(row, column))
                  : text,
              t -> known.size());
    }
    return known.size() > most
        ? Optional.empty()
        : Optional.of(new Codes(rows, List.copyOf(known.keySet())));
  }

  /**
   * Whether it is words or whole numbers that repeat, as the names of trains do and times do not.
   */
  boolean isLabels() {
    return values().allMatch(v -> Double.isNaN(v) || v == Math.rint(v))
        && IntStream.range(0, grid.rows()).noneMatch(row -> grid.isGap(row, column))
        && codes(2 * grid.rows() / 3).isPresent();
  }
}
