package twostage.internal.panels;

import java.util.List;
import java.util.stream.DoubleStream;
import twostage.base.Numbers;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Painter;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.draw.plot.Series;
import twostage.results.Result;
import twostage.settings.Keys;

/** What the panels of signals over time share. */
public final class Traces {
  private Traces() {}

  /** The times of a run's first steps, in ms. */
  public static double[] times(Result result, int steps) {
    return DoubleStream.of(Series.ramp(steps, result.experiment().number(Keys.dt)))
        .map(Numbers::tidy)
        .toArray();
  }

  /** A target, as a dashed line. */
  public static Series target(String label, double[] times, double[] target) {
    return new Series(Series.Kind.DASHED, label, Style.INK, 0.7, times, target);
  }

  /** Plots over one another, with the time axis named once. */
  public static Painter stack(List<? extends Painter> plots) {
    return (canvas, box) -> {
      for (int row = 0; row < plots.size(); row++) {
        plots.get(row).paint(canvas, box.shrink(0, 0, 0, 11).cell(row, plots.size(), 0, 1));
      }
      canvas.text(
          new Text(Labels.TIME, Style.TEXT), box.across(0.5) + 11, box.bottom() - 6, Canvas.CENTRE);
    };
  }
}
