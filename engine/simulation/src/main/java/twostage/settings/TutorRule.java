package twostage.settings;

import java.util.function.DoubleUnaryOperator;

/** How the tutor chooses its firing rate. */
public sealed interface TutorRule {
  /** Follows the motor error, remembered over {@code tutor.tau}. */
  TutorRule ERROR = BuiltIn.ERROR;

  /** Keeps those of its own fluctuations that were rewarded. Spiking model only. */
  TutorRule REINFORCEMENT = BuiltIn.REINFORCEMENT;

  /** An error tutor with a memory of your own in place of the exponential one. */
  static TutorRule of(Start start) {
    return new Formula(start);
  }

  /** Makes one tutor's memory, anew in every rendition. */
  @FunctionalInterface
  interface Start {
    /**
     * Returns a function that is called once a step with the drive d and returns the tutor's x.
     *
     * @param dt the length of a step in ms
     */
    DoubleUnaryOperator memory(double dt);
  }

  /** The paper's tutors. */
  enum BuiltIn implements TutorRule {
    /** See {@link TutorRule#ERROR}. */
    ERROR,
    /** See {@link TutorRule#REINFORCEMENT}. */
    REINFORCEMENT
  }

  /** What {@link #of} makes. */
  record Formula(Start start) implements TutorRule {}
}
