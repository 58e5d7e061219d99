package twostage.settings;

/** How a pitch is given. All but {@link #RAW} count from the mean of each bird's own baseline. */
public enum PitchUnit {
  /** As it is: a circuit's output, a learner's cents from 0, or a real bird's Hz. */
  RAW,
  /** Cents, of which an octave has 1,200. */
  CENTS,
  /** Percent of the baseline's mean. */
  PERCENT,
  /** Standard deviations of the baseline. */
  SDS
}
