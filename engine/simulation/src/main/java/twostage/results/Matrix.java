package twostage.results;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable table of numbers. */
public final class Matrix {
  private final int columns;
  private final double[] values;

  /** Gives a matrix's entries. */
  @FunctionalInterface
  public interface Entries {
    /** The entry in a row and column. */
    double at(int row, int column);
  }

  private Matrix(int columns, double[] values) {
    this.columns = columns;
    this.values = values;
  }

  /** A copy of values given row by row. */
  public static Matrix of(int columns, double[] values) {
    if (columns < 1 || values.length % columns != 0) {
      throw new IllegalArgumentException(values.length + " values do not fill rows of " + columns);
    }
    return new Matrix(columns, values.clone());
  }

  /** A matrix with these entries. */
  public static Matrix of(int rows, int columns, Entries entries) {
    double[] values = new double[rows * columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        values[row * columns + column] = entries.at(row, column);
      }
    }
    return new Matrix(columns, values);
  }

  /** The number of rows. */
  public int rows() {
    return values.length / columns;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** One entry. */
  public double at(int row, int column) {
    return values[row * columns + Objects.checkIndex(column, columns)];
  }

  /** A copy of a row. */
  public double[] row(int row) {
    return Arrays.copyOfRange(
        values, Objects.checkIndex(row, rows()) * columns, (row + 1) * columns);
  }

  /** A copy of a column. */
  public double[] column(int column) {
    double[] copy = new double[rows()];
    Arrays.setAll(copy, row -> at(row, column));
    return copy;
  }

  /** A copy of all entries, row by row. */
  public double[] toArray() {
    return values.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix that
        && columns == that.columns
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return rows() + " × " + columns + " matrix";
  }
}
