package twostage.circuit.fast;

import static twostage.circuit.conductor.ConductorSpikes.RATE_TAU;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import twostage.circuit.spec.Rule;
import twostage.internal.numerics.Decay;
import twostage.settings.Kernel;
import twostage.world.Clock;

/**
 * η·dt times the trace, d steps after one conductor spike, as Σ size_m·decay_m^d. There are three
 * modes, slowest first: one for each kernel and one for the spike's own rate.
 */
public final class TraceExponentials {
  static final int COUNT = 3;

  final double[] decay = new double[COUNT];
  final double[] size = new double[COUNT];
  public final double[][] powers = new double[COUNT][];

  /** The ages at which that sum has just changed sign. */
  final int[] signChanges;

  /** The last ages at which it is positive and negative; −1 if it never is. */
  final int lastPositive;

  final int lastNegative;

  /** Whether the trace is such a sum. Near 5 ms two modes merge, and their sizes blow up. */
  static boolean exist(Rule rule) {
    return rule.kernel() == Kernel.EXP
        && Math.abs(rule.tau1() - RATE_TAU) > 0.05
        && Math.abs(rule.tau2() - RATE_TAU) > 0.05;
  }

  TraceExponentials(Rule rule, Clock clock) {
    double own = 1 - clock.share(RATE_TAU);
    double scale = rule.eta() * clock.dt() * 1000 / RATE_TAU;
    double keep1 = 1 - clock.share(rule.tau1());
    double keep2 = 1 - clock.share(rule.tau2());
    // A filter that keeps λ turns own^d into (1 − λ)·(λ^(d+1) − own^(d+1))/(λ − own).
    double a1 = scale * rule.alpha() * clock.share(rule.tau1()) / (keep1 - own);
    double a2 = -scale * rule.beta() * clock.share(rule.tau2()) / (keep2 - own);
    // A mode of size 0 must not come first: Restarts ranks by the slowest one.
    double[][] modes = {
      {a1 * keep1 == 0 ? own : keep1, a1 * keep1},
      {a2 * keep2 == 0 ? own : keep2, a2 * keep2},
      {own, -(a1 + a2) * own}
    };
    Arrays.sort(modes, Comparator.comparingDouble(mode -> -mode[0]));
    for (int m = 0; m < COUNT; m++) {
      decay[m] = modes[m][0];
      size[m] = modes[m][1];
      powers[m] = Decay.powers(decay[m], clock.steps());
    }
    int positive = -1;
    int negative = -1;
    IntStream.Builder changes = IntStream.builder();
    for (int d = 0; d < clock.steps(); d++) {
      double value = at(size[0], size[1], size[2], d);
      if ((value > 0 && negative > positive) || (value < 0 && positive > negative)) {
        changes.add(d);
      }
      positive = value > 0 ? d : positive;
      negative = value < 0 ? d : negative;
    }
    signChanges = changes.build().toArray();
    lastPositive = positive;
    lastNegative = negative;
  }

  /** Σ a_m·decay_m^d. */
  double at(double a0, double a1, double a2, int d) {
    return a0 * powers[0][d] + a1 * powers[1][d] + a2 * powers[2][d];
  }
}
