package twostage.spikes;

import java.util.Locale;
import java.util.Optional;
import twostage.internal.files.TimeUnits;

/** The unit of a file's spike times. */
public enum SpikeUnit {
  /** Seconds. */
  S,
  /** Milliseconds. */
  MS,
  /** Microseconds. */
  US;

  /** The unit that a word such as "ms" or "seconds" names. */
  public static Optional<SpikeUnit> named(String word) {
    return TimeUnits.named(word)
        .map(unit -> valueOf(TimeUnits.symbol(unit).toUpperCase(Locale.ROOT)));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
