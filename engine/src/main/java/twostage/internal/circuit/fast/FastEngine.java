package twostage.internal.circuit.fast;

import twostage.internal.circuit.fast.rate.FastRate;
import twostage.internal.circuit.fast.rate.LinearRate;
import twostage.internal.circuit.model.Circuit;
import twostage.internal.circuit.plain.PlainRate;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.work.SecondCore;
import twostage.settings.Kernel;

/** Picks the fastest circuit that is exact for a run. */
public final class FastEngine {
  private FastEngine() {}

  /** Whether a run is the rate model's cheap, linear case. */
  public static boolean isLinear(CircuitSpec spec) {
    return !spec.spikes() && LinearRate.suits(spec);
  }

  /** Lets a circuit use a second core, if it can, until that is closed. Its bits stay the same. */
  public static void share(Circuit circuit, SecondCore core) {
    if (circuit instanceof FastSpiking spiking) {
      spiking.share(core);
    }
  }

  /** A circuit before its first rendition. */
  public static Circuit circuit(CircuitSpec spec) {
    if (spec.spikes()) {
      return new FastSpiking(spec, BestLanes.LANES);
    }
    if (spec.rule().kernel() != Kernel.EXP) {
      return new PlainRate(spec);
    }
    return LinearRate.suits(spec) ? new LinearRate(spec) : new FastRate(spec);
  }
}
