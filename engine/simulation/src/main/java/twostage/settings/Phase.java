package twostage.settings;

/**
 * A stretch of renditions under one set of settings.
 *
 * @param name as given, or "phase 2" and so on
 * @param first the number of its first rendition
 * @param age the bird's age at its start, in renditions; muted days count as if they were sung
 * @param settings all that holds in it, with its length as {@code renditions}, and no phase or
 *     probe
 */
public record Phase(String name, int first, long age, Experiment settings) {
  /** The key of a phase's name, as in {@code phase.2.name}. */
  public static final Key<String> NAME = Scope.NAME;

  /** The number of the rendition after its last. */
  public int end() {
    return settings.get(Keys.muted) ? first : first + settings.get(Keys.renditions);
  }

  /** The age at its end. Muted days begin at once, so they cut a day short. */
  public long ageAtEnd() {
    return age
        + settings.get(Keys.renditions)
        - (settings.get(Keys.muted) ? age % settings.get(Keys.calendar.day) : 0);
  }
}
