package twostage.lab;

import java.util.Locale;
import twostage.internal.fast.FastEngine;
import twostage.internal.model.Circuit;
import twostage.internal.plain.PlainRate;
import twostage.internal.plain.PlainSpiking;
import twostage.internal.setup.Setup;

/** How the model is computed. Both give the same numbers, up to rounding. */
public enum Engine {
  /** The default. */
  FAST,
  /** The model line by line: the definition that the fast engine is tested against. */
  PLAIN;

  Circuit circuit(Setup setup) {
    return this == FAST
        ? FastEngine.circuit(setup)
        : setup.spikes() ? new PlainSpiking(setup) : new PlainRate(setup);
  }

  /** Its name on the command line and in the store. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
