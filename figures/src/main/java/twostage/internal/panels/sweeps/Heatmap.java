package twostage.internal.panels.sweeps;

import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.ColourBar;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Legend;
import twostage.internal.draw.Look;
import twostage.internal.draw.Painter;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.panels.Content;
import twostage.internal.panels.Labels;
import twostage.internal.panels.RunMeasure;
import twostage.lab.Session;
import twostage.results.Result;
import twostage.results.SweepResult;
import twostage.settings.Sweep;

/** A measure over two settings, as colours. A cell that has no colour on the scale says why. */
public record Heatmap(Sweep sweep, RunMeasure measure) implements Content.OfMeasure {
  public Heatmap {
    Labels.requireDimensions("a heatmap", sweep, 2, 2);
  }

  @Override
  public double aspect() {
    return 0.9;
  }

  @Override
  public Drawing draw(Session session, Look look) {
    SweepResult results = RunMeasure.results(List.of(measure), session, sweep);
    List<List<Result>> cells = results.cells();
    BitSet diverged = new BitSet();
    double[] values = new double[cells.size()];
    for (int k = 0; k < values.length; k++) {
      diverged.set(k, cells.get(k).stream().anyMatch(Result::diverged));
      values[k] = diverged.get(k) ? Double.NaN : measure.mean(cells.get(k));
    }
    Axis scale =
        look.y().axis(Axis.around(DoubleStream.of(values), look.y().isLog(false), measure.name()));
    Frame frame = Labels.map(sweep, look);
    int columns = sweep.shape().get(1);
    int rows = values.length / columns;
    return new Drawing(
        (canvas, box) -> {
          Legend legend = new Legend();
          List<Painter> painters =
              IntStream.range(0, values.length)
                  .mapToObj(
                      k ->
                          cell(
                              values[k],
                              diverged.get(k),
                              values[k] > 0 && cells.get(k).stream().anyMatch(measure::isNever),
                              scale,
                              legend))
                  .toList();
          Box area =
              frame.area(
                  legend
                      .paint(canvas, box, frame.area(box).x() - box.x())
                      .shrink(0, 0, ColourBar.WIDTH, 0));
          // Each cell runs under the ones after it, so that no seam shows between two.
          canvas.clipped(
              area,
              () ->
                  IntStream.range(0, values.length)
                      .forEach(
                          k ->
                              painters
                                  .get(k)
                                  .paint(
                                      canvas,
                                      area.cell(rows - 1 - k / columns, rows, k % columns, columns)
                                          .shrink(0, -0.5, -0.5, 0))));
          frame.paint(canvas, area);
          ColourBar.paint(canvas, area, scale, values);
        },
        measure.table(results));
  }

  private static Painter cell(
      double value, boolean diverged, boolean never, Axis scale, Legend legend) {
    if (scale.canShow(value)) {
      return (canvas, box) -> canvas.fill(box.shape(), Style.scale(scale.share(value)));
    }

    boolean low = Double.isFinite(value) && value <= 0;
    Painter painter =
        (canvas, box) -> {
          double reach = Math.min(1.8, Math.min(box.width(), box.height()) / 4);
          canvas.fill(box.shape(), Style.PALE);
          if (diverged) {
            canvas.cross(box.across(0.5), box.up(0.5), reach, Style.GREY);
          } else if (low) {
            canvas.triangle(box.across(0.5), box.up(0.5) + reach, 0, 2 * reach, Style.INK);
          } else {
            canvas.text(
                new Text(never ? "∞" : "?", 3.5 * reach),
                box.across(0.5),
                box.up(0.5),
                Canvas.CENTRE);
          }
        };
    legend.add(
        diverged ? "diverged" : low ? "zero or negative" : never ? "never" : "not finite",
        (canvas, key) -> painter.paint(canvas, key.shrink(4.5, 0.75, 0, 0.75)));
    return painter;
  }
}
