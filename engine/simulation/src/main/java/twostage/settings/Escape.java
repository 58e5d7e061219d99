package twostage.settings;

/** The way in which a syllable escapes the noise. */
public enum Escape {
  /** Noise plays if the window mean is below the threshold. */
  UP,
  /** Noise plays if it is above. */
  DOWN
}
