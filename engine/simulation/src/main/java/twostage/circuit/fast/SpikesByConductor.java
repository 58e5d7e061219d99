package twostage.circuit.fast;

import java.util.Arrays;
import twostage.internal.numerics.Events;

/** A rendition's conductor spikes, neuron by neuron. */
final class SpikesByConductor {
  private final int[] starts;
  private int[] steps = {};

  SpikesByConductor(int conductors) {
    starts = new int[conductors + 2];
  }

  /** Takes spikes in order of time. */
  void sort(Events spikes) {
    if (steps.length < spikes.size()) {
      steps = new int[2 * spikes.size()];
    }
    Arrays.fill(starts, 0);
    for (int k = 0; k < spikes.size(); k++) {
      starts[spikes.index(k) + 2]++;
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    for (int k = 0; k < spikes.size(); k++) {
      steps[starts[spikes.index(k) + 1]++] = spikes.step(k);
    }
  }

  boolean fires(int conductor) {
    return starts[conductor] < starts[conductor + 1];
  }

  int first(int conductor) {
    return steps[starts[conductor]];
  }

  int last(int conductor) {
    return steps[starts[conductor + 1] - 1];
  }

  /** Σ response[n − k] over a conductor's spikes at steps k ≤ n. */
  double sum(int conductor, int n, double[] response) {
    double sum = 0;
    for (int k = starts[conductor]; k < starts[conductor + 1] && steps[k] <= n; k++) {
      sum += response[n - steps[k]];
    }
    return sum;
  }

  /** The same for the steps n to n + 3, if the conductor does not fire again in those. */
  void sums(int conductor, int n, double[] response, double[] into) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int k = starts[conductor]; k < starts[conductor + 1] && steps[k] <= n; k++) {
      int age = n - steps[k];
      s0 += response[age];
      s1 += response[age + 1];
      s2 += response[age + 2];
      s3 += response[age + 3];
    }
    into[0] = s0;
    into[1] = s1;
    into[2] = s2;
    into[3] = s3;
  }
}
