package twostage.learners.builtin;

import java.util.function.IntToDoubleFunction;
import twostage.learners.Brain;
import twostage.learners.Draws;

/**
 * How {@link BasalGanglia} and {@link Perturbation} sing. The active conductor's weight, the
 * tutor's input and the motor noise add up to a drive, which the readout smooths.
 */
final class Voice {

  /**
   * The steps of the program. Index k of an array over the program is step k % steps of channel k /
   * steps.
   */
  final int steps;

  /** For each index, its conductor, counted through all channels. */
  final int[] conductor;

  /** The tutor's exploration ξ, the motor noise ζ and the output y of the last rendition. */
  final double[] xi;

  final double[] zeta;
  final double[] y;

  /** For each conductor, the index at which its steps start, and then their end. */
  private final int[] starts;

  private final Draws tutor;
  private final Draws motor;
  private final double exploration;
  private final double motorNoise;
  private final double kept;
  private final double readout;

  Voice(Brain brain, double usualExploration, double usualMotorNoise) {
    double given =
        brain.parameter(
            "exploration", usualExploration, "cents", "The sd of the tutor's exploration ξ");
    exploration = brain.tutorIsSilent() || brain.tutorIsBlocked() ? 0 : given;
    motorNoise =
        brain.parameter("motorNoise", usualMotorNoise, "cents", "The sd of the motor noise ζ");
    kept =
        StrictMath.exp(
            -brain.dt()
                / brain.parameter(
                    "noiseTau", 30, "ms", "The time over which ξ and ζ are correlated"));
    readout = share(brain, "readoutTau", 25, "The time over which the output is smoothed");
    brain.hold("noiseTau", "readoutTau");
    tutor = brain.draws("tutor");
    motor = brain.draws("motor");
    steps = brain.programSteps();
    y = new double[steps * brain.channels()];
    xi = y.clone();
    zeta = y.clone();
    starts = Conductors.starts(brain);
    conductor = Conductors.ofSteps(starts);
  }

  /** Declares a time constant, and returns the share of the way that its filter moves in a step. */
  static double share(Brain brain, String name, double usual, String meaning) {
    double tau = brain.parameter(name, usual, "ms", meaning);
    brain.require(name, tau == 0 || tau >= brain.dt(), "0, or at least dt");
    return tau == 0 ? 1 : brain.dt() / tau;
  }

  int conductors() {
    return starts.length - 1;
  }

  /** Sings with the weights W, and a bias V for each conductor. */
  double[] sing(double[] w, double[] v) {
    tutor.normals(xi);
    motor.normals(zeta);
    double fresh = Math.sqrt(1 - kept * kept);
    for (int from = 0; from < y.length; from += steps) {
      double x = xi[from] *= exploration;
      double z = zeta[from] *= motorNoise;
      double out = w[conductor[from]] + v[conductor[from]] + x + z;
      y[from] = out;
      for (int k = from + 1; k < from + steps; k++) {
        xi[k] = x = kept * x + exploration * fresh * xi[k];
        zeta[k] = z = kept * z + motorNoise * fresh * zeta[k];
        y[k] = out = (1 - readout) * out + readout * (w[conductor[k]] + v[conductor[k]] + x + z);
      }
    }
    return y;
  }

  /** What some weights, as they are then, add to the song at each index. */
  IntToDoubleFunction part(double[] weights) {
    return Conductors.sung(weights, conductor, steps, readout);
  }

  /** Adds to each conductor's weight some times the mean of a signal over its steps. */
  double[] addMeans(double[] weights, double times, double[] signal) {
    return Conductors.addMeans(weights, times, signal, starts);
  }
}
