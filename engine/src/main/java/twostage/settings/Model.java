package twostage.settings;

/** The kind of neuron. */
public enum Model {
  /** Students are firing rates. */
  RATE,
  /** Students are leaky integrate-and-fire neurons. */
  SPIKING
}
