package twostage.internal.panels;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import twostage.internal.draw.Axis;

/**
 * The bins of a histogram. Counts and rounded values come in steps, and if some bins held one more
 * step than others, one hump would look like a comb. So each bin holds the same number of steps.
 */
final class Bins {
  private static final int MOST = 30;

  /** With so many steps, one more or less in a bin does not show. */
  private static final int FINEST = 10_000;

  private final Axis axis;
  private final double[] edges;

  /** Whether the edges lie between the steps of every part. */
  private final boolean aligned;

  /** For some parts, such as birds, each of which may have steps of its own. */
  Bins(List<double[]> parts, boolean log) {
    double[] all = parts.stream().flatMapToDouble(DoubleStream::of).toArray();
    axis = Axis.around(DoubleStream.of(all), log, "");
    double step = step(all);
    double coarsest = parts.stream().mapToDouble(this::step).max().orElse(0);
    aligned = !log && step > 0.75 * coarsest && step > 0;
    if (aligned) {
      edges = between(distinct(all), step);
    } else if (!log && coarsest > 0) {
      double span = axis.max() - axis.min() + coarsest;
      double width = coarsest * Math.ceil(span / coarsest / MOST);
      edges =
          IntStream.rangeClosed(0, (int) Math.ceil(span / width - 1e-9))
              .mapToDouble(k -> axis.min() - coarsest / 2 + k * width)
              .toArray();
    } else {
      edges =
          IntStream.rangeClosed(0, MOST).mapToDouble(k -> axis.value((double) k / MOST)).toArray();
    }
  }

  double[] edges() {
    return edges.clone();
  }

  boolean canShow(double value) {
    return axis.canShow(value);
  }

  /**
   * Adds a part's values to the counts. Where no edges suit every part, a rounded value counts
   * evenly over the step that it stands for.
   */
  void count(double[] part, double[] counts) {
    double half = aligned ? 0 : step(part) / 2;
    for (double value : DoubleStream.of(part).filter(axis::canShow).toArray()) {
      double from = Math.max(edges[0], value - half);
      double to = Math.min(edges[counts.length], value + half);
      if (to <= from) {
        counts[bin(value)]++;
        continue;
      }
      for (int k = bin(from); k <= bin(to); k++) {
        counts[k] += (Math.min(to, edges[k + 1]) - Math.max(from, edges[k])) / (to - from);
      }
    }
  }

  private int bin(double value) {
    int found = Arrays.binarySearch(edges, value);
    return Math.max(0, Math.min(edges.length - 2, found < 0 ? -found - 2 : found));
  }

  private double[] distinct(double[] values) {
    double[] sorted = DoubleStream.of(values).filter(axis::canShow).sorted().toArray();
    double rounding = 1e-9 * (axis.max() - axis.min());
    return IntStream.range(0, sorted.length)
        .filter(k -> k == 0 || sorted[k] - sorted[k - 1] > rounding)
        .mapToDouble(k -> sorted[k])
        .toArray();
  }

  /** The step in which some values come, or 0 if they take any. */
  private double step(double[] values) {
    double[] taken = distinct(values);
    if (taken.length < 2) {
      return 0;
    }
    double[] gaps =
        IntStream.range(1, taken.length).mapToDouble(k -> taken[k] - taken[k - 1]).toArray();
    double least = StatUtils.min(gaps);
    double usual = StatUtils.percentile(gaps, 50);
    double step = 0;
    if (taken.length < values.length
        && DoubleStream.of(gaps).allMatch(gap -> isWhole(gap / least, 0.02))) {
      step = least;
    } else if (DoubleStream.of(taken).allMatch(value -> isWhole(value, 0))) {
      step = 1;
    } else if (2 * taken.length <= values.length && least > 0.6 * usual) {
      // Steps that are even in Hz are only nearly so in cents.
      step = usual;
    }
    return taken[taken.length - 1] - taken[0] > FINEST * step ? 0 : step;
  }

  private static boolean isWhole(double x, double within) {
    return Math.abs(x - Math.rint(x)) <= within;
  }

  /** Edges half way between steps. Steps that no value took are filled in. */
  private static double[] between(double[] taken, double step) {
    DoubleStream.Builder filled = DoubleStream.builder().add(taken[0] - step).add(taken[0]);
    for (int k = 1; k < taken.length; k++) {
      long count = Math.max(1, Math.round((taken[k] - taken[k - 1]) / step));
      for (long back = count - 1; back >= 0; back--) {
        filled.add(taken[k] - (double) back * (taken[k] - taken[k - 1]) / (double) count);
      }
    }
    double[] steps = filled.build().toArray();
    int last = steps.length - 1;
    int each = (last + MOST - 1) / MOST;
    return IntStream.rangeClosed(0, (last + each - 1) / each)
        .map(bin -> bin * each)
        .mapToDouble(
            k -> k < last ? (steps[k] + steps[k + 1]) / 2 : steps[last] + (k - last + 0.5) * step)
        .toArray();
  }
}
