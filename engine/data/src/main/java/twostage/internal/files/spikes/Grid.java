package twostage.internal.files.spikes;

import java.util.stream.IntStream;
import twostage.InputException;

/** Rows of cells, from text or from a matrix. Rows may differ in length. */
public interface Grid {
  int rows();

  /** The cells of a row, without empty ones at its end. */
  int width(int row);

  /** A cell's number at a glance; NaN if it has none, or is beyond the row's end. */
  double value(int row, int column);

  /** A cell as it is written; "" if it is empty. */
  String text(int row, int column);

  /** A cell that must be a time. */
  double time(int row, int column);

  /** A mistake in a row. */
  InputException mistake(int row, String cause);

  /** Whether a cell is empty or NaN, as short trains are padded. */
  default boolean isGap(int row, int column) {
    return Double.isNaN(value(row, column)) && text(row, column).matches("(?i)|nan?");
  }

  /** The cells of the longest row. */
  default int columns() {
    return IntStream.range(0, rows()).map(this::width).max().orElse(0);
  }
}
