package twostage.internal.files.spikes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a list of numbers looks like. */
public final class Shapes {
  private static final int LEAST_REGULAR = 10;
  private static final int MOST_IN_A_BIN = 30;

  private Shapes() {}

  /** Whether it rises in equal steps, up to the rounding of a saved file. */
  public static boolean isRegular(double[] x) {
    if (x.length < LEAST_REGULAR) {
      return false;
    }
    double step = (x[x.length - 1] - x[0]) / (x.length - 1);
    return step > 0
        && IntStream.range(1, x.length)
            .allMatch(k -> Math.abs(x[k] - x[k - 1] - step) <= 0.02 * step);
  }

  static boolean rises(double[] x) {
    return IntStream.range(1, x.length).allMatch(k -> x[k] >= x[k - 1]);
  }

  /** Whether it rises without a repeat, and then may be filled up with zeros. */
  static boolean isPaddedTrain(double[] x) {
    int end = x.length;
    while (end > 0 && x[end - 1] == 0) {
      end--;
    }
    return IntStream.range(1, end).allMatch(k -> x[k] > x[k - 1]);
  }

  /** Whether these are counts of spikes in bins: small whole numbers, many of them 0. */
  public static boolean isCounts(DoubleStream values) {
    long[] seen = new long[2];
    return values.allMatch(
            v -> {
              seen[v == 0 ? 0 : 1]++;
              return v >= 0 && v <= MOST_IN_A_BIN && v == Math.rint(v);
            })
        && seen[0] + seen[1] >= 8
        && seen[0] >= seen[1];
  }

  /** The parts between the places where the time falls back. */
  static List<double[]> runs(double[] x) {
    List<double[]> runs = new ArrayList<>();
    for (int from = 0, k = 1; k <= x.length; k++) {
      if (k == x.length || x[k] < x[k - 1]) {
        runs.add(Arrays.copyOfRange(x, from, k));
        from = k;
      }
    }
    return runs;
  }

  /** Whether it is trials end to end. Times in a random order rise for two steps on average. */
  static boolean fallsBack(double[] x) {
    if (rises(x)) {
      return false;
    }
    List<double[]> runs = runs(x);
    return runs.stream().filter(run -> run.length >= 3).count() >= 2
        && x.length >= (runs.size() > 100 ? 2.3 : 2.8) * runs.size();
  }
}
