package twostage.internal.fast;

import twostage.internal.model.ConductorSpikes;
import twostage.internal.model.Setup;
import twostage.internal.model.Trace;

/**
 * The rule as defined, but only for the few conductors that are between their first and last spike.
 * Before the first, the trace is 0 and nothing changes. The trace is linear in the spikes, so it is
 * a sum of tabled responses, whatever the kernel.
 */
final class BurstPlasticity {
  private final Lanes lanes;
  private final double[][] weights;
  private final Trains trains;
  private final double[] response;
  private final double theta;
  private final long floor;
  private final boolean toTheEnd;
  private final int[] active;
  private int count;

  /** With {@code toTheEnd}, no {@link TailPlasticity} takes over at a conductor's last spike. */
  BurstPlasticity(Setup setup, Lanes lanes, double[][] weights, Trains trains, boolean toTheEnd) {
    this.lanes = lanes;
    this.weights = weights;
    this.trains = trains;
    this.toTheEnd = toTheEnd;
    double[] rate =
        Modes.powers(1 - setup.clock().share(ConductorSpikes.RATE_TAU), setup.clock().steps());
    response =
        Trace.response(setup.rule(), setup.clock(), n -> 1000 / ConductorSpikes.RATE_TAU * rate[n]);
    theta = setup.rule().theta();
    floor = setup.rule().nonNegative() ? Lanes.AT_ZERO : Lanes.NO_FLOOR;
    active = new int[weights.length];
  }

  void reset() {
    count = 0;
  }

  void conductorFires(int n, int conductor) {
    if (n == trains.first(conductor)) {
      active[count++] = conductor;
    }
    if (n == trains.last(conductor) && !toTheEnd) {
      int k = 0;
      while (active[k] != conductor) {
        k++;
      }
      active[k] = active[--count];
    }
  }

  void step(int n, double[] g) {
    for (int k = 0; k < count; k++) {
      lanes.learn(weights[active[k]], trains.sum(active[k], n, response), g, theta, floor);
    }
  }
}
