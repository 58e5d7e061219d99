package twostage.internal.draw.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Style;

/** Points of a plot, and how they are drawn. */
public final class Series {
  /** The ways to draw points. */
  public enum Kind {
    LINE,
    DASHED,
    /**
     * An error bar. Unlike a line, it does not become a dot when it is short, which would pass for
     * a value.
     */
    BAR,
    POINTS,
    /** The points are the corners of a filled shape. */
    AREA
  }

  final Kind kind;
  final String label;
  final Color colour;
  final double width;
  final double[] x;
  final double[] y;

  /**
   * A series; {@code width} is a line's, or a point's diameter. With a label it is in the legend.
   */
  public Series(Kind kind, String label, Color colour, double width, double[] x, double[] y) {
    this.kind = kind;
    this.label = label;
    this.colour = colour;
    this.width = width;
    this.x = x;
    this.y = y;
  }

  /** A line of the usual width. */
  public static Series line(String label, Color colour, double[] x, double[] y) {
    return new Series(Kind.LINE, label, colour, Style.LINE, x, y);
  }

  /** An error bar. */
  public static Series bar(Color colour, double width, double x, double low, double high) {
    return new Series(Kind.BAR, "", colour, width, new double[] {x, x}, new double[] {low, high});
  }

  /** One point. */
  public static Series point(String label, Color colour, double diameter, double x, double y) {
    return new Series(Kind.POINTS, label, colour, diameter, new double[] {x}, new double[] {y});
  }

  /** The band between two curves. */
  public static Series band(Color colour, double[] x, double[] low, double[] high) {
    int n = x.length;
    if (n == 1 && low[0] < high[0]) {
      // A band of no width would not be seen.
      return new Series(
          Kind.LINE,
          "",
          Style.veil(colour),
          3,
          new double[] {x[0], x[0]},
          new double[] {low[0], high[0]});
    }
    IntUnaryOperator around = k -> k < n ? k : 2 * n - 1 - k;
    return new Series(
        Kind.AREA,
        "",
        Style.veil(colour),
        0,
        IntStream.range(0, 2 * n).mapToDouble(k -> x[around.applyAsInt(k)]).toArray(),
        IntStream.range(0, 2 * n)
            .mapToDouble(k -> (k < n ? low : high)[around.applyAsInt(k)])
            .toArray());
  }

  /** 0, step, 2·step, … */
  public static double[] ramp(int count, double step) {
    return IntStream.range(0, count).mapToDouble(k -> k * step).toArray();
  }

  BasicStroke stroke() {
    return kind == Kind.DASHED ? Canvas.dashed(width) : Canvas.solid(width);
  }

  void paintKey(Canvas canvas, Box key) {
    if (kind == Kind.POINTS) {
      canvas.dot(key.across(0.7), key.up(0.5), width / 2, colour);
    } else if (kind == Kind.AREA) {
      canvas.fill(key.shrink(3, 2, 0, 2).shape(), colour);
    } else {
      canvas.stroke(
          new Line2D.Double(key.x(), key.up(0.5), key.right(), key.up(0.5)), colour, stroke());
    }
  }
}
