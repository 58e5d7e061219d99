package twostage.internal.files.spikes;

import twostage.InputException;

/** A grid of rows that are all alike in length, from a column on, with its rows as columns. */
record Transposed(Grid grid, int first) implements Grid {
  @Override
  public int rows() {
    return grid.width(0) - first;
  }

  @Override
  public int width(int row) {
    return grid.rows();
  }

  @Override
  public double value(int row, int column) {
    return grid.value(column, first + row);
  }

  @Override
  public String text(int row, int column) {
    return grid.text(column, first + row);
  }

  @Override
  public double time(int row, int column) {
    return grid.time(column, first + row);
  }

  @Override
  public InputException mistake(int row, String cause) {
    return grid.mistake(0, cause);
  }
}
