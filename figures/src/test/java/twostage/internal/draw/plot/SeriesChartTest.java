package twostage.internal.draw.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Page;
import twostage.internal.draw.Style;

/** Every value that the axes can show leaves ink where it belongs. */
class SeriesChartTest {
  private static final double NAN = Double.NaN;
  private static final Axis X = new Axis(0, 10, false, "");
  private static final Axis LOG = new Axis(0.1, 1000, true, "");

  private static Predicate<Point2D.Double> inked(Axis x, Series series) {
    BufferedImage image =
        new Page(200, 100, (canvas, box) -> SeriesChart.paint(canvas, box, x, LOG, List.of(series)))
            .image(4);
    return point ->
        image.getRGB((int) (800 * x.share(point.x)), (int) (400 * (1 - LOG.share(point.y))))
            != Color.WHITE.getRGB();
  }

  @ParameterizedTest
  @ValueSource(doubles = {NAN, Double.POSITIVE_INFINITY, 0, -1})
  void aValueBetweenTwoGapsIsADot(double gap) {
    Predicate<Point2D.Double> ink =
        inked(
            X,
            Series.line(
                "",
                Style.INK,
                new double[] {1, 2, 3, 4, 5, 6},
                new double[] {1, gap, 10, gap, 100, 100}));
    assertThat(ink)
        .accepts(at(1.0, 1.0))
        .accepts(at(3.0, 10.0))
        .accepts(at(5.5, 100.0))
        .rejects(at(2.0, Math.sqrt(10)));
  }

  @Test
  void aShortErrorBarIsNoDot() {
    assertThat(inked(X, Series.bar(Style.INK, 0.6, 5, 10, 10.01))).rejects(at(5.04, 10.0));
    assertThat(inked(X, Series.line("", Style.INK, new double[] {5, 5}, new double[] {10, 10.01})))
        .accepts(at(5.04, 10.0));
  }

  @Test
  void aMissingXEndsTheLineAndARepeatedPointIsSeen() {
    assertThat(
            inked(
                X,
                Series.line(
                    "", Style.INK, new double[] {1, 1, NAN, 5}, new double[] {10, 10, 10, 10})))
        .accepts(at(1.0, 10.0))
        .accepts(at(5.0, 10.0))
        .rejects(at(3.0, 10.0));
  }

  @Test
  void thinningALongLineLosesNoPeakOrLoneValueEvenCloseUp() {
    double[] x = Series.ramp(100_000, 1e-4);
    double[] y = new double[x.length];
    Arrays.setAll(
        y, k -> k % 100 == 0 ? NAN : k % 100 == 10 || k % 100 == 20 ? 100 : k > 70_000 ? 0 : 1);
    Series line = Series.line("", Style.INK, x, y);
    assertThat(inked(X, line)).accepts(at(5.001, 50.0)).accepts(at(8.001, 100.0));
    assertThat(inked(new Axis(5, 5.01, false, ""), line))
        .accepts(at(5.001, 50.0))
        .accepts(at(5.002, 50.0))
        .rejects(at(5.0015, 50.0));
  }

  @Test
  void theRangeOfSeedsAtOnePointIsSeen() {
    assertThat(
            inked(
                X, Series.band(Style.INK, new double[] {5}, new double[] {1}, new double[] {100})))
        .accepts(at(5.0, 10.0));
  }

  private static Point2D.Double at(double x, double y) {
    return new Point2D.Double(x, y);
  }
}
