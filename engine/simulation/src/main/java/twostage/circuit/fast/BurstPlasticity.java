package twostage.circuit.fast;

import java.util.Arrays;
import twostage.circuit.conductor.ConductorSpikes;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.student.Trace;
import twostage.internal.numerics.Decay;

/**
 * The rule as defined, but only for the few conductors that are between their first and last spike.
 * Before the first, the trace is 0 and nothing changes. The trace is linear in the spikes, so it is
 * a sum of tabled responses, whatever the kernel. A row catches up several steps at a time, when
 * its conductor fires or before {@link TutorRates} forgets those steps.
 */
final class BurstPlasticity {
  private final Lanes lanes;
  private final double[][] weights;
  private final SpikesByConductor trains;
  private final TutorRates rates;
  private final double[] response;
  private final double theta;
  private final long floor;
  private final boolean toTheEnd;
  private final double[] factors = new double[Lanes.STEPS_AT_ONCE];

  /** For each active conductor, the first step that its row has not had. */
  private final int[] next;

  private final int[] active;
  private int count;

  /** With {@code toTheEnd}, no {@link TailPlasticity} takes over at a conductor's last spike. */
  BurstPlasticity(
      CircuitSpec spec,
      Lanes lanes,
      double[][] weights,
      SpikesByConductor trains,
      TutorRates rates,
      boolean toTheEnd) {
    this.lanes = lanes;
    this.weights = weights;
    this.trains = trains;
    this.rates = rates;
    this.toTheEnd = toTheEnd;
    double[] rate =
        Decay.powers(1 - spec.clock().share(ConductorSpikes.RATE_TAU), spec.clock().steps());
    int steps = spec.clock().steps();
    response =
        Arrays.copyOf(
            Trace.response(
                spec.rule(), spec.clock(), n -> 1000 / ConductorSpikes.RATE_TAU * rate[n]),
            steps + Lanes.STEPS_AT_ONCE);
    theta = spec.rule().theta();
    floor = spec.rule().nonNegative() ? Lanes.AT_ZERO : Lanes.NO_FLOOR;
    active = new int[weights.length];
    next = new int[weights.length];
  }

  void reset() {
    count = 0;
  }

  /** Returns the conductor's weights as they are before the plasticity of step n. */
  double[] conductorFires(int n, int conductor) {
    if (n == trains.first(conductor)) {
      active[count++] = conductor;
      next[conductor] = n;
    }
    catchUp(conductor, n);
    if (n == trains.last(conductor) && !toTheEnd) {
      int k = 0;
      while (active[k] != conductor) {
        k++;
      }
      active[k] = active[--count];
    }
    return weights[conductor];
  }

  /** Ends the block that {@link TutorRates} holds. */
  void endBlock() {
    for (int k = 0; k < count; k++) {
      catchUp(active[k], rates.done());
    }
  }

  private void catchUp(int conductor, int until) {
    for (int n = next[conductor]; n < until; n += factors.length) {
      trains.sums(conductor, n, response, factors);
      for (int k = 1; k < factors.length; k++) {
        factors[k] = n + k < until ? factors[k] : 0;
      }
      lanes.learn(weights[conductor], factors, rates, n, theta, floor);
    }
    next[conductor] = until;
  }
}
