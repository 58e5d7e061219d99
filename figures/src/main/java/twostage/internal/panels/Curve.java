package twostage.internal.panels;

import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;

/** The one way in which values are drawn against x: their means, and how far they spread. */
public final class Curve {
  private final double[] x;
  private final double[] mean;

  /** NaN where the spread is not known. */
  private final double[] low;

  private final double[] high;

  /** From rows of x, the mean, and the two ends of the spread. */
  public Curve(Stream<double[]> rows) {
    List<double[]> all = rows.toList();
    IntFunction<double[]> column = c -> all.stream().mapToDouble(row -> row[c]).toArray();
    x = column.apply(0);
    mean = column.apply(1);
    low = column.apply(2);
    high = column.apply(3);
  }

  /** The mean and the range of the seeds' values at each place in {@code x}. */
  public static Curve ofSeeds(double[] x, IntFunction<DoubleStream> seeds) {
    List<DoubleSummaryStatistics> all =
        IntStream.range(0, x.length).mapToObj(k -> seeds.apply(k).summaryStatistics()).toList();
    boolean several = all.stream().anyMatch(one -> one.getCount() > 1);
    return new Curve(
        IntStream.range(0, x.length)
            .mapToObj(
                k ->
                    new double[] {
                      x[k],
                      all.get(k).getAverage(),
                      several ? all.get(k).getMin() : Double.NaN,
                      all.get(k).getMax()
                    }));
  }

  /** Values that reach so far to either side. */
  public static Curve around(double[] x, double[] y, double[] reach) {
    return new Curve(
        IntStream.range(0, x.length)
            .mapToObj(k -> new double[] {x[k], y[k], y[k] - reach[k], y[k] + reach[k]}));
  }

  /** Its stretches between some gaps. A line that went on past a gap would give it a value. */
  public List<Curve> without(IntPredicate gap) {
    List<Curve> stretches = new ArrayList<>();
    int from = 0;
    for (int k = 0; k <= x.length; k++) {
      if (k == x.length || gap.test(k)) {
        stretches.add(
            new Curve(
                IntStream.range(from, k)
                    .mapToObj(n -> new double[] {x[n], mean[n], low[n], high[n]})));
        from = k + 1;
      }
    }
    return stretches;
  }

  private IntStream spread() {
    return IntStream.range(0, x.length).filter(k -> !Double.isNaN(low[k]));
  }

  /** Draws its spread as a band. */
  public Curve band(Plot plot, Color colour) {
    UnaryOperator<double[]> known = all -> spread().mapToDouble(k -> all[k]).toArray();
    if (spread().findAny().isPresent()) {
      plot.add(Series.band(colour, known.apply(x), known.apply(low), known.apply(high)));
    }
    return this;
  }

  /** Draws its spread as bars. */
  public Curve bars(Plot plot, Color colour) {
    spread()
        .filter(k -> low[k] < high[k])
        .forEach(k -> plot.add(Series.bar(colour, 0.7, x[k], low[k], high[k])));
    return this;
  }

  /** Draws its means. The width is that of a line or of a point. */
  public Curve means(Plot plot, Series.Kind kind, String label, Color colour, double width) {
    plot.add(new Series(kind, label, colour, width, x, mean));
    return this;
  }

  /** Draws its means as a line in its band. */
  public Curve line(Plot plot, String label, Color colour) {
    return band(plot, colour)
        .means(plot, Series.Kind.LINE, label, colour, x.length > 1000 ? 0.7 : Style.LINE);
  }

  /** Draws its means as points with their bars. */
  public Curve points(Plot plot, String label, Color colour) {
    return bars(plot, colour).means(plot, Series.Kind.POINTS, label, colour, 3.6);
  }
}
