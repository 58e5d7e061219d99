package twostage.settings;

/** The kind of neuron. */
public enum Model {
  /** Students are firing rates. */
  RATE(Target.SMOOTH_RATE),
  /** Students are leaky integrate-and-fire neurons. */
  SPIKING(Target.SMOOTH_SPIKING);

  @SuppressWarnings("ImmutableEnumChecker") // It is a constant of another enum.
  private final Target smooth;

  Model(Target smooth) {
    this.smooth = smooth;
  }

  /** The song that the target {@code smooth} is in this model. */
  public Target smooth() {
    return smooth;
  }
}
