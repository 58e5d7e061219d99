package twostage.internal.circuit.fast;

import twostage.internal.circuit.fast.rate.FastRate;
import twostage.internal.circuit.fast.rate.LinearRate;
import twostage.internal.circuit.plain.PlainRate;
import twostage.internal.circuit.spec.Circuit;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.world.Booth;
import twostage.settings.Kernel;

/** Picks the fastest circuit that is exact for a run. */
public final class FastEngine {
  private FastEngine() {}

  /** A circuit before its first rendition. */
  public static Circuit circuit(CircuitSpec spec, Booth booth) {
    if (spec.spikes()) {
      return new FastSpiking(spec, booth, BestLanes.LANES);
    }
    if (spec.rule().kernel() != Kernel.EXP) {
      return new PlainRate(spec, booth);
    }
    return LinearRate.suits(spec) ? new LinearRate(spec, booth) : new FastRate(spec, booth);
  }
}
