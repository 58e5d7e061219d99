package twostage.internal.files.sound;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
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

  private SoundFiles() {}

  /** Stands for the channel that is loudest in the song's band. */
  public static final int LOUDEST = -1;

  /** Stands for the channel that is loudest with its hum, as older records of songs chose it. */
  public static final int LOUDEST_WITH_HUM = -2;

  /** A channel, numbered from 0, from one time in ms to another, which may be infinite. */
  public static Part read(Path file, double from, double to, int channel) {
    return OpenSound.with(file, sound -> read(sound, file, from, to, channel));
  }

  private static Part read(OpenSound sound, Path file, double from, double to, int channel) {
    double rate = sound.rate();
    double length = sound.millis();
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
        (double) frames * (16.0 * sound.channels() + 48), () -> "it", "Choose a shorter part");
    sound.requireChannel(channel);
    List<double[]> all = sound.read((long) (from * rate / 1000), Math.toIntExact(frames));
    for (double[] samples : all) {
      double offset = StatUtils.mean(samples);
      Arrays.setAll(samples, k -> samples[k] - offset);
    }
    int chosen =
        channel >= 0
            ? channel
            : sound.songIsFirst() || all.size() == 1 ? 0 : loudest(all, rate, channel == LOUDEST);
    if (all.size() > 1) {
      Warnings.print(
          "read %s: audio channel %d of 0 to %d%s"
              .formatted(
                  TextFile.name(file),
                  chosen,
                  all.size() - 1,
                  channel >= 0
                      ? ""
                      : (sound.songIsFirst()
                              ? ", where EvTAF has the song"
                              : ", the loudest in the song's band")
                          + "; --audio-channel picks another"));
    }
    return new Part(OpenSound.finite(all.get(chosen)), rate, length);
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
