package twostage.circuit.fast.rate;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import twostage.circuit.fast.TailPlasticity;
import twostage.circuit.spec.CircuitSpec;
import twostage.internal.numerics.Decay;

/**
 * The rate model's {@link TailPlasticity}, exact for the same reason. After a conductor's last
 * burst its trace is two decaying exponentials, so R(s) comes from two backward filters of the push
 * that a student's weights get, g − θ or (g − θ)·F′.
 */
final class RateTails {
  private final int steps;
  private final boolean clamped;
  private final int[] signalOf;
  private final int[][] listeners;
  private final double[][] pushes;
  private final double keep1;
  private final double keep2;
  private final double[] powers1;
  private final double[] powers2;
  private final double[] sums1;
  private final double[] sums2;
  private final int[] turns;
  private final int[] traceTurn;
  private int turnCount;

  /** Students with the same {@code signalOf} get the same push. It is 0 after {@code steps}. */
  RateTails(CircuitSpec spec, int steps, int[] signalOf) {
    this.signalOf = signalOf;
    this.steps = steps;
    clamped = spec.rule().nonNegative();
    Map<Integer, List<Integer>> groups =
        IntStream.range(0, signalOf.length)
            .boxed()
            .collect(Collectors.groupingBy(j -> signalOf[j]));
    listeners = new int[Collections.max(groups.keySet()) + 1][];
    Arrays.setAll(
        listeners,
        k -> groups.getOrDefault(k, List.of()).stream().mapToInt(Integer::intValue).toArray());
    pushes = new double[listeners.length][steps];
    keep1 = 1 - spec.clock().share(spec.rule().tau1());
    keep2 = 1 - spec.clock().share(spec.rule().tau2());
    powers1 = Decay.powers(keep1, steps);
    powers2 = Decay.powers(keep2, steps);
    sums1 = new double[steps];
    sums2 = new double[steps];
    turns = new int[steps];
    traceTurn = new int[spec.conductors()];
  }

  void note(int n, int student, double push) {
    pushes[signalOf[student]][n] = push;
  }

  void settle(LiveConductors live, double[][] weights) {
    for (int i = 0; clamped && i < weights.length; i++) {
      traceTurn[i] = signChange(live.firstMode(i), live.secondMode(i), live.end(i));
    }
    for (int signal = 0; signal < pushes.length; signal++) {
      filterBackward(pushes[signal]);
      for (int i = 0; i < weights.length; i++) {
        int end = live.end(i);
        if (end < steps) {
          double a1 = live.firstMode(i);
          double a2 = live.secondMode(i);
          double change = remaining(a1, a2, end, end);
          double floor =
              clamped ? highestRestart(a1, a2, end, traceTurn[i]) : Double.NEGATIVE_INFINITY;
          for (int j : listeners[signal]) {
            weights[i][j] = Math.max(floor, weights[i][j] + change);
          }
        }
      }
    }
  }

  private void filterBackward(double[] push) {
    double sum1 = 0;
    double sum2 = 0;
    turnCount = 0;
    for (int n = steps - 1; n >= 0; n--) {
      sum1 = push[n] + keep1 * sum1;
      sum2 = push[n] + keep2 * sum2;
      sums1[n] = sum1;
      sums2[n] = sum2;
      if (clamped && n > 0 && push[n] > 0 != push[n - 1] > 0) {
        turns[turnCount++] = n;
      }
    }
  }

  /** R(s), for a conductor whose modes were a1 and a2 in the step before {@code end}. */
  private double remaining(double a1, double a2, int end, int s) {
    return a1 * powers1[s - end + 1] * sums1[s] + a2 * powers2[s - end + 1] * sums2[s];
  }

  private double highestRestart(double a1, double a2, int end, int traceTurn) {
    double highest = Math.max(0, remaining(a1, a2, end, traceTurn));
    for (int k = 0; k < turnCount && turns[k] > end; k++) {
      double restart = remaining(a1, a2, end, turns[k]);
      highest = restart > highest ? restart : highest;
    }
    return highest;
  }

  /** Two exponentials change sign at most once: the step where they have, or else any step. */
  private int signChange(double a1, double a2, int end) {
    boolean first = a1 * keep1 + a2 * keep2 > 0;
    int low = end;
    int high = steps - 1;
    while (low < high) {
      int s = (low + high) >>> 1;
      double trace = a1 * powers1[s - end + 1] + a2 * powers2[s - end + 1];
      if (trace != 0 && trace > 0 == first) {
        low = s + 1;
      } else {
        high = s;
      }
    }
    return low;
  }
}
