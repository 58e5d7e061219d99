package twostage.internal.circuit.fast;

import twostage.internal.circuit.fast.rate.FastRate;
import twostage.internal.circuit.fast.rate.LinearRate;
import twostage.internal.circuit.model.Circuit;
import twostage.internal.circuit.plain.PlainRate;
import twostage.internal.circuit.spec.Setup;
import twostage.internal.work.SecondCore;
import twostage.settings.Kernel;

/** Picks the fastest circuit that is exact for a run. */
public final class FastEngine {
  private FastEngine() {}

  /** Whether a run is the rate model's cheap, linear case. */
  public static boolean isLinear(Setup setup) {
    return !setup.spikes() && LinearRate.suits(setup);
  }

  /** Lets a circuit use a second core, if it can, until that is closed. Its bits stay the same. */
  public static void share(Circuit circuit, SecondCore core) {
    if (circuit instanceof FastSpiking spiking) {
      spiking.share(core);
    }
  }

  /** A circuit before its first rendition. */
  public static Circuit circuit(Setup setup) {
    if (setup.spikes()) {
      return new FastSpiking(setup, BestLanes.LANES);
    }
    if (setup.rule().kernel() != Kernel.EXP) {
      return new PlainRate(setup);
    }
    return LinearRate.suits(setup) ? new LinearRate(setup) : new FastRate(setup);
  }
}
