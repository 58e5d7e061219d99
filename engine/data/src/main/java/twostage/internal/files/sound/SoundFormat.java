package twostage.internal.files.sound;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import twostage.base.TextFile;

/** One kind of sound file. */
interface SoundFormat {
  /** Its samples, from the first on. */
  AudioInputStream open(Path file) throws IOException, UnsupportedAudioFileException;

  /** Whether the song is in the first channel, and not just in the loudest. */
  default boolean songIsFirst() {
    return false;
  }

  /** Whether a program may have written the header before it knew the length. */
  default boolean mayBeStreamed() {
    return true;
  }

  /** Tells them apart. EvTAF's samples have no mark, so they go by their name. */
  static SoundFormat of(Path file) {
    TextFile.requireFile(file);
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".cbin")) {
      return new Cbin();
    }
    String start = TextFile.start(file);
    return start.startsWith("RIFF") && start.startsWith("WAVE", 8)
        ? new Wav(false)
        : start.startsWith("RF64") || start.startsWith("BW64")
            ? new Wav(true)
            : path -> AudioSystem.getAudioInputStream(path.toFile());
  }
}
