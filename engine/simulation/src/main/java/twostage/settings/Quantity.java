package twostage.settings;

/** A number with a unit. Each dimension is its own type, so that a wrong one does not compile. */
public sealed interface Quantity
    permits Time, Frequency, Voltage, Current, Resistance, Concentration {
  /** The number, in the model's unit for this dimension: ms, Hz, mV, pA, MΩ or mM. */
  double value();
}
