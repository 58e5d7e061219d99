package twostage.song;

import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Spelling;

/** What a channel of a song's motor program can follow. Each runs from 0 to 80. */
public enum Feature {
  /** The root of the amplitude, with 80 at the loudest moment. */
  LOUDNESS("Loudness"),
  /** The fundamental frequency: 0 is 250 Hz, and 16 more is an octave higher. */
  PITCH("Pitch"),
  /** The Wiener entropy: 80 is a flat spectrum, and 8 less is e times less flat. */
  ENTROPY("Wiener entropy"),
  /** The spectrum's centre: 0 is 375 Hz, and 16 more is an octave higher. */
  CENTRE("Spectral centre");

  private final String label;

  Feature(String label) {
    this.label = label;
  }

  /** The feature that a word such as "pitch" names. */
  public static Feature named(String word) {
    String plain =
        Spelling.plain(word)
            .replaceFirst("^(spectral|wiener)", "")
            .replace("center", "centre")
            .replaceFirst("^(f0|fundamental(frequency)?)$", "pitch");
    return Stream.of(values())
        .filter(feature -> feature.name().equalsIgnoreCase(plain))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "a song has no channel '"
                        + word
                        + "'; give loudness, pitch, entropy or centre"));
  }

  /** Its name on an axis. */
  public String label() {
    return label;
  }
}
