package twostage.internal.files.sound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import twostage.base.PortableMath;

/**
 * The peaks in the spectrum of a frame of sound. Each is judged only against the sound right beside
 * it, so what happens at other frequencies leaves it alone. A "step" is the frame's resolution, one
 * over its duration.
 */
final class Partials {
  /**
   * One peak.
   *
   * @param hertz the centre of its power, which for a sweep is the mean frequency
   * @param width the Hz from there to where it has fallen by 6 dB
   * @param evidence how far −ln of the chance that noise made it exceeds {@link #CHANCE}
   */
  record Peak(double hertz, double width, double power, double evidence) {}

  /** The steps on each side that give the noise. Close harmonics leave room for only a few. */
  private static final int[] FLANKS = {1, 2, 4, 10};

  /** Noise often makes peaks that are as unlikely as this. */
  private static final double CHANCE = 3.5;

  /** For each of the flanks, how far above it a peak of that chance stands. */
  private static final double[] LEAST_RATIOS =
      IntStream.of(FLANKS)
          .mapToDouble(Partials::independent)
          .map(m -> m * StrictMath.expm1(CHANCE / m))
          .toArray();

  private static final double TOP_HZ = 12_000;
  private static final double FALL = 0.25;

  /** The foot of a peak is this many widths from its top. */
  private static final double FOOT = 1.8;

  /** Peaks below this share of the highest come from rounding and distortion. */
  private static final double FAINTEST = 1e-6;

  private final double[] hann;
  private final double[] cos;
  private final double[] sin;
  private final int size;
  private final double binHz;
  private final double stepHz;

  /** For frames of some samples at a rate. */
  Partials(int length, double rate) {
    hann =
        IntStream.range(0, length)
            .mapToDouble(k -> 1 - StrictMath.cos(2 * Math.PI * (k + 0.5) / length))
            .toArray();
    size = Integer.highestOneBit(4 * length - 1);
    binHz = rate / size;
    stepHz = rate / length;
    cos = new double[Math.min(size / 2, (int) (TOP_HZ / binHz))];
    sin = new double[cos.length];
    Arrays.setAll(cos, k -> StrictMath.cos(2 * Math.PI * k / size));
    Arrays.setAll(sin, k -> StrictMath.sin(2 * Math.PI * k / size));
  }

  /** The power above some Hz in the frame that starts at a sample. */
  double powerAbove(double hertz, double[] samples, int first) {
    return Arrays.stream(power(samples, first)).skip((long) (hertz / binHz)).sum();
  }

  /** The peaks of the frame that starts at a sample, from low to high. */
  List<Peak> of(double[] samples, int first) {
    double[] power = power(samples, first);
    double highest = 0;
    for (double one : power) {
      highest = one > highest ? one : highest;
    }
    List<Peak> peaks = new ArrayList<>();
    double[] left = new double[FLANKS[FLANKS.length - 1]];
    double[] right = new double[left.length];
    for (int k = 1; k < power.length - 1; k++) {
      if (power[k] > power[k - 1] && power[k] >= power[k + 1] && power[k] > FAINTEST * highest) {
        double below = FOOT * fall(power, k, -1);
        int clear = below > 0 ? flank(power, k, -1, below, left) : 0;
        double above = clear == 0 ? Double.NaN : FOOT * fall(power, k, 1);
        if (above > 0 && (clear & flank(power, k, 1, above, right)) != 0) {
          double evidence = evidence(power[k], left, right) - CHANCE;
          double centre = evidence > 0 ? centre(power, k, k - below, k + above) : Double.NaN;
          if (centre > 0) {
            peaks.add(
                new Peak(binHz * centre, binHz * (below + above) / 2 / FOOT, power[k], evidence));
          }
        }
      }
    }
    return peaks;
  }

