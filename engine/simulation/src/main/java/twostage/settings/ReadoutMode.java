package twostage.settings;

/** How a channel combines its students. */
public enum ReadoutMode {
  /** All students push. */
  SUM,
  /** As many students again pull. */
  PUSH_PULL
}
