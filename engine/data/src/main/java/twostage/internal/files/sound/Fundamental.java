package twostage.internal.files.sound;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The fundamental frequency by autocorrelation, corrected for the window (Boersma, 1993). The
 * period is the first peak that is nearly as high as any, since its multiples are peaks too.
 */
public final class Fundamental {
  public static final double LOWEST_HZ = 250;
  public static final double HIGHEST_HZ = 8000;

  /** Three periods of the lowest. */
  private static final double WINDOW_MS = 3000 / LOWEST_HZ;

  /**
   * Lags are interpolated to about this rate, so that the sharp peaks of high harmonics keep their
   * height.
   */
  private static final double FINE_HZ = 160_000;

  private static final double PERIODIC = 0.5;
  private static final double NEARLY = 0.9;

  private Fundamental() {}

  /**
   * In Hz at each of some times in ms; NaN where the sound has no period between two bounds in Hz.
   */
  public static double[] of(
      double[] samples, double rate, double[] times, double lowest, double highest) {
    int length = (int) Math.round(WINDOW_MS / 1000 * rate);
    int size = Integer.highestOneBit(3 * length - 1);
    int finer = Math.max(1, Integer.highestOneBit((int) (1.5 * FINE_HZ / rate)));
    double[] hann =
        IntStream.range(0, length)
            .mapToDouble(k -> 1 - StrictMath.cos(2 * Math.PI * (k + 0.5) / length))
            .toArray();
    double[] own = correlation(Arrays.copyOf(hann, size), finer);
    return DoubleStream.of(times)
        .parallel()
        .map(
            ms -> {
              int first = (int) Math.round(ms * rate / 1000) - length / 2;
              double[] frame = new double[size];
              Arrays.setAll(
                  frame,
                  k ->
                      k < length && first + k >= 0 && first + k < samples.length
                          ? samples[first + k]
                          : 0);
              double mean = StatUtils.mean(frame, 0, length);
              Arrays.setAll(frame, k -> k < length ? (frame[k] - mean) * hann[k] : 0);
              double[] r = correlation(frame, finer);
              double[] corrected =
                  IntStream.range(0, (int) (1.02 * finer * rate / lowest) + 2)
                      .mapToDouble(lag -> r[lag] / r[0] * own[0] / own[lag])
                      .toArray();
              double hertz =
                  finer
                      * rate
                      / period(
                          corrected, highest < HIGHEST_HZ ? (int) (finer * rate / highest) : 0);
              return hertz <= 1.02 * HIGHEST_HZ ? hertz : Double.NaN;
            })
        .toArray();
  }

  /** Zeros in the middle of the power spectrum give lags between the samples. */
  private static double[] correlation(double[] frame, int finer) {
    double[][] spectrum = {frame, new double[frame.length]};
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
    double[][] power = new double[2][finer * frame.length];
    for (int k = 1; k < frame.length / 2; k++) {
      power[0][k] = spectrum[0][k] * spectrum[0][k] + spectrum[1][k] * spectrum[1][k];
    }
    power[0][0] = spectrum[0][0] * spectrum[0][0] / 2;
    FastFourierTransformer.transformInPlace(
        power, DftNormalization.STANDARD, TransformType.INVERSE);
    return power[0];
  }

  /** In lags, by a parabola through the peak. Ripples before the first trough are no period. */
  private static double period(double[] r, int shortest) {
    int start = IntStream.range(1, r.length).filter(lag -> r[lag] < 0).findFirst().orElse(r.length);
    int[] peaks =
        IntStream.range(Math.max(start, shortest), r.length - 1)
            .filter(lag -> r[lag] > r[lag - 1] && r[lag] >= r[lag + 1])
            .toArray();
    double highest = IntStream.of(peaks).mapToDouble(lag -> r[lag]).max().orElse(0);
    return IntStream.of(peaks)
        .filter(lag -> highest >= PERIODIC && r[lag] >= NEARLY * highest)
        .mapToDouble(
            lag -> lag + 0.5 * (r[lag - 1] - r[lag + 1]) / (r[lag - 1] - 2 * r[lag] + r[lag + 1]))
        .findFirst()
        .orElse(Double.NaN);
  }
}
