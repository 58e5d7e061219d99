package twostage.internal.files.sound;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.apache.commons.math3.stat.StatUtils;
import twostage.InputException;
import twostage.base.Memory;
import twostage.base.Numbers;
import twostage.base.TextFile;
import twostage.base.Warnings;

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

  /** Stands for the channel that is loudest in the song's band. */
  public static final int LOUDEST = -1;

  /** Stands for the channel that is loudest with its hum, as older records of songs chose it. */
  public static final int LOUDEST_WITH_HUM = -2;

  /** A channel, numbered from 0, from one time in ms to another, which may be infinite. */
  public static Part read(Path file, double from, double to, int channel) {
    return read(file, from, to, channel, LONGEST_MS, Warnings::print);
  }

  /** A channel of a whole file, however long. */
  public static Part whole(Path file, int channel) {
    return read(file, 0, Double.POSITIVE_INFINITY, channel, Double.POSITIVE_INFINITY, note -> {});
  }

  private static Part read(
      Path file, double from, double to, int channel, double longest, Consumer<String> notes) {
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
      if (!(from >= 0 && end <= length + 1 && end - from >= SHORTEST_MS && end - from <= longest)) {
        if (Double.isInfinite(longest)) {
          throw new InputException("it lasts only %s ms".formatted(Numbers.brief(length)));
        }
        throw new InputException(
            "it lasts %s ms, and the part from %s to %s ms was asked for; choose 50 ms to 60 s within it, with --from and --to"
                .formatted(Numbers.brief(length), Numbers.brief(from), Numbers.brief(end)));
      }
      long frames = (long) ((Math.min(end, length) - from) * rate / 1000);
      Memory.require(
          (double) frames * (16.0 * format.getChannels() + 48),
          () -> "it",
          "Choose a shorter part");
      long skipped = (long) (from * rate / 1000);
      in.skipNBytes(skipped * format.getFrameSize());
      if (channel >= format.getChannels()) {
        throw new InputException(
            "it has no audio channel %d; they are numbered from 0 to %d"
                .formatted(channel, format.getChannels() - 1));
      }
      List<double[]> all = channels(in, frames);
      int chosen =
          channel >= 0
              ? channel
              : kind.songIsFirst() || all.size() == 1 ? 0 : loudest(all, rate, channel == LOUDEST);
      double[] samples = all.get(chosen);
      if (!DoubleStream.of(samples).allMatch(Double::isFinite)) {
        throw new InputException("it holds samples that are not finite numbers");
      }
      if (all.size() > 1) {
        notes.accept(
            "read %s: audio channel %d of 0 to %d%s"
                .formatted(
                    TextFile.name(file),
                    chosen,
                    all.size() - 1,
                    channel >= 0
                        ? ""
                        : (kind.songIsFirst()
                                ? ", where EvTAF has the song"
                                : ", the loudest in the song's band")
                            + "; --audio-channel picks another"));
      }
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
              + " is not a readable WAV file, nor RF64 or .cbin; save it as PCM of 8 to 32 bits, or as float. FLAC, Ogg, MP3 and M4A are converted with: ffmpeg -i FILE song.wav",
          e);
    }
  }

  /** Mixing channels could cancel them, and one of them is often only noise. */
  private static int loudest(List<double[]> all, double rate, boolean inBand) {
    double[] powers =
        all.stream()
            .mapToDouble(
                samples ->
                    StatUtils.sumSq(
                        inBand ? HighPass.above(HighPass.SONG_HZ, samples, rate) : samples))
            .toArray();
    return IntStream.range(0, powers.length)
        .reduce((a, b) -> Double.compare(powers[b], powers[a]) > 0 ? b : a)
        .orElseThrow();
  }

  /** Each without its constant part. */
  private static List<double[]> channels(AudioInputStream in, long frames) throws IOException {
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
    List<double[]> all = new ArrayList<>();
    for (int c = 0; c < channels; c++) {
      int channel = c;
      double[] samples =
          IntStream.range(0, bytes.limit() / (4 * channels))
              .mapToDouble(k -> bytes.getFloat(4 * (k * channels + channel)))
              .toArray();
      double offset = StatUtils.mean(samples);
      Arrays.setAll(samples, k -> samples[k] - offset);
      all.add(samples);
    }
    return all;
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
