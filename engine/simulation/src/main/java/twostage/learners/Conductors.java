package twostage.learners;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A learner's conductors. Each is active in 10 ms of one channel, and they are counted through all
 * channels.
 */
public final class Conductors {
  private static final double BURST = 10;

  /** For each conductor, the index at which its steps start, and then their end. */
  final int[] starts;

  /** For each index of the program, its conductor. */
  private final int[] active;

  private final int steps;

  /** Those of a brain's program. */
  public Conductors(Brain brain) {
    int count = brain.programSteps();
    double dt = brain.dt();
    IntUnaryOperator burst = k -> (int) (k % count * dt / BURST + 1e-9);
    steps = count;
    starts =
        IntStream.rangeClosed(0, count * brain.channels())
            .filter(k -> k % count == 0 || burst.applyAsInt(k) != burst.applyAsInt(k - 1))
            .toArray();
    active = new int[count * brain.channels()];
    for (int i = 0; i < count(); i++) {
      Arrays.fill(active, starts[i], starts[i + 1], i);
    }
  }

  /** How many there are. */
  public int count() {
    return starts.length - 1;
  }

  /** The one that is active at an index of the program. */
  public int at(int index) {
    return active[index];
  }

  /** The mean of a signal over each one's steps. */
  public double[] means(double[] signal) {
    double[] means = new double[count()];
    addMeans(means, 1, signal);
    return means;
  }

  /** Adds to each one's weight some times the mean of a signal over its steps. */
  public void addMeans(double[] weights, double times, double[] signal) {
    require(weights, signal);
    for (int i = 0; i < weights.length; i++) {
      double sum = 0;
      for (int k = starts[i + 1] - 1; k >= starts[i]; k--) {
        sum += signal[k];
      }
      weights[i] += times * sum / (starts[i + 1] - starts[i]);
    }
  }

  /** Gives each step the weight of its conductor. */
  public void spread(double[] weights, double[] into) {
    require(weights, into);
    for (int k = 0; k < into.length; k++) {
      into[k] = weights[active[k]];
    }
  }

  /**
   * Sets {@code into} to the readout of a drive: the active conductor's weight plus two signals. A
   * filter waits at each step, so the sum is free.
   */
  public void drive(double[] weights, double[] one, double[] other, Filter readout, double[] into) {
    require(weights, into);
    double share = readout.share;
    double kept = 1 - share;
    int[] active = this.active;
    for (int from = 0; from < into.length; from += steps) {
      double out = weights[active[from]] + one[from] + other[from];
      into[from] = out;
      for (int k = from + 1, end = from + steps; k < end; k++) {
        into[k] = out = kept * out + share * (weights[active[k]] + one[k] + other[k]);
      }
    }
  }

  /** As {@link #addMeans}, for a signal plus the active conductor's bias, filtered backwards. */
  public void addTraces(
      double[] weights, double times, double[] signal, double[] bias, Filter trace) {
    require(weights, signal);
    double share = trace.share;
    double kept = 1 - share;
    int each = weights.length / (signal.length / steps);
    for (int last = weights.length - 1; last >= 0; last -= each) {
      int i = last;
      int first = starts[i];
      double given = bias[i];
      double out = 0;
      double sum = 0;
      for (int k = starts[last + 1] - 1, end = starts[last + 1 - each]; k >= end; k--) {
        out = kept * out + share * (signal[k] + given);
        sum += out;
        if (k == first) {
          weights[i] += times * sum / (starts[i + 1] - first);
          sum = 0;
          i = Math.max(0, i - 1);
          first = starts[i];
          given = bias[i];
        }
      }
    }
  }

  void require(double[] weights, double[] signal) {
    if (weights.length != count() || signal.length != active.length) {
      throw new IllegalArgumentException(
          "%d conductors and %d steps were given %d weights and %d numbers"
              .formatted(count(), active.length, weights.length, signal.length));
    }
  }

  /**
   * What some weights add to the song at each index, once a readout has smoothed them. It suits
   * {@link Brain#split}.
   */
  public IntToDoubleFunction sung(double[] weights, Filter readout) {
    return k -> {
      // After 40 of its time constants, the readout has forgotten all but 4e-18.
      int from = (int) Math.max(k - k % steps, k - 40 / readout.share);
      double out = weights[active[from]];
      for (int n = from + 1; n <= k; n++) {
        out = (1 - readout.share) * out + readout.share * weights[active[n]];
      }
      return out;
    };
  }
}
