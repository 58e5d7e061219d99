package twostage.speed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Times that are taken in turn, round after round, so that a drift of the machine meets all alike.
 */
final class Rounds {
  /** Something that is timed. */
  @FunctionalInterface
  interface Side {
    double time() throws IOException, InterruptedException;
  }

  private final Map<String, double[]> times = new LinkedHashMap<>();

  /** The first {@code warmUps} rounds are not counted. */
  Rounds(Map<String, Side> sides, int warmUps, int count) throws IOException, InterruptedException {
    List<Map.Entry<String, Side>> order = new ArrayList<>(sides.entrySet());
    for (int round = -warmUps; round < count; round++) {
      for (Map.Entry<String, Side> side : order) {
        times.computeIfAbsent(side.getKey(), name -> new double[count])[Math.max(0, round)] =
            side.getValue().time();
      }
      Collections.reverse(order);
    }
  }

  void printTimes(String unit) {
    times.forEach((name, all) -> print(name + " (" + unit + ")", all));
  }

  /** The ratio within each round, if both were timed. */
  void printRatio(String over, String under) {
    double[] a = times.get(over);
    double[] b = times.get(under);
    if (a != null && b != null) {
      print(
          over + " / " + under,
          IntStream.range(0, a.length).mapToDouble(k -> a[k] / b[k]).toArray());
    }
  }

  /** The median, and the range of the middle four fifths. */
  static void print(String what, double[] values) {
    double[] sorted = DoubleStream.of(values).sorted().toArray();
    int last = sorted.length - 1;
    System.out.printf(
        "%-62s %9.4g  (%.4g to %.4g, n = %d)%n",
        what,
        (sorted[last / 2] + sorted[sorted.length / 2]) / 2,
        sorted[sorted.length / 10],
        sorted[last - sorted.length / 10],
        sorted.length);
  }
}
