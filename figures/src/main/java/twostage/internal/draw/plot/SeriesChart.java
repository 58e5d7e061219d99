package twostage.internal.draw.plot;

import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;

/** Has XChart draw series so that its plot fills an area exactly. */
public final class SeriesChart {
  /** XChart works in whole pixels; this many make a point. */
  private static final int PIXELS = 20;

  private static final double EDGE = 1e-9;

  private SeriesChart() {}

  /** Draws the series in order. */
  public static void paint(Canvas canvas, Box area, Axis x, Axis y, List<Series> all) {
    int width = (int) Math.ceil(area.width() * PIXELS);
    int height = (int) Math.ceil(area.height() * PIXELS);
    XYChart chart = new XYChart(width, height);
    bare(chart.getStyler());
    for (Series series : all) {
      add(chart, series, x, y, area);
    }
    if (!chart.getSeriesCollection().isEmpty()) {
      canvas.clipped(
          area.shrink(
              margin(all, s -> s.x, x, share -> share < -EDGE),
              margin(all, s -> s.y, y, share -> share > 1 + EDGE),
              margin(all, s -> s.x, x, share -> share > 1 + EDGE),
              margin(all, s -> s.y, y, share -> share < -EDGE)),
          () ->
              ShapeCatcher.replay(
                  g -> chart.paint(g, width, height),
                  canvas,
                  new AffineTransform(
                      area.width() / width, 0, 0, area.height() / height, area.x(), area.y())));
    }
  }

  /**
   * A line or dot on an edge keeps its width, unless something runs over that edge and must be cut
   * there.
   */
  private static double margin(
      List<Series> all, Function<Series, double[]> values, Axis axis, DoublePredicate beyond) {
    return all.stream()
            .map(values)
            .flatMapToDouble(DoubleStream::of)
            .filter(axis::canShow)
            .map(axis::share)
            .anyMatch(beyond)
        ? 0
        : -2;
  }

  /** Values reach XChart as shares of their axes, so it never meets what it throws on. */
  private static void bare(XYStyler style) {
    style.setXAxisMin(0.0).setXAxisMax(1.0).setYAxisMin(0.0).setYAxisMax(1.0);
    style
        .setAxisTicksVisible(false)
        .setAxisTitlesVisible(false)
        .setPlotGridLinesVisible(false)
        .setPlotTicksMarksVisible(false)
        .setPlotMargin(0);
    style
        .setLegendVisible(false)
        .setChartTitleVisible(false)
        .setChartPadding(0)
        .setPlotBorderVisible(false)
        .setPlotContentSize(1);
    // Hidden ticks are still worked out, unless they would be further apart than the plot is wide.
    style
        .setXAxisTickMarkSpacingHint(Integer.MAX_VALUE)
        .setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    style
        .setChartBackgroundColor(ShapeCatcher.NOTHING)
        .setPlotBackgroundColor(ShapeCatcher.NOTHING);
  }

  private static void add(XYChart chart, Series series, Axis x, Axis y, Box area) {
    if (series.kind == Series.Kind.AREA) {
      int[] corners =
          IntStream.range(0, series.x.length)
              .filter(k -> x.canShow(series.x[k]) && !Double.isNaN(series.y[k]))
              .toArray();
      add(
          chart,
          series,
          XYSeries.XYSeriesRenderStyle.PolygonArea,
          IntStream.of(corners).mapToDouble(k -> x.share(series.x[k])).toArray(),
          IntStream.of(corners)
              .mapToDouble(
                  k -> y.canShow(series.y[k]) ? y.share(series.y[k]) : series.y[k] > 0 ? 1 : 0)
              .toArray());
      return;
    }
    Strokes strokes = new Strokes(series, x, y, area);
    for (boolean dots : List.of(false, true)) {
      int[] points = dots ? strokes.dots() : strokes.line();
      add(
          chart,
          series,
          dots ? XYSeries.XYSeriesRenderStyle.Scatter : XYSeries.XYSeriesRenderStyle.Line,
          IntStream.of(points)
              .mapToDouble(k -> k == Strokes.GAP ? 0 : x.share(series.x[k]))
              .toArray(),
          IntStream.of(points)
              .mapToDouble(k -> k == Strokes.GAP ? Double.NaN : y.share(series.y[k]))
              .toArray());
    }
  }

  private static void add(
      XYChart chart, Series series, XYSeries.XYSeriesRenderStyle style, double[] xs, double[] ys) {
    if (xs.length == 0) {
      return;
    }
    boolean dots = style == XYSeries.XYSeriesRenderStyle.Scatter;
    XYSeries drawn =
        chart.addSeries(
            "series " + chart.getSeriesCollection().size(),
            xs,
            DoubleStream.of(ys).map(share -> Math.max(-100, Math.min(100, share))).toArray());
    drawn.setXYSeriesRenderStyle(style);
    drawn.setMarker(dots ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE).setMarkerColor(series.colour);
    drawn
        .setLineColor(series.kind == Series.Kind.AREA ? ShapeCatcher.NOTHING : series.colour)
        .setLineStyle(series.stroke())
        .setFillColor(series.colour);
    if (dots) {
      chart.getStyler().setMarkerSize((int) (Math.max(2.5, series.width) * PIXELS));
    }
  }
}
