package twostage.internal.panels;

import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;

/** Values over seeds, drawn as their mean in a band of their range. */
public final class SeedBand {
  private final double[] x;
  private final List<DoubleSummaryStatistics> spread;

  /** {@code seeds} gives the values at each position in {@code x}. */
  public SeedBand(double[] x, IntFunction<DoubleStream> seeds) {
    this.x = x;
    spread =
        IntStream.range(0, x.length).mapToObj(k -> seeds.apply(k).summaryStatistics()).toList();
  }

  /** The mean at each x. */
  public double[] mean() {
    return each(DoubleSummaryStatistics::getAverage);
  }

  /** Adds the mean as a line, over the band if there are several seeds. */
  public Plot addTo(Plot plot, String label, Color colour, double width) {
    if (spread.stream().anyMatch(seeds -> seeds.getCount() > 1)) {
      plot.add(
          Series.band(
              colour,
              x,
              each(DoubleSummaryStatistics::getMin),
              each(DoubleSummaryStatistics::getMax)));
    }
    return plot.add(new Series(Series.Kind.LINE, label, colour, width, x, mean()));
  }

  private double[] each(ToDoubleFunction<DoubleSummaryStatistics> statistic) {
    return spread.stream().mapToDouble(statistic).toArray();
  }
}
