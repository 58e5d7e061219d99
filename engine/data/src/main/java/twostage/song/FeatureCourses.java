package twostage.song;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import twostage.InputException;
import twostage.internal.files.sound.Fundamental;
import twostage.internal.files.sound.HighPass;
import twostage.results.Matrix;

/** How each {@link Feature} of a sound goes, by millisecond, from 0 to 1. */
final class FeatureCourses {
  static final double LOWEST_HZ = HighPass.SONG_HZ;
  static final double OCTAVES = 5;
  private static final double SMOOTHING_MS = 4;
  private static final double LOWEST_ENTROPY = -10;

  private final Sound sound;
  private final String file;
  private final Matrix power;
  private final double[] total;

  FeatureCourses(Sound sound, String file) {
    this.sound = sound;
    this.file = file;
    power = sound.spectrogram();
    total = summed((band, p) -> p);
    if (!(StatUtils.max(loudness()) > 1e-6)) {
      throw new InputException(
          file + " is silent above " + (int) LOWEST_HZ + " Hz; there is no song in it to learn");
    }
  }

  private int bands() {
    return (int) Math.min(power.columns(), sound.rate / 2 / Sound.BAND_HZ);
  }

  /** For each millisecond, a sum over the bands, each given as its number and its power. */
  private double[] summed(DoubleBinaryOperator term) {
    double[] sums = new double[power.rows()];
    for (int n = 0; n < sums.length; n++) {
      for (int band = (int) (LOWEST_HZ / Sound.BAND_HZ); band < bands(); band++) {
        sums[n] += term.applyAsDouble(band, power.at(n, band));
      }
    }
    return sums;
  }

  private double[] loudness() {
    return smooth(DoubleStream.of(total).map(p -> Math.sqrt(Math.sqrt(p))).toArray());
  }

  /**
   * The share of some syllables' time that is hardly louder than the gaps; 0 for a sound without
   * gaps.
   */
  double silentShare(List<Syllable> syllables) {
    double[] loudness = loudness();
    double floor = StatUtils.percentile(loudness, 10);
    return StatUtils.max(loudness) < 2 * floor
        ? 0
        : syllables.stream()
            .flatMapToInt(s -> IntStream.range((int) s.from().value(), (int) s.to().value()))
            .map(n -> loudness[n] <= 1.25 * floor ? 1 : 0)
            .average()
            .orElse(0);
  }

  double[] of(Feature feature) {
    return switch (feature) {
      case LOUDNESS -> {
        double[] loudness = loudness();
        double loudest = StatUtils.max(loudness);
        yield DoubleStream.of(loudness).map(level -> level / loudest).toArray();
      }
      case CENTRE ->
          steady(
              summed(
                  (band, p) ->
                      p
                          * StrictMath.log((band + 0.5) * Sound.BAND_HZ / LOWEST_HZ)
                          / StrictMath.log(2)
                          / OCTAVES),
              total);
      case ENTROPY -> entropy();
      case PITCH -> pitch();
    };
  }

  /**
   * In the gaps between syllables, a course drifts to the song's mean and does not follow the
   * noise.
   */
  private double[] steady(double[] weighted, double[] weights) {
    double quiet = 1e-3 * StatUtils.max(total);
    double mean = StatUtils.sum(weighted) / StatUtils.sum(weights);
    return smooth(
        IntStream.range(0, total.length)
            .mapToDouble(n -> (weighted[n] + quiet * mean) / (weights[n] + quiet))
            .toArray());
  }

  /** The logarithm of the spectrum's geometric mean over its arithmetic one. */
  private double[] entropy() {
    int count = bands() - (int) (LOWEST_HZ / Sound.BAND_HZ);
    double[] logs = summed((band, p) -> StrictMath.log(p + Double.MIN_NORMAL));
    return steady(
        IntStream.range(0, total.length)
            .mapToDouble(
                n ->
                    total[n] == 0
                        ? 0
                        : total[n]
                            * Math.max(
                                0,
                                1
                                    - (logs[n] / count - StrictMath.log(total[n] / count))
                                        / LOWEST_ENTROPY))
            .toArray(),
        total);
  }

  /**
   * Where there is none, it goes straight from the last to the next, so that a syllable's own is
   * not pulled aside.
   */
  private double[] pitch() {
    double[] hertz = sound.fundamental();
    double quiet = 1e-3 * StatUtils.max(total);
    int[] voiced =
        IntStream.range(0, hertz.length).filter(n -> hertz[n] > 0 && total[n] > quiet).toArray();
    if (voiced.length < 2) {
      throw new InputException(
          file + " has no pitch from 250 Hz to 8 kHz; for a noisy song, use the centre");
    }
    // A median drops the odd frame that is an octave off.
    double[] octaves =
        IntStream.of(voiced)
            .mapToDouble(
                n -> StrictMath.log(hertz[n] / Fundamental.LOWEST_HZ) / StrictMath.log(2) / OCTAVES)
            .toArray();
    UnivariateFunction course =
        new LinearInterpolator()
            .interpolate(
                IntStream.of(voiced).asDoubleStream().toArray(),
                IntStream.range(0, voiced.length)
                    .mapToDouble(
                        k ->
                            StatUtils.percentile(
                                Arrays.copyOfRange(
                                    octaves, Math.max(0, k - 3), Math.min(voiced.length, k + 4)),
                                50))
                    .toArray());
    return smooth(
        IntStream.range(0, hertz.length)
            .mapToDouble(
                n -> course.value(Math.max(voiced[0], Math.min(voiced[voiced.length - 1], n))))
            .toArray());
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
}
