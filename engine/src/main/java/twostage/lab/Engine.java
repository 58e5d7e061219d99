package twostage.lab;

import java.util.Locale;
import twostage.internal.circuit.fast.FastEngine;
import twostage.internal.circuit.model.Circuit;
import twostage.internal.circuit.plain.PlainRate;
import twostage.internal.circuit.plain.PlainSpiking;
import twostage.internal.circuit.spec.CircuitSpec;

/** How the model is computed. Both give the same numbers, up to rounding. */
public enum Engine {
  /** The default. */
  FAST,
  /** The model line by line: the definition that the fast engine is tested against. */
  PLAIN;

  Circuit circuit(CircuitSpec spec) {
    return this == FAST
        ? FastEngine.circuit(spec)
        : spec.spikes() ? new PlainSpiking(spec) : new PlainRate(spec);
  }

  /** Its name on the command line and in the store. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
