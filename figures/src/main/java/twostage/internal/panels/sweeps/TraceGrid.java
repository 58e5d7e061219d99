package twostage.internal.panels.sweeps;

import java.awt.Color;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import twostage.base.Numbers;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Legend;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Series;
import twostage.internal.draw.plot.SeriesChart;
import twostage.internal.panels.Content;
import twostage.internal.panels.Labels;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.SweepResult;
import twostage.settings.Sweep;

/** Every cell's learning curve on one common scale, shaded if it deteriorated. */
public record TraceGrid(Sweep sweep) implements Content {
  private static final Color SHADE = Style.tint(Style.VERMILION, 0.8);

  public TraceGrid {
    Labels.requireDimensions("a grid", sweep, 2, 2);
  }

  @Override
  public void plan(Session session) {
    session.plan(sweep, Recording.ERRORS);
  }

  @Override
  public double aspect() {
    return 0.9;
  }

  @Override
  public Drawing draw(Session session, Look look) {
    SweepResult results = session.results(sweep, Recording.ERRORS);
    boolean log = look.y().isLog(false);
    // From the median, since an unstable cell can explode within its first rendition.
    double[] firsts =
        results.results().stream()
            .mapToDouble(Result::firstError)
            .filter(e -> e > 0 && Double.isFinite(e))
            .toArray();
    double first = firsts.length == 0 ? 1 : StatUtils.percentile(firsts, 50);
    Axis y =
        look.y()
            .axis(
                new Axis(
                    log ? first / 100 : 0,
                    Double.parseDouble(Numbers.significant(1.5 * first, 2)),
                    log,
                    ""));
    int longest =
        results.results().stream()
            .mapToInt(r -> r.experiment().totalRenditions())
            .max()
            .orElseThrow();
    Axis x = new Axis(0, Math.max(1, longest - 1), false, "");
    Legend legend = new Legend();
    legend.add(
        "error, %s to %s, over %d renditions"
            .formatted(Axis.number(y.min()), Axis.number(y.max()), longest),
        (canvas, key) ->
            canvas.line(
                key.across(0.3), key.up(0.5), key.right(), key.up(0.5), look.colour(0, 1), 0.6));
    if (results.results().stream().anyMatch(Result::deteriorated)) {
      legend.add(
          "deteriorated",
          (canvas, key) -> canvas.fill(key.shrink(4.5, 0.75, 0, 0.75).shape(), SHADE));
    }
    Frame frame = Labels.map(sweep, look);
    int rows = sweep.shape().get(0);
    int columns = sweep.shape().get(1);
    return new Drawing(
        (canvas, box) -> {
          Box area = frame.area(legend.paint(canvas, box, frame.area(box).x() - box.x()));
          for (int k = 0; k < rows * columns; k++) {
            paint(
                canvas,
                area.cell(rows - 1 - k / columns, rows, k % columns, columns).shrink(1, 0, 0, 1),
                results.cells().get(k),
                x,
                y,
                look.colour(0, 1));
          }
          frame.paint(canvas, area);
        },
        table(results));
  }

  private static void paint(
      Canvas canvas, Box cell, List<Result> seeds, Axis x, Axis y, Color colour) {
    canvas.fill(
        cell.shape(),
        seeds.stream().anyMatch(Result::deteriorated) ? SHADE : Style.tint(Style.PALE, 0.55));
    List<Series> curves =
        seeds.stream()
            .map(
                r ->
                    new Series(
                        Series.Kind.LINE,
                        "",
                        colour,
                        0.55,
                        Series.ramp(r.renditions(), 1),
                        r.errorValues()))
            .toList();
    canvas.clipped(
        cell, () -> SeriesChart.paint(canvas, cell.shrink(0.8, 0, 0.3, 0.4), x, y, curves));
  }

  private static Table table(SweepResult results) {
    List<Result> runs = results.results();
    int[] run =
        IntStream.range(0, runs.size())
            .flatMap(k -> IntStream.generate(() -> k).limit(runs.get(k).renditions()))
            .toArray();
    return Table.create(
            "grid", results.settings().columns().stream().map(column -> column.subset(run)))
        .addColumns(
            IntColumn.create(
                "rendition", runs.stream().flatMapToInt(r -> IntStream.range(0, r.renditions()))),
            DoubleColumn.create(
                "error", runs.stream().flatMapToDouble(r -> DoubleStream.of(r.errorValues()))));
  }
}
