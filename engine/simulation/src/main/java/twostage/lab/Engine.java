package twostage.lab;

import java.util.Locale;

/** How the model is computed. Both give the same numbers, up to rounding. */
public enum Engine {
  /** The default. */
  FAST,
  /** The model line by line: the definition that the fast engine is tested against. */
  PLAIN;

  /** Its name on the command line and in the store. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
