package twostage.circuit.fast;

import java.util.Arrays;
import twostage.base.PortableMath;
import twostage.internal.numerics.Decay;

/**
 * For each student, the later steps at which a weight may last have left zero, each as its three
 * {@link TutorSums}. A conductor with amplitudes z would end at z·sums from there. Unused places
 * hold zeros or the sums of some other later step; neither can exceed the true maximum.
 */
final class ZeroCrossings {
  private final int width;
  private final int[] counts;
  private double[] values;

  /** For each group of {@link Lanes#GROUP} students, the most candidates that one of them has. */
  final int[] depths;

  ZeroCrossings(int width) {
    this.width = width;
    counts = new int[width];
    depths = new int[width / Lanes.GROUP];
    values = new double[64 * TraceExponentials.COUNT * width];
  }

  /** Candidate k is the three rows from 3·k·width on. */
  double[] values() {
    return values;
  }

  void clear() {
    int deepest = 0;
    for (int depth : depths) {
      deepest = Math.max(deepest, depth);
    }
    Arrays.fill(values, 0, (deepest + 1) * TraceExponentials.COUNT * width, 0);
    Arrays.fill(counts, 0);
    Arrays.fill(depths, 0);
  }

  /** Adds a candidate if {@code keep} is 1. If it is 0, the next one overwrites it. */
  void offer(int student, int keep, double c0, double c1, double c2) {
    int count = counts[student];
    put(count, student, c0, c1, c2);
    counts[student] = count + keep;
    depths[student / Lanes.GROUP] = Math.max(depths[student / Lanes.GROUP], count + keep);
    if ((count + 2) * TraceExponentials.COUNT * width > values.length) {
      values = Arrays.copyOf(values, 2 * values.length);
    }
  }

  /**
   * Drops candidates that cannot win, and discounts the rest by a block.
   *
   * <p>Every conductor still to come has fired before the base, so z0 ≥ z1 ≥ z2 ≥ 0. Then z·c is a
   * sum with non-negative factors of c0, c0 + c1 and c0 + c1 + c2, and a candidate that is no
   * higher than another in all three is no higher for any conductor. Each is compared with one
   * champion, the one whose lowest is highest, or with zero.
   */
  void prune(double[] decay) {
    Arrays.fill(depths, 0);
    for (int j = 0; j < width; j++) {
      counts[j] = prune(j, decay);
      depths[j / Lanes.GROUP] = Math.max(depths[j / Lanes.GROUP], counts[j]);
    }
  }

  private int prune(int j, double[] decay) {
    int count = counts[j];
    int champion = -1;
    double best = 0;
    double top0 = 0;
    double top1 = 0;
    double top2 = 0;
    for (int k = 0, at = j; k < count; k++, at += TraceExponentials.COUNT * width) {
      double d0 = values[at];
      double d1 = d0 + values[at + width];
      double d2 = d1 + values[at + 2 * width];
      if (d0 > best && d1 > best && d2 > best) {
        best = Math.min(d0, Math.min(d1, d2));
        champion = k;
        top0 = d0;
        top1 = d1;
        top2 = d2;
      }
    }
    int kept = 0;
    for (int k = 0, at = j; k < count; k++, at += TraceExponentials.COUNT * width) {
      double c0 = values[at];
      double c1 = values[at + width];
      double c2 = values[at + 2 * width];
      put(kept, j, decayed(c0, decay[0]), decayed(c1, decay[1]), decayed(c2, decay[2]));
      kept +=
          (k == champion ? 1 : 0)
              | PortableMath.isBelow(top0, c0)
              | PortableMath.isBelow(top1, c0 + c1)
              | PortableMath.isBelow(top2, c0 + c1 + c2);
    }
    for (int k = kept; k <= count; k++) {
      put(k, j, 0, 0, 0);
    }
    return kept;
  }

  static double decayed(double x, double decay) {
    return Math.abs(x) < Decay.NEGLIGIBLE ? 0 : x * decay;
  }

  private void put(int k, int student, double c0, double c1, double c2) {
    int at = k * TraceExponentials.COUNT * width + student;
    values[at] = c0;
    values[at + width] = c1;
    values[at + 2 * width] = c2;
  }
}
