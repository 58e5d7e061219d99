package twostage.settings;

/** When the rate model's conductors are active. */
public enum ConductorPattern {
  /** One burst each, one after the other. */
  SEQUENCE,
  /** Bursts at random times, the same in every rendition. */
  RANDOM
}
