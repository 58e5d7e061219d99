package twostage.song;

import static twostage.settings.Keys.plasticity;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import twostage.InputException;
import twostage.internal.io.TextFile;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Target;
import twostage.settings.Time;
import twostage.settings.Units;

/**
 * A recording as a motor program of two channels from 0 to 80: loudness, and a pitch-like measure,
 * the spectrum's centre on a logarithmic scale.
 */
public final class Song {
  private static final double TOP = 80;
  private static final double LOWEST_HZ = 375;
  private static final double OCTAVES = 5;
  private static final double SMOOTHING_MS = 4;
  private static final double MS_PER_CONDUCTOR = 4;
  private static final double SYNTHESIS_RATE = 44_100;

  private final Sound recording;
  private final Target target;
  private final Matrix program;

  private Song(Path file, Sound recording) {
    this.recording = recording;
    Matrix power = recording.spectrogram();
    double[] total = new double[power.rows()];
    double[] weighted = new double[total.length];
    for (int n = 0; n < total.length; n++) {
      for (int band = (int) (LOWEST_HZ / Sound.BAND_HZ); band < power.columns(); band++) {
        total[n] += power.at(n, band);
        weighted[n] +=
            power.at(n, band)
                * StrictMath.log((band + 0.5) * Sound.BAND_HZ / LOWEST_HZ)
                / StrictMath.log(2)
                / OCTAVES;
      }
    }
    double[] loudness = smooth(DoubleStream.of(total).map(p -> Math.sqrt(Math.sqrt(p))).toArray());
    double loudest = StatUtils.max(loudness);
    if (!(loudest > 1e-6)) {
      throw new InputException(
          TextFile.name(file)
              + " is silent above "
              + (int) LOWEST_HZ
              + " Hz; there is no song in it to learn");
    }
    // In the gaps between syllables, the pitch drifts to the song's mean and does not follow the
    // noise.
    double quiet = 1e-3 * StatUtils.max(total);
    double meanPitch = StatUtils.sum(weighted) / StatUtils.sum(total);
    double[] pitch =
        smooth(
            IntStream.range(0, total.length)
                .mapToDouble(n -> (weighted[n] + quiet * meanPitch) / (total[n] + quiet))
                .toArray());
    Matrix channels =
        Matrix.of(total.length, 2, (n, a) -> TOP * (a == 0 ? loudness[n] / loudest : pitch[n]));
    program = channels;
    target = Target.of(Units.ms(total.length), 2, (a, t) -> channels.at((int) t, a));
  }

  /** The song in a WAV file of up to 60 s. */
  public static Song read(Path file) {
    return read(file, Units.ms(0), Units.ms(Double.POSITIVE_INFINITY));
  }

  /** A part of up to 60 s of a WAV file. */
  public static Song read(Path file, Time from, Time to) {
    return new Song(file, Wav.read(file, from.value(), to.value()));
  }

  private static double[] smooth(double[] x) {
    int reach = (int) (3 * SMOOTHING_MS);
    double[] gaussian =
        MathArrays.normalizeArray(
            IntStream.rangeClosed(-reach, reach)
                .mapToDouble(k -> StrictMath.exp(-0.5 * k * k / (SMOOTHING_MS * SMOOTHING_MS)))
                .toArray(),
            1);
    double[] padded =
        IntStream.range(-reach, x.length + reach)
            .mapToDouble(n -> x[Math.max(0, Math.min(x.length - 1, n))])
            .toArray();
    return Arrays.copyOfRange(
        MathArrays.convolve(padded, gaussian), 2 * reach, 2 * reach + x.length);
  }

  /** The sound that was read. */
  public Sound recording() {
    return recording;
  }

  /** The motor program: a row per millisecond, of loudness and pitch. */
  public Matrix program() {
    return program;
  }

  /**
   * A rate model that can learn it: a conductor for every 4 ms, and kernels and a readout that are
   * quick enough for syllables.
   */
  public Experiment experiment() {
    return Experiment.rateModel()
        .with(Keys.program.target, target)
        .with(Keys.renditions, 500)
        .with(Keys.conductor.count, (long) Math.ceil((program.rows() + 25) / MS_PER_CONDUCTOR))
        .with(Keys.conductor.burstLength, Units.ms(2 * MS_PER_CONDUCTOR))
        .with(Keys.conductor.onsetJitter, Units.ms(0))
        .with(Keys.readout.tau, Units.ms(5))
        .with(plasticity.tau1, Units.ms(20))
        .with(plasticity.tau2, Units.ms(10))
        .with(plasticity.rate, 5e-5);
  }

  /**
   * The renditions worth hearing: an early, a middle and the last one. Learning is fastest at
   * first.
   */
  public static List<Integer> milestones(int renditions) {
    return List.of(renditions / 100, renditions / 10, renditions - 1);
  }

  /**
   * A program or an output as sound: a few harmonics around the pitch. This is an illustration, and
   * no model of the syrinx.
   */
  public Sound synthesize(Matrix output) {
    double[] samples = new double[(int) (program.rows() * SYNTHESIS_RATE / 1000)];
    double phase = 0;
    for (int k = 0; k < samples.length; k++) {
      double position = (double) k / samples.length * output.rows();
      double loudness = level(output, position, 0);
      phase +=
          Math.PI
              * LOWEST_HZ
              * StrictMath.pow(2, OCTAVES * level(output, position, 1))
              / SYNTHESIS_RATE;
      phase -= phase > 2 * Math.PI ? 2 * Math.PI : 0;
      samples[k] =
          loudness
              * loudness
              * (0.15 * StrictMath.sin(phase)
                  + 0.55 * StrictMath.sin(2 * phase)
                  + 0.15 * StrictMath.sin(3 * phase));
    }
    return new Sound(samples, SYNTHESIS_RATE);
  }

  private static double level(Matrix output, double position, int channel) {
    int row = (int) position;
    double value =
        output.at(row, channel)
            + (position - row)
                * (output.at(Math.min(row + 1, output.rows() - 1), channel)
                    - output.at(row, channel));
    return value > 0 ? Math.min(1, value / TOP) : 0;
  }
}
