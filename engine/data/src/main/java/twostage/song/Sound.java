package twostage.song;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import twostage.InputException;
import twostage.base.OutputFiles;
import twostage.base.TextFile;
import twostage.internal.files.sound.Fundamental;
import twostage.internal.files.sound.HighPass;
import twostage.internal.files.sound.SoundFiles;
import twostage.results.Matrix;
import twostage.settings.Time;
import twostage.settings.Units;

/** One channel of audio. Its measures ignore the hum and rumble below their band. */
public final class Sound {
  /** The width of a {@link #spectrogram} column, in Hz. */
  public static final double BAND_HZ = 125;

  private static final int BANDS = 96;
  private static final double WINDOW_MS = 8;

  final double[] samples;
  final double rate;

  private final boolean keepsHum;

  Sound(double[] samples, double rate) {
    this(samples, rate, false);
  }

  Sound(double[] samples, double rate, boolean keepsHum) {
    this.samples = samples;
    this.rate = rate;
    this.keepsHum = keepsHum;
  }

  private double[] above(double hertz) {
    return keepsHum ? samples : HighPass.above(hertz, samples, rate);
  }

  /** Its length. */
  public Time duration() {
    return Units.ms(1000 * (samples.length / rate));
  }

  /** Writes it as a 16-bit WAV file, whole or not at all. */
  public Path write(Path file) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(TextFile.name(file) + " exists already; choose another name");
    }
    return OutputFiles.write(file, path -> SoundFiles.write(samples, rate, path));
  }

  /**
   * Its fundamental frequency in Hz for each millisecond, from 250 Hz to 8 kHz; NaN where it has
   * none.
   */
  public double[] fundamental() {
    return Fundamental.of(
        above(Fundamental.LOWEST_HZ),
        rate,
        IntStream.range(0, (int) duration().value()).asDoubleStream().toArray(),
        Fundamental.LOWEST_HZ,
        Fundamental.HIGHEST_HZ);
  }

  /**
   * Its power: a row for each millisecond, and a column for each band from 0 to 12 kHz. It starts
   * at 375 Hz.
   */
  public Matrix spectrogram() {
    double[] song = above(HighPass.SONG_HZ);
    int length = (int) Math.round(WINDOW_MS / 1000 * rate);
    double[] hann =
        IntStream.range(0, length)
            .mapToDouble(k -> 1 - StrictMath.cos(2 * Math.PI * (k + 0.5) / length))
            .toArray();
    // Padded, so that every band gets a bin of its own.
    double[][] frame = new double[2][Integer.highestOneBit(4 * length - 1)];
    int rows = (int) duration().value();
    double[] power = new double[rows * BANDS];
    for (int row = 0; row < rows; row++) {
      int first = (int) Math.round(row * rate / 1000) - length / 2;
      Arrays.setAll(
          frame[0],
          k ->
              k < length && first + k >= 0 && first + k < samples.length
                  ? hann[k] * song[first + k]
                  : 0);
      Arrays.fill(frame[1], 0);
      FastFourierTransformer.transformInPlace(
          frame, DftNormalization.STANDARD, TransformType.FORWARD);
      for (int band = 0; band < BANDS && (band + 1) * BAND_HZ <= rate / 2; band++) {
        int bin = (int) Math.round((band + 0.5) * BAND_HZ * frame[0].length / rate);
        power[row * BANDS + band] =
            (frame[0][bin] * frame[0][bin] + frame[1][bin] * frame[1][bin])
                / ((double) length * length);
      }
    }
    return Matrix.of(BANDS, power);
  }
}
