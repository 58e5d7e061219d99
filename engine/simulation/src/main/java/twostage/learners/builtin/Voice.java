package twostage.learners.builtin;

import twostage.learners.Brain;
import twostage.learners.Conductors;
import twostage.learners.Critic;
import twostage.learners.Draws;
import twostage.learners.Filter;
import twostage.learners.Wobble;

/**
 * How {@link BasalGanglia} and {@link Perturbation} sing. A conductor's weight, the tutor's input
 * and the motor noise add up to a drive, which the readout smooths.
 */
final class Voice {
  final Conductors conductors;
  final Filter readout;

  /** The tutor's exploration ξ, the motor noise ζ and the output y of the last rendition. */
  final double[] xi;

  final double[] zeta;
  final double[] y;

  private final Brain brain;
  private final Runnable explore;

  Voice(Brain brain, double usualExploration, double usualMotorNoise) {
    this.brain = brain;
    double given =
        brain.parameter(
            "exploration", usualExploration, "cents", "The sd of the tutor's exploration ξ");
    double exploration = brain.tutorIsSilent() || brain.tutorIsBlocked() ? 0 : given;
    double motorNoise =
        brain.parameter("motorNoise", usualMotorNoise, "cents", "The sd of the motor noise ζ");
    Wobble wobble =
        new Wobble(
            brain,
            brain.parameter("noiseTau", 30, "ms", "The time over which ξ and ζ are correlated"));
    readout = filter(brain, "readoutTau", 25, "The time over which the output is smoothed");
    brain.assume("noiseTau", "readoutTau");
    Bounds.CENTS.give(brain, "exploration", "motorNoise");
    Draws tutor = brain.draws("tutor");
    Draws motor = brain.draws("motor");
    conductors = new Conductors(brain);
    xi = brain.signal("xi");
    zeta = brain.signal("zeta");
    y = brain.signal("y");
    explore =
        brain.step(
            "exploration", () -> wobble.draw(tutor, exploration, xi, motor, motorNoise, zeta));
  }

  static Filter filter(Brain brain, String name, double usual, String meaning) {
    brain.parameter(name, usual, "ms", meaning);
    return new Filter(brain, name);
  }

  static Critic critic(Brain brain, double usualTraceTau) {
    Filter trace =
        filter(brain, "traceTau", usualTraceTau, "How long a synapse stays eligible for reward");
    brain.parameter("memory", 50, "renditions", "How long the expected loss B remembers");
    brain.assume("memory");
    Bounds.MILLISECONDS.give(brain, "traceTau");
    return new Critic(brain, trace, "memory");
  }

  /** Lets the bird sing with the weights W, and a bias V for each conductor. */
  void singWith(double[] w, double[] v) {
    double[] sums = new double[w.length];
    Runnable output =
        brain.step(
            "output",
            () -> {
              for (int i = 0; i < sums.length; i++) {
                sums[i] = w[i] + v[i];
              }
              conductors.drive(sums, xi, zeta, readout, y);
            });
    brain.sing(
        () -> {
          explore.run();
          output.run();
          return y;
        });
  }
}
