package twostage.circuit.fast;

import twostage.circuit.fast.rate.FastRate;
import twostage.circuit.fast.rate.LinearRate;
import twostage.circuit.plain.PlainRate;
import twostage.circuit.spec.Circuit;
import twostage.circuit.spec.CircuitSpec;
import twostage.settings.Kernel;
import twostage.world.Booth;

/** Picks the fastest circuit that is exact for a run. */
public final class FastEngine {
  private static final String MODULE = "jdk.incubator.vector";

  /** Vector instructions or their scalar twin, chosen when a spiking run first needs them. */
  static final class Best {
    static final Lanes LANES =
        Boolean.getBoolean("twostage.scalar") ? new ScalarLanes() : vectorIfPossible();
  }

  private FastEngine() {}

  /** A circuit before its first rendition. */
  public static Circuit circuit(CircuitSpec spec, Booth booth) {
    if (spec.spikes()) {
      return new FastSpiking(spec, booth, Best.LANES);
    }
    if (spec.rule().kernel() != Kernel.EXP) {
      return new PlainRate(spec, booth);
    }
    return LinearRate.suits(spec) ? new LinearRate(spec, booth) : new FastRate(spec, booth);
  }

  private static Lanes vectorIfPossible() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // The launcher allows this call. Unlike --add-modules, it prints no incubator warning.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return (Lanes)
          Class.forName("twostage.circuit.fast.VectorLanes")
              .getDeclaredMethod("ifSupported")
              .invoke(null);
    } catch (ReflectiveOperationException | LinkageError e) {
      System.err.println(
          "twostage: the spiking model is faster if Java is started with --add-modules " + MODULE);
      return new ScalarLanes();
    }
  }
}
