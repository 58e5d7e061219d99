package twostage.internal.draw;

import java.util.stream.DoubleStream;

/** The key to a colour scale, to the right of a plotting area. */
public final class ColourBar {
  /** The room that it takes. */
  public static final double WIDTH = 40;

  private static final int STEPS = 128;
  private static final double BAR = 7;

  private ColourBar() {}

  /** Draws the bar, with a point at each end beyond which there are values. */
  public static void paint(Canvas canvas, Box area, Axis scale, double[] values) {
    paint(
        canvas,
        area,
        scale,
        DoubleStream.of(values).anyMatch(v -> scale.canShow(v) && v < scale.min()),
        DoubleStream.of(values).anyMatch(v -> scale.canShow(v) && v > scale.max()));
  }

  /** The same, for a caller that knows which ends those are. */
  public static void paint(Canvas canvas, Box area, Axis scale, boolean below, boolean above) {
    Box bar = new Box(area.right() + 7, area.y() + BAR, BAR, area.height() - 2 * BAR);
    // Each strip reaches the top, so that no seam shows between two.
    for (int k = 0; k < STEPS; k++) {
      canvas.fill(
          bar.shrink(0, 0, 0, bar.height() * k / STEPS).shape(), Style.scale(k / (STEPS - 1.0)));
    }
    if (above) {
      canvas.triangle(bar.across(0.5), bar.y() - BAR + 0.2, 0, -BAR, Style.scale(1));
    }
    if (below) {
      canvas.triangle(bar.across(0.5), bar.bottom() + BAR - 0.2, 0, BAR, Style.scale(0));
    }
    for (Axis.Tick tick : scale.ticks(bar.height() / 22)) {
      double y = bar.up(tick.share());
      canvas.line(
          bar.right(),
          y,
          bar.right() + (tick.label().isEmpty() ? 1 : 2),
          y,
          Style.INK,
          Style.HAIRLINE);
      canvas.text(
          new Text(tick.label(), Style.SMALL).within(17), bar.right() + 3.5, y, Canvas.LEFT);
    }
    canvas.upward(
        new Text(scale.label(), Style.TEXT).within(area.height()),
        bar.right() + 26,
        bar.up(0.5),
        Canvas.CENTRE);
  }
}
