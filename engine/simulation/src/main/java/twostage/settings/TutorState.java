package twostage.settings;

/** What has been done to the tutor. */
public enum TutorState {
  /** Nothing: it follows its rule. */
  ACTIVE,
  /** It fires at θ, without bias, and keeps what it has stored. */
  NEUTRAL,
  /** It does not fire, and nothing is learned. */
  SILENT,
  /** It follows its rule, but nothing of it reaches the student, which learns nothing. */
  BLOCKED
}
