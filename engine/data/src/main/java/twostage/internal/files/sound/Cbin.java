package twostage.internal.files.sound;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import twostage.InputException;
import twostage.base.TextFile;

/**
 * EvTAF's recordings: big-endian 16-bit samples, whose rate and channels are in a .rec file beside
 * them.
 */
final class Cbin implements SoundFormat {
  /** Less than this is no song, and may be a pointer to one. */
  private static final int SMALL = 1024;

  @Override
  public AudioInputStream open(Path file) throws IOException {
    if (Files.size(file) < SMALL) {
      TextFile.start(file);
    }
    String name = String.valueOf(file.getFileName());
    Path record =
        file.resolveSibling(
            name.substring(0, name.length() - 4) + (name.endsWith("CBIN") ? "REC" : "rec"));
    if (!Files.exists(record)) {
      throw new InputException(
          "EvTAF's .cbin has its sampling rate in "
              + record.getFileName()
              + ", which is not beside it");
    }
    String text = TextFile.read(record);
    Function<String, Optional<Double>> entry =
        key ->
            Pattern.compile("(?im)^\\s*" + key + "\\s*=\\s*(\\d+\\.?\\d*(E\\+?\\d+)?)\\s*$")
                .matcher(text)
                .results()
                .map(found -> Double.valueOf(found.group(1)))
                .findFirst();
    Supplier<InputException> lacking =
        () ->
            new InputException(
                record.getFileName() + " needs the lines ADFREQ = rate, and Chans = 1 to 64");
    int channels =
        entry
            .apply("Chans")
            .filter(count -> count >= 1 && count <= 64)
            .orElseThrow(lacking)
            .intValue();
    // With the promised length, a file that is cut off is seen to be.
    long frames =
        entry.apply("Samples").map(Double::longValue).orElse(Files.size(file) / 2 / channels);
    AudioFormat format =
        new AudioFormat(
            entry.apply("ADFREQ").orElseThrow(lacking).floatValue(), 16, channels, true, true);
    return new AudioInputStream(
        new BufferedInputStream(Files.newInputStream(file)), format, frames);
  }

  @Override
  public boolean songIsFirst() {
    return true;
  }
}
