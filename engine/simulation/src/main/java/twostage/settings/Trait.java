package twostage.settings;

/** What sets a setting apart from others. {@link Keys} gives each key its traits. */
public enum Trait {
  /** It makes a bird the same bird throughout, so no phase or probe can change it. */
  FIXED,
  /** It is about learning or the run's length, and a probe has neither. */
  NOT_IN_PROBE,
  /** Each named syllable has its own. */
  OF_SYLLABLE,
  /** It is a part of the noise or the shift, which a control goes without. */
  TREATMENT,
  /** It is a pitch, which changes its sign for a bird that is trained downwards. */
  SIGNED,
  /** It says what is done to a bird, and so is for a benchmark to set. */
  OF_PROTOCOL,
  /** It says what the bird sings and how often. A benchmark sets it for a bird without a youth. */
  OF_SONG,
  /** It is a parameter that the user's own code declares. */
  PARAMETER
}
