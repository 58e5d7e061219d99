package twostage.song;

import java.nio.file.Path;
import java.time.LocalDateTime;
import twostage.internal.files.sound.HarmonicSum.Reading;

/**
 * One rendition of a syllable, with its onset in its file and its length in ms.
 *
 * @param bird its bird's folder, or "" if there is only one bird
 */
record Rendition(
    LocalDateTime time, String bird, Path sound, double onset, double length, Reading reading) {
  /** Its pitch, or NaN. */
  double hertz() {
    return reading.hertz();
  }

  Rendition withoutPitch() {
    return new Rendition(time, bird, sound, onset, length, Reading.NONE);
  }
}
