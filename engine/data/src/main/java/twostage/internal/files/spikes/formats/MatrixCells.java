package twostage.internal.files.spikes.formats;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.internal.files.spikes.Field;
import twostage.internal.files.spikes.Grid;

/**
 * An array as a grid.
 *
 * @param where the file and variable, for messages
 */
record MatrixCells(
    int rows, int columns, IntToDoubleFunction numbers, IntFunction<String> texts, String where)
    implements Grid {
  /** From numbers that are stored column by column. */
  static MatrixCells of(int rows, double[] values, String where) {
    return new MatrixCells(
        rows,
        rows == 0 ? 0 : values.length / rows,
        k -> values[k],
        k -> Numbers.exact(values[k]),
        where);
  }

  static Field field(String name, double[] values, Optional<Double> unit, String where) {
    return new Field(name, of(values.length, values, where), 0, unit);
  }

  @Override
  public int width(int row) {
    return columns;
  }

  @Override
  public double value(int row, int column) {
    return numbers.applyAsDouble(column * rows + row);
  }

  @Override
  public String text(int row, int column) {
    return texts.apply(column * rows + row);
  }

  @Override
  public double time(int row, int column) {
    if (!Double.isFinite(value(row, column))) {
      throw mistake(
          row,
          "the time in row %d is %s; give a finite number".formatted(row + 1, text(row, column)));
    }
    return value(row, column);
  }

  @Override
  public InputException mistake(int row, String cause) {
    return new InputException(cause).at(where);
  }
}
