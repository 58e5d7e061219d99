package twostage.learners.builtin;

import twostage.learners.Brain;

/** The reward signal: how much less loss there was than usual, at each moment and soon after it. */
final class Dopamine {
  /** The loss q of each heard step. The learner writes it. */
  final double[] q;

  private final double[] expected;
  private final double trace;
  private final double forgetting;

  Dopamine(Brain brain, double usualTraceTau) {
    trace =
        Voice.share(
            brain, "traceTau", usualTraceTau, "How long a synapse stays eligible for reward");
    double memory =
        brain.parameter("memory", 50, "renditions", "How long the expected loss B remembers");
    brain.require("memory", memory >= 1, "1 or more");
    brain.hold("memory");
    forgetting = 1 / memory;
    expected = brain.state("expected", brain.heardSteps());
    q = new double[expected.length];
  }

  /**
   * Turns q into D, which is B − q filtered backwards, and moves B towards q. Filtering backwards
   * equals a forward eligibility trace.
   */
  double[] surprise() {
    double d = 0;
    int last = q.length - 1;
    // Where nothing is lost or expected to be, D stays 0.
    while (last >= 0 && q[last] == 0 && expected[last] == 0) {
      last--;
    }
    for (int n = last; n >= 0; n--) {
      double better = expected[n] - q[n];
      expected[n] -= better * forgetting;
      q[n] = d = (1 - trace) * d + trace * better;
    }
    return q;
  }
}
