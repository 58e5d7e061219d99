package twostage.internal.panels;

import java.awt.Color;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Axis;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;

/** The histograms of some samples, over the same bins. */
public final class Bins {
  private static final int COUNT = 30;

  private final Axis axis;

  /** Bins that hold every value that an axis, logarithmic or not, can show. */
  public Bins(List<double[]> samples, boolean log) {
    axis = Axis.around(samples.stream().flatMapToDouble(DoubleStream::of), log, "");
  }

  /** The upper end of the last. */
  public double end() {
    return axis.max();
  }

  /** A row per bin, with its ends. */
  public Table table() {
    return Table.create(
        "distribution",
        DoubleColumn.create(
            "from", IntStream.range(0, COUNT).mapToDouble(bin -> axis.value((double) bin / COUNT))),
        DoubleColumn.create(
            "to",
            IntStream.rangeClosed(1, COUNT).mapToDouble(bin -> axis.value((double) bin / COUNT))));
  }

  /** Draws a sample, and returns each bin's share of it. The legend says how much has no bin. */
  public double[] add(Plot plot, double[] sample, String label, Color colour) {
    double[] shares = new double[COUNT];
    DoubleStream.of(sample)
        .filter(axis::canShow)
        .forEach(
            value ->
                shares[Math.min(COUNT - 1, (int) (axis.share(value) * COUNT))] +=
                    1.0 / sample.length);
    long left = DoubleStream.of(sample).filter(value -> !axis.canShow(value)).count();
    double[] edges =
        IntStream.range(0, 2 * COUNT + 2)
            .mapToDouble(i -> axis.value(Math.floor(i / 2.0) / COUNT))
            .toArray();
    double[] steps =
        IntStream.range(0, edges.length)
            .mapToDouble(i -> i == 0 || i > 2 * COUNT ? 0 : shares[(i - 1) / 2])
            .toArray();
    plot.add(Series.band(colour, edges, new double[edges.length], steps))
        .add(
            Series.line(
                (label
                        + (left == 0
                            ? ""
                            : " (%d of %d off the axis)".formatted(left, sample.length)))
                    .strip(),
                colour,
                edges,
                steps));
    return shares;
  }
}