  /** The even and the odd samples go through one transform of half the size. */
  private double[] power(double[] samples, int first) {
    double mean = 0;
    for (int k = 0; k < hann.length; k++) {
      mean += hann[k] * samples[first + k];
    }
    mean /= hann.length;
    int half = size / 2;
    double[] re = new double[half];
    double[] im = new double[half];
    for (int k = 0; k < hann.length; k++) {
      (k % 2 == 0 ? re : im)[k / 2] = hann[k] * (samples[first + k] - mean);
    }
    FastFourierTransformer.transformInPlace(
        new double[][] {re, im}, DftNormalization.STANDARD, TransformType.FORWARD);
    double[] power = new double[cos.length];
    for (int k = 1; k < power.length; k++) {
      double oddRe = im[k] + im[half - k];
      double oddIm = re[half - k] - re[k];
      double x = re[k] + re[half - k] + cos[k] * oddRe + sin[k] * oddIm;
      double y = im[k] - im[half - k] + cos[k] * oddIm - sin[k] * oddRe;
      power[k] = x * x + y * y;
    }
    return power;
  }

  /** The bins until a peak has fallen on one side; NaN if it is only a ripple on a higher one. */
  private static double fall(double[] power, int top, int side) {
    double level = FALL * power[top];
    for (int k = top + side; k >= 0 && k < power.length && power[k] <= power[top]; k += side) {
      if (power[k] < level) {
        return Math.abs(k - top) - (level - power[k]) / (power[k - side] - power[k]);
      }
    }
    return Double.NaN;
  }

  /** NaN if a higher peak stands between its feet, and would pass for it. */
  private static double centre(double[] power, int top, double from, double to) {
    double sum = 0;
    double moment = 0;
    int last = Math.min(power.length - 1, (int) Math.round(to));
    for (int k = Math.max(0, (int) Math.round(from)); k <= last; k++) {
      if (power[k] > power[top]) {
        return Double.NaN;
      }
      sum += power[k];
      moment += k * power[k];
    }
    return moment / sum;
  }

  /**
   * Fills in the power at each step beyond a peak's foot on one side. It gives a bit for each of
   * {@link #FLANKS} of which half is low enough for the peak to count, and so spares most peaks of
   * noise the medians and logarithms.
   */
  private int flank(double[] power, int top, int side, double foot, double[] values) {
    double step = stepHz / binHz;
    for (int k = 0; k < values.length; k++) {
      values[k] = at(power, top + side * (foot + (k + 0.5) * step));
    }
    int clear = 0;
    for (int f = 0; f < FLANKS.length; f++) {
      double most = power[top] / LEAST_RATIOS[f];
      int low = 0;
      for (int k = 0; k < FLANKS[f]; k++) {
        low += PortableMath.isBelow(values[k], most);
      }
      clear |= 2 * low >= FLANKS[f] ? 1 << f : 0;
    }
    return clear;
  }

  /** How many independent values some neighbouring steps are worth. */
  private static double independent(int steps) {
    return 0.7 + 0.6 * steps;
  }

  /**
   * The noise is the median of the louder flank, so the edge of a band of noise is no peak. With m
   * independent values of noise, a peak is r times as high by a chance of (1 + r/m)^−m. The width
   * of flank that tells most is taken.
   */
  private static double evidence(double power, double[] left, double[] right) {
    double evidence = 0;
    int count = 0;
    for (int flank : FLANKS) {
      for (; count < flank; count++) {
        insert(left, count);
        insert(right, count);
      }
      double noise =
          Math.max(
              left[count / 2] + left[(count - 1) / 2], right[count / 2] + right[(count - 1) / 2]);
      double m = independent(count);
      double ratio = 2 * power / (noise + FAINTEST * power);
      evidence = Math.max(evidence, m * PortableMath.log(1 + ratio / m));
    }
    return evidence;
  }

  /** The mean of two bins, which is never in a null. Beyond its ends, the spectrum is mirrored. */
  private static double at(double[] power, double bin) {
    int last = power.length - 2;
    int k = Math.max(0, last - Math.abs(last - (int) Math.abs(bin)));
    return (power[k] + power[k + 1]) / 2;
  }

  /** Moves the value after some sorted ones to its place among them. */
  private static void insert(double[] sorted, int count) {
    double value = sorted[count];
    int k = count;
    for (; k > 0 && sorted[k - 1] > value; k--) {
      sorted[k] = sorted[k - 1];
    }
    sorted[k] = value;
  }
}
