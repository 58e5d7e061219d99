package twostage.internal.draw;

import java.awt.geom.AffineTransform;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Has XChart draw series so that its plot fills an area exactly. */
public final class SeriesChart {
  /** XChart works in whole pixels; this many make a point. */
  private static final int PIXELS = 20;

  /** Points per point of width beyond which a line is thinned to its extremes. */
  private static final int DENSITY = 4;

  private SeriesChart() {}

  /** Draws the series in order. */
  public static void paint(Canvas canvas, Box area, Axis x, Axis y, List<Series> all) {
    int width = (int) Math.ceil(area.width() * PIXELS);
    int height = (int) Math.ceil(area.height() * PIXELS);
    XYChart chart = new XYChart(width, height);
    bare(chart.getStyler());
    for (Series series : all) {
      add(chart, series, x, y, area.width());
    }
    if (!chart.getSeriesCollection().isEmpty()) {
      // A little beyond the area, so that a line on its edge keeps its width.
      canvas.clipped(
          area.shrink(-2, -2, -2, -2),
          () ->
              ShapeCatcher.replay(
                  g -> chart.paint(g, width, height),
                  canvas,
                  new AffineTransform(
                      area.width() / width, 0, 0, area.height() / height, area.x(), area.y())));
    }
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

  private static void add(XYChart chart, Series series, Axis x, Axis y, double width) {
    boolean area = series.kind == Series.Kind.AREA;
    int[] kept =
        IntStream.of(
                series.kind == Series.Kind.LINE || series.kind == Series.Kind.DASHED
                    ? thinned(series.y, (int) (width * DENSITY))
                    : IntStream.range(0, series.x.length).toArray())
            .filter(k -> x.canShow(series.x[k]) && !(area && Double.isNaN(series.y[k])))
            .toArray();
    double[] ys =
        IntStream.of(kept)
            .mapToDouble(
                k ->
                    y.canShow(series.y[k])
                        ? y.share(series.y[k])
                        : !area ? Double.NaN : series.y[k] > 0 ? 1 : 0)
            .map(share -> Math.max(-100, Math.min(100, share)))
            .toArray();
    if (DoubleStream.of(ys).allMatch(Double::isNaN)) {
      return;
    }
    XYSeries drawn =
        chart.addSeries(
            "series " + chart.getSeriesCollection().size(),
            IntStream.of(kept).mapToDouble(k -> x.share(series.x[k])).toArray(),
            ys);
    boolean points = series.kind == Series.Kind.POINTS || (kept.length == 1 && !area);
    drawn.setXYSeriesRenderStyle(
        area
            ? XYSeries.XYSeriesRenderStyle.PolygonArea
            : points ? XYSeries.XYSeriesRenderStyle.Scatter : XYSeries.XYSeriesRenderStyle.Line);
    drawn
        .setMarker(points ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
        .setMarkerColor(series.colour);
    drawn
        .setLineColor(area ? ShapeCatcher.NOTHING : series.colour)
        .setLineStyle(series.stroke())
        .setFillColor(series.colour);
    if (points) {
      chart.getStyler().setMarkerSize((int) (Math.max(2.5, series.width) * PIXELS));
    }
  }

  /** The ends, and each stretch's lowest, highest and first undefined point: the same picture. */
  private static int[] thinned(double[] y, int stretches) {
    int length = Math.max(1, y.length / Math.max(1, stretches));
    BitSet kept = new BitSet();
    for (int from = 0; from < y.length; from += length) {
      int low = from;
      int high = from;
      for (int k = from; k < Math.min(y.length, from + length); k++) {
        low = y[k] < y[low] ? k : low;
        high = y[k] > y[high] ? k : high;
        kept.set(k, k == 0 || k == y.length - 1 || Double.isNaN(y[k]) != Double.isNaN(y[k - 1]));
      }
      kept.set(low);
      kept.set(high);
    }
    return kept.stream().toArray();
  }
}
