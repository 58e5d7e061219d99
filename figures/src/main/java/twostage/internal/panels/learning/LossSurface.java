package twostage.internal.panels.learning;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.BivariateFunction;
import org.apache.commons.math3.analysis.interpolation.BicubicInterpolator;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.analysis.Landscape;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.ColourBar;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Legend;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Series;
import twostage.internal.draw.plot.SeriesChart;
import twostage.internal.panels.Content;
import twostage.lab.Session;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/**
 * The loss over two of student 0's weights, the others at their final values, with the path of
 * learning.
 */
public record LossSurface(Experiment experiment, int first, int second) implements Content {
  private static final int GRID = 41;
  private static final int PIXELS = 600;
  private static final int LEVELS = 14;
  private static final Recording PATH =
      Recording.of(Signal.WEIGHTS).and(Signal.WEIGHTS, Selection.all());

  @Override
  public void plan(Session session) {
    int count = session.adjusted(experiment).get(Keys.conductor.count);
    if (first == second || Math.min(first, second) < 0 || Math.max(first, second) >= count) {
      throw new InputException(
          "a loss surface needs two different conductors from 0 to %d, not %d and %d"
              .formatted(count - 1, first, second));
    }
    session.plan(experiment, PATH);
  }

  @Override
  public double aspect() {
    return 0.8;
  }

  @Override
  public List<String> tables() {
    return List.of("", "path");
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Result result = session.result(experiment, PATH);
    Landscape landscape = new Landscape(result.experiment());
    List<Matrix> steps =
        Stream.concat(
                Stream.of(landscape.startingWeights()),
                result.recorded(Signal.WEIGHTS).values().stream())
            .toList();
    double[] pathX = steps.stream().mapToDouble(w -> w.at(first, 0)).toArray();
    double[] pathY = steps.stream().mapToDouble(w -> w.at(second, 0)).toArray();
    Axis x = around(pathX, first);
    Axis y = around(pathY, second);
    Matrix last = steps.get(steps.size() - 1);
    Matrix loss =
        Matrix.of(
            GRID,
            GRID,
            (row, column) ->
                landscape.loss(
                    (i, j) ->
                        j == 0 && i == first
                            ? x.value(column / (GRID - 1.0))
                            : j == 0 && i == second ? y.value(row / (GRID - 1.0)) : last.at(i, j)));
    Axis scale =
        look.y().axis(Axis.around(DoubleStream.of(loss.toArray()), look.y().isLog(true), "Loss"));
    BufferedImage image = bands(loss, scale);
    Table surface =
        Table.create(
            "loss",
            DoubleColumn.create(
                "first_weight",
                IntStream.range(0, GRID * GRID).mapToDouble(k -> x.value(k % GRID / (GRID - 1.0)))),
            DoubleColumn.create(
                "second_weight",
                IntStream.range(0, GRID * GRID)
                    .map(k -> k / GRID)
                    .mapToDouble(row -> y.value(row / (GRID - 1.0)))),
            DoubleColumn.create("loss", loss.toArray()));
    Table path =
        Table.create(
            "path",
            IntColumn.indexColumn("renditions_done", pathX.length, 0),
            DoubleColumn.create("first_weight", pathX),
            DoubleColumn.create("second_weight", pathY));
    return new Drawing(
        (canvas, box) -> paint(canvas, box, image, scale, x, y, pathX, pathY),
        Map.of("", surface, "path", path));
  }

  private static Axis around(double[] path, int conductor) {
    Axis tight = Axis.around(DoubleStream.of(path), false, "Weight from conductor " + conductor);
    return tight.between(tight.value(-0.35), tight.value(1.35));
  }

  /** Filled contours of the interpolated loss. */
  private static BufferedImage bands(Matrix loss, Axis scale) {
    double[] knots = Series.ramp(GRID, 1);
    BivariateFunction smooth =
        new BicubicInterpolator()
            .interpolate(
                knots,
                knots,
                IntStream.range(0, GRID).mapToObj(loss::row).toArray(double[][]::new));
    BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < PIXELS; row++) {
      for (int column = 0; column < PIXELS; column++) {
        double value =
            smooth.value((row + 0.5) / PIXELS * (GRID - 1), (column + 0.5) / PIXELS * (GRID - 1));
        Color colour =
            Double.isFinite(value)
                ? Style.scale(
                    (Math.floor(scale.share(Math.max(scale.min(), value)) * LEVELS) + 0.5) / LEVELS)
                : Style.PALE;
        image.setRGB(column, PIXELS - 1 - row, colour.getRGB());
      }
    }
    return image;
  }

  private static void paint(
      Canvas canvas,
      Box box,
      BufferedImage image,
      Axis scale,
      Axis x,
      Axis y,
      double[] pathX,
      double[] pathY) {
    Legend legend = new Legend();
    legend.add("start", (c, key) -> c.dot(key.across(0.7), key.up(0.5), 2.2, Style.VERMILION));
    legend.add("after learning", (c, key) -> c.dot(key.across(0.7), key.up(0.5), 2.2, Style.BLUE));
    Frame frame = Frame.of(x, y, Style.SMALL);
    Box area = frame.area(legend.paint(canvas, box, 28).shrink(0, 0, ColourBar.WIDTH, 0));
    canvas.image(image, area);
    SeriesChart.paint(
        canvas,
        area,
        x,
        y,
        List.of(new Series(Series.Kind.DASHED, "", Color.WHITE, 1, pathX, pathY)));
    for (int k : new int[] {0, pathX.length - 1}) {
      canvas.dot(area.across(x.share(pathX[k])), area.up(y.share(pathY[k])), 3, Color.WHITE);
      canvas.dot(
          area.across(x.share(pathX[k])),
          area.up(y.share(pathY[k])),
          2.2,
          k == 0 ? Style.VERMILION : Style.BLUE);
    }
    frame.paint(canvas, area);
    ColourBar.paint(canvas, area, scale, false, false);
  }
}
