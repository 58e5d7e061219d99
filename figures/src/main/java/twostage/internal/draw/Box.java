package twostage.internal.draw;

import java.awt.geom.Rectangle2D;

/** A rectangle; y grows downward. */
public record Box(double x, double y, double width, double height) {
  /** The right edge. */
  public double right() {
    return x + width;
  }

  /** The bottom edge. */
  public double bottom() {
    return y + height;
  }

  /** The x at a share of the width. */
  public double across(double share) {
    return x + share * width;
  }

  /** The y at a share of the height, from the bottom. */
  public double up(double share) {
    return bottom() - share * height;
  }

  /** The box inside these margins. */
  public Box shrink(double left, double top, double right, double bottom) {
    return new Box(
        x + left, y + top, Math.max(1, width - left - right), Math.max(1, height - top - bottom));
  }

  /** One cell of a grid over the box; row 0 is at the top. */
  public Box cell(int row, int rows, int column, int columns) {
    return new Box(
        x + width * column / columns, y + height * row / rows, width / columns, height / rows);
  }

  /** The box as a shape. */
  public Rectangle2D shape() {
    return new Rectangle2D.Double(x, y, width, height);
  }
}
