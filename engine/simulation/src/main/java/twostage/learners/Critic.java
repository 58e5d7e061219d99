package twostage.learners;

import java.util.Arrays;

/**
 * The reward signal of dopamine neurons: how much less loss there was than usual, at each moment
 * and soon after it.
 */
public final class Critic {
  private final double[] expected;
  private final double[] zeros;
  private final double[] better;
  private final double trace;
  private final double forgetting;
  private final int steps;

  /** From this step on, nothing has been lost or expected to be. */
  private int end;

  /**
   * Declares the state "expected", which is the usual loss B of each heard step.
   *
   * @param trace how far back a loss reaches
   * @param memory the parameter that says over how many renditions B is averaged
   */
  public Critic(Brain brain, Filter trace, String memory) {
    brain.require(memory, brain.parameter(memory) >= 1, "1 or more");
    forgetting = 1 / brain.parameter(memory);
    this.trace = trace.share;
    expected = brain.state("expected", brain.heardSteps());
    zeros = new double[expected.length];
    better = zeros.clone();
    steps = brain.programSteps();
    end = steps;
  }

  /**
   * Rewards what was tried. Each conductor's weight grows by {@code rate} times the mean of D·tried
   * over its steps, where D is B less the loss, filtered backwards. B then moves towards the loss.
   */
  public void reward(
      double[] loss, double[] tried, Conductors conductors, double[] weights, double rate) {
    conductors.require(weights, tried);
    int all = zeros.length;
    while (Arrays.mismatch(expected, end, all, zeros, end, all) >= 0
        || Arrays.mismatch(loss, end, all, zeros, end, all) >= 0) {
      end = Math.min(all, end + 8);
    }
    double[] better = this.better;
    compare(expected, loss, better, end, forgetting, trace);
    double kept = 1 - trace;
    double after = 0;
    for (int n = end - 1; n >= steps; n--) {
      after = kept * after + better[n];
    }
    int[] starts = conductors.starts;
    int i = weights.length - 1;
    for (int from = tried.length - steps; from >= 0; from -= steps) {
      int first = starts[i] - from;
      double d = after;
      double sum = 0;
      for (int n = steps - 1; n >= 0; n--) {
        d = kept * d + better[n];
        sum += d * tried[from + n];
        if (n == first) {
          weights[i] += rate * sum / (starts[i + 1] - starts[i]);
          sum = 0;
          i = Math.max(0, i - 1);
          first = starts[i] - from;
        }
      }
    }
  }

  private static void compare(
      double[] expected, double[] loss, double[] better, int end, double forgetting, double trace) {
    for (int n = 0; n < end; n++) {
      double less = expected[n] - loss[n];
      expected[n] -= less * forgetting;
      better[n] = trace * less;
    }
  }
}
