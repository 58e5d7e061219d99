package twostage.circuit.fast;

import twostage.circuit.spec.CircuitSpec;

/**
 * For each mode and student, size·Σ λ^(k − s)·(g[k] − θ) over the steps k ≥ s, from the tutor's
 * spikes alone. Between spikes g decays by μ a step, and each spike adds J, so with N steps
 *
 * <pre>Σ λ^(k−s)·g[k] = (g[s] + J·Σ_{spikes k > s} λ^(k−s) − μ·λ^(N−s)·g[N−1]) / (1 − λμ).</pre>
 *
 * Only the last two terms are kept, in {@link #ofSpikes}, and they change only at spikes. They are
 * counted from a base step that moves back in blocks, which keeps the powers in range. No large
 * sums are subtracted, so long renditions lose no precision.
 */
final class TutorSums {
  private static final int LONGEST_BLOCK = 512;

  /** The spikes' terms, a row per mode, discounted to {@link #base()}. */
  final double[] ofSpikes;

  /** Each mode's decay over a block. */
  final double[] blockDecay = new double[TraceExponentials.COUNT];

  private final TraceExponentials modes;
  private final TutorRates rates;
  private final int steps;
  private final int width;
  private final int block;

  /** size/(1 − λμ). */
  private final double[] gain = new double[TraceExponentials.COUNT];

  /** size·θ·Σ λ^(k − s), for each step s and mode. */
  private final double[] ofThreshold;

  private int base;

  TutorSums(CircuitSpec spec, TraceExponentials modes, TutorRates rates) {
    this.modes = modes;
    this.rates = rates;
    steps = spec.clock().steps();
    width = rates.width;
    ofSpikes = new double[TraceExponentials.COUNT * width];
    ofThreshold = new double[TraceExponentials.COUNT * (steps + 1)];
    // The fastest mode falls by at most e^60 in a block.
    block =
        (int)
            Math.max(
                1,
                Math.min(
                    Math.min(LONGEST_BLOCK, steps),
                    -60 / StrictMath.log(modes.decay[TraceExponentials.COUNT - 1])));
    for (int m = 0; m < TraceExponentials.COUNT; m++) {
      gain[m] = modes.size[m] / (1 - modes.decay[m] * rates.keep);
      blockDecay[m] = modes.powers[m][block];
      for (int s = steps - 1; s >= 0; s--) {
        ofThreshold[TraceExponentials.COUNT * s + m] =
            modes.size[m] * spec.rule().theta()
                + modes.decay[m] * ofThreshold[TraceExponentials.COUNT * (s + 1) + m];
      }
    }
  }

  int base() {
    return base;
  }

  /** The factor of g[s] in R(s), for a conductor with amplitudes z at s. */
  double perRate(double[] z) {
    return z[0] * gain[0] + z[1] * gain[1] + z[2] * gain[2];
  }

  /** The part of R(s) that comes from θ, likewise. */
  double thresholdPart(double[] z, int s) {
    int at = TraceExponentials.COUNT * s;
    return -(z[0] * ofThreshold[at] + z[1] * ofThreshold[at + 1] + z[2] * ofThreshold[at + 2]);
  }

  void startAtTheEnd() {
    base = (steps - 1) / block * block;
    for (int m = 0; m < TraceExponentials.COUNT; m++) {
      double factor = -gain[m] * rates.keep * modes.powers[m][steps - base];
      for (int j = 0; j < width; j++) {
        ofSpikes[m * width + j] = factor * rates.latest[j];
      }
    }
  }

  void moveBack() {
    base -= block;
    for (int m = 0; m < TraceExponentials.COUNT; m++) {
      for (int j = m * width; j < (m + 1) * width; j++) {
        ofSpikes[j] = ZeroCrossings.decayed(ofSpikes[j], blockDecay[m]);
      }
    }
  }

  /**
   * Returns one mode's whole sum from step s on, discounted to the base, and then counts what the
   * tutor's rate gained at s: J for a spike, otherwise 0.
   */
  double pass(int m, int s, int student, double g, double jump) {
    double discount = modes.powers[m][s - base];
    double later = ofSpikes[m * width + student];
    ofSpikes[m * width + student] = later + discount * gain[m] * jump;
    return later + discount * (gain[m] * g - ofThreshold[TraceExponentials.COUNT * s + m]);
  }
}
