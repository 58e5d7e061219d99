package twostage.settings;

/**
 * A stretch of renditions under one set of settings.
 *
 * @param name as given, or "phase 2" and so on
 * @param first the number of its first rendition
 * @param settings all that holds in it, with its length as {@code renditions}, and no phase or
 *     probe
 */
public record Phase(String name, int first, Experiment settings) {
  /** The number of the rendition after its last. */
  public int end() {
    return first + settings.get(Keys.renditions);
  }
}
