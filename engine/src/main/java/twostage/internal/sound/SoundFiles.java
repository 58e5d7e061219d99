package twostage.internal.sound;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.apache.commons.math3.stat.StatUtils;
import twostage.InputException;
import twostage.internal.io.Memory;
import twostage.internal.io.Numbers;
import twostage.internal.io.TextFile;

/** Reads a part of a sound file, and writes WAV files. */
public final class SoundFiles {
  /** One channel of a part of a file, and the ms that the whole file lasts. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
  public record Part(double[] samples, double rate, double fileLength) {}

  private static final double LONGEST_MS = 60_000;
  private static final double SHORTEST_MS = 50;

  /** Programs that stream a WAV file declare a length of about this or more. */
  private static final long UNKNOWN_BYTES = 0x7FF00000;

  private SoundFiles() {}

  /** The loudest channel, from one time in ms to another, which may be infinite. */
  public static Part read(Path file, double from, double to) {
    SoundFormat kind = SoundFormat.of(file);
    try (AudioInputStream in = kind.open(file)) {
      AudioFormat format = in.getFormat();
      double rate = format.getSampleRate();
      if (!(rate >= 4000 && rate <= 800_000)) {
        throw new InputException(
            "its sampling rate is " + Numbers.brief(rate) + " Hz; give 4 to 800 kHz");
      }
      long held = Files.size(file) / format.getFrameSize();
      boolean streamed =
          in.getFrameLength() < 0
              || (in.getFrameLength() > held
                  && in.getFrameLength() * format.getFrameSize() >= UNKNOWN_BYTES
                  && !(kind instanceof Rf64));
      double length = 1000 * (double) (streamed ? held : in.getFrameLength()) / rate;
      double end = Double.isInfinite(to) ? length : to;
      if (!(from >= 0
          && end <= length + 1
          && end - from >= SHORTEST_MS
          && end - from <= LONGEST_MS)) {
        throw new InputException(
            "it lasts %s ms, and the part from %s to %s ms was asked for; choose 50 ms to 60 s within it, with --from and --to"
                .formatted(Numbers.brief(length), Numbers.brief(from), Numbers.brief(end)));
      }
      long frames = (long) ((Math.min(end, length) - from) * rate / 1000);
      Memory.require(
          16.0 * (double) frames * format.getChannels(), () -> "it", "Choose a shorter part");
      long skipped = (long) (from * rate / 1000);
      in.skipNBytes(skipped * format.getFrameSize());
      double[] samples = loudest(in, frames, kind.songIsFirst());
      if (samples.length < frames && !streamed) {
        throw new InputException(
            "it is cut off: its header promises " + Numbers.brief(length) + " ms. Copy it again.");
      }
      return new Part(samples, rate, length);
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).startsWith(TextFile.name(file))
          ? e
          : e.at(TextFile.name(file));
    } catch (UnsupportedAudioFileException | IllegalArgumentException | IOException e) {
      throw new InputException(
          TextFile.name(file)
              + " is not a readable WAV file, nor RF64 or .cbin; save it as PCM of 8 to 32 bits, or as float",
          e);
    }
  }

  /** Mixing channels could cancel them, and one of them is often only noise. */
  private static double[] loudest(AudioInputStream in, long frames, boolean firstOnly)
      throws IOException {
    int channels = in.getFormat().getChannels();
    float rate = in.getFormat().getSampleRate();
    AudioFormat floats =
        new AudioFormat(
            AudioFormat.Encoding.PCM_FLOAT, rate, 32, channels, 4 * channels, rate, false);
    ByteBuffer bytes =
        ByteBuffer.wrap(
                AudioSystem.getAudioInputStream(floats, in)
                    .readNBytes(Math.toIntExact(frames * 4 * channels)))
            .order(ByteOrder.LITTLE_ENDIAN);
    double[] best = {};
    for (int c = 0; c < (firstOnly ? 1 : channels); c++) {
      int channel = c;
      double[] samples =
          IntStream.range(0, bytes.limit() / (4 * channels))
              .mapToDouble(k -> bytes.getFloat(4 * (k * channels + channel)))
              .toArray();
      if (!DoubleStream.of(samples).allMatch(Double::isFinite)) {
        throw new InputException("it holds samples that are not finite numbers");
      }
      double offset = StatUtils.mean(samples);
      Arrays.setAll(samples, k -> samples[k] - offset);
      best = c == 0 || StatUtils.sumSq(samples) > StatUtils.sumSq(best) ? samples : best;
    }
    return best;
  }

  public static void write(double[] samples, double rate, Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    for (double sample : samples) {
      bytes.putShort((short) Math.round(Short.MAX_VALUE * Math.max(-1, Math.min(1, sample))));
    }
    AudioFormat format = new AudioFormat((float) rate, 16, 1, true, false);
    AudioSystem.write(
        new AudioInputStream(new ByteArrayInputStream(bytes.array()), format, samples.length),
        AudioFileFormat.Type.WAVE,
        file.toFile());
  }
}
