package twostage.internal.draw.plot;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;

/**
 * Divides a series into lines and dots, so that every value that the axes can show leaves a mark. A
 * line ends at a value that they cannot, and a piece of it that is too short to see becomes a dot.
 */
final class Strokes {
  /** Stands between two pieces of a line. */
  static final int GAP = -1;

  /** Columns per point of width. In each, a line is thinned to its ends and extremes. */
  private static final int DENSITY = 2;

  private static final double SHORTEST = 1;

  private final double[] across;
  private final double[] up;
  private final IntStream.Builder line = IntStream.builder();
  private final IntStream.Builder dots = IntStream.builder();
  private boolean begun;

  Strokes(Series series, Axis x, Axis y, Box area) {
    across =
        DoubleStream.of(series.x)
            .map(v -> x.canShow(v) ? x.share(v) * area.width() : Double.NaN)
            .toArray();
    up =
        DoubleStream.of(series.y)
            .map(v -> y.canShow(v) ? y.share(v) * area.height() : Double.NaN)
            .toArray();
    int from = 0;
    for (int k = 0; k <= across.length; k++) {
      if (k == across.length || Double.isNaN(across[k] + up[k])) {
        if (series.kind == Series.Kind.POINTS) {
          IntStream.range(from, k).forEach(dots);
        } else if (from < k) {
          piece(from, k, series.kind != Series.Kind.BAR);
        }
        from = k + 1;
      }
    }
  }

  private void piece(int from, int until, boolean mayBeDot) {
    if (mayBeDot
        && IntStream.range(from, until)
            .allMatch(
                k -> Math.abs(across[k] - across[from]) + Math.abs(up[k] - up[from]) < SHORTEST)) {
      dots.add(from);
      return;
    }
    if (begun) {
      line.add(GAP);
    }
    begun = true;
    for (int first = from, end; first < until; first = end) {
      int low = first;
      int high = first;
      for (end = first;
          end < until && Math.floor(across[end] * DENSITY) == Math.floor(across[first] * DENSITY);
          end++) {
        low = up[end] < up[low] ? end : low;
        high = up[end] > up[high] ? end : high;
      }
      IntStream.of(first, Math.min(low, high), Math.max(low, high), end - 1)
          .distinct()
          .forEach(line);
    }
  }

  /** The positions in the series that are joined, with {@link #GAP}s. */
  int[] line() {
    return line.build().toArray();
  }

  /** The positions that are drawn as dots. */
  int[] dots() {
    return dots.build().toArray();
  }
}
