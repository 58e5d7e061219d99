package twostage.internal.files.sound;

import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.math3.util.MathArrays;

/** Takes the hum and rumble out of a sound, without moving anything in time. */
public final class HighPass {
  /** Where the band starts in which a song's spectrum is measured. */
  public static final double SONG_HZ = 375;

  /** The filter opens over this many Hz around its edge. */
  private static final double SLOPE_HZ = 10;

  /** With less than this share of its power below the edge, a sound is left exactly as it is. */
  private static final double NEGLIGIBLE = 1e-4;

  /** How far a sound is continued beyond each end, in s. The filter rings for about 1/SLOPE_HZ. */
  private static final double MARGIN_S = 0.2;

  /** How far back the continuation looks, in s: more than half a period of mains hum. */
  private static final double MEMORY_S = 0.012;

  private HighPass() {}

  /** What lies above some Hz in samples at a rate. */
  public static double[] above(double hertz, double[] samples, double rate) {
    int margin = (int) (MARGIN_S * rate);
    double[][] spectrum = new double[2][2 * Integer.highestOneBit(samples.length + 2 * margin)];
    int size = spectrum[0].length;
    System.arraycopy(samples, 0, spectrum[0], 0, samples.length);
    // A hum that stopped at the file's end would leave a click in every band.
    double[] backwards = Arrays.copyOf(samples, Math.min(samples.length, margin));
    ArrayUtils.reverse(backwards);
    double[] before = continued(backwards, margin, rate);
    double[] after =
        continued(
            Arrays.copyOfRange(samples, samples.length - backwards.length, samples.length),
            margin,
            rate);
    for (int k = 0; k < margin; k++) {
      double fade = rise(1 - (double) k / margin);
      spectrum[0][size - 1 - k] = fade * before[k];
      spectrum[0][samples.length + k] = fade * after[k];
    }
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
    for (int k = 0; k < size; k++) {
      double gain = rise(0.5 + (Math.min(k, size - k) * rate / size - hertz) / SLOPE_HZ);
      spectrum[0][k] *= gain;
      spectrum[1][k] *= gain;
    }
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.INVERSE);
    double[] kept = Arrays.copyOf(spectrum[0], samples.length);
    double removed = MathArrays.distance(kept, samples);
    return removed * removed <= NEGLIGIBLE * StatUtils.sumSq(samples) ? samples : kept;
  }

  private static double rise(double share) {
    return share >= 1 ? 1 : share <= 0 ? 0 : (1 - StrictMath.cos(Math.PI * share)) / 2;
  }

  /**
   * The next samples by linear prediction, fitted with Burg's method, which never lets them grow.
   */
  private static double[] continued(double[] known, int count, double rate) {
    int order = Math.min(known.length / 3, (int) (MEMORY_S * rate));
    double[] forward = known.clone();
    double[] backward = known.clone();
    double[] weights = new double[order + 1];
    weights[0] = 1;
    double floor = 1e-12 * StatUtils.sumSq(known);
    for (int m = 1; m <= order; m++) {
      double cross = 0;
      double power = 0;
      for (int n = m; n < known.length; n++) {
        cross += forward[n] * backward[n - 1];
        power += forward[n] * forward[n] + backward[n - 1] * backward[n - 1];
      }
      if (power <= floor) {
        break;
      }
      double reflection = -2 * cross / power;
      for (int n = known.length - 1; n >= m; n--) {
        double error = forward[n];
        forward[n] += reflection * backward[n - 1];
        backward[n] = backward[n - 1] + reflection * error;
      }
      double[] earlier = weights.clone();
      for (int k = 1; k <= m; k++) {
        weights[k] += reflection * earlier[m - k];
      }
    }
    double[] all = Arrays.copyOf(known, known.length + count);
    for (int n = known.length; n < all.length; n++) {
      for (int k = 1; k <= order; k++) {
        all[n] -= weights[k] * all[n - k];
      }
    }
    return Arrays.copyOfRange(all, known.length, all.length);
  }
}
