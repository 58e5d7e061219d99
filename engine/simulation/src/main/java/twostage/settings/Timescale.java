package twostage.settings;

/** The memory of a tutor: a {@link Time}, or {@link #MATCHED}. */
public sealed interface Timescale permits Time, Timescale.Derived {
  /** The τ* that the student's plasticity rule calls for, whatever that rule is changed to. */
  Timescale MATCHED = Derived.MATCHED;

  /** A timescale that follows from other settings. */
  enum Derived implements Timescale {
    /** See {@link Timescale#MATCHED}. */
    MATCHED
  }
}
