package twostage.settings;

/** The kind of model. */
public enum Model {
  /** The paper's circuit, whose students are firing rates. */
  RATE(Target.SMOOTH_RATE, false),
  /** The paper's circuit, whose students are leaky integrate-and-fire neurons. */
  SPIKING(Target.SMOOTH_SPIKING, false),
  /** Any other model. It is no value of {@code model}: the setting {@code learner} says which. */
  LEARNER(Target.SMOOTH_RATE, true);

  @SuppressWarnings("ImmutableEnumChecker") // It is a constant of another enum.
  private final Target smooth;

  private final boolean inCents;

  Model(Target smooth, boolean inCents) {
    this.smooth = smooth;
    this.inCents = inCents;
  }

  /** The song that the target {@code smooth} is in this model. */
  public Target smooth() {
    return smooth;
  }

  /**
   * Whether its output is a pitch in cents. The circuits' output has no unit. All else about a kind
   * of bird is for its {@code Species} to say.
   */
  public boolean singsInCents() {
    return inCents;
  }
}
