package twostage.learners.builtin;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import twostage.learners.Brain;

/**
 * Conductor i is active in the i-th 10 ms of the program. They are counted through all channels.
 */
public final class Conductors {
  private static final double BURST = 10;

  private Conductors() {}

  /** For each conductor, the index at which its steps start, and then their end. */
  public static int[] starts(Brain brain) {
    int steps = brain.programSteps();
    double dt = brain.dt();
    IntUnaryOperator burst = k -> (int) (k % steps * dt / BURST + 1e-9);
    return IntStream.rangeClosed(0, steps * brain.channels())
        .filter(k -> k % steps == 0 || burst.applyAsInt(k) != burst.applyAsInt(k - 1))
        .toArray();
  }

  /** For each index of the program, its conductor. */
  public static int[] ofSteps(int[] starts) {
    int[] conductor = new int[starts[starts.length - 1]];
    IntStream.range(0, starts.length - 1)
        .forEach(i -> Arrays.fill(conductor, starts[i], starts[i + 1], i));
    return conductor;
  }

  /**
   * What the conductors' weights add to the song at each index, once a readout that moves some
   * share of the way in each step has smoothed them.
   */
  public static IntToDoubleFunction sung(
      double[] weights, int[] conductor, int steps, double readout) {
    return k -> {
      // After 40 of its time constants, the readout has forgotten all but 4e-18.
      int from = (int) Math.max(k - k % steps, k - 40 / readout);
      double out = weights[conductor[from]];
      for (int n = from + 1; n <= k; n++) {
        out = (1 - readout) * out + readout * weights[conductor[n]];
      }
      return out;
    };
  }

  /** Adds to each conductor's weight some times the mean of a signal over its steps. */
  public static double[] addMeans(double[] weights, double times, double[] signal, int[] starts) {
    for (int i = 0; i < weights.length; i++) {
      double sum = 0;
      for (int k = starts[i + 1] - 1; k >= starts[i]; k--) {
        sum += signal[k];
      }
      weights[i] += times * sum / (starts[i + 1] - starts[i]);
    }
    return weights;
  }
}
