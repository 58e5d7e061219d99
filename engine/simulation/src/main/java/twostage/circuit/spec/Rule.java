package twostage.circuit.spec;

import static twostage.settings.Keys.plasticity;

import java.util.Optional;
import java.util.Set;
import twostage.settings.Experiment;
import twostage.settings.Kernel;
import twostage.settings.Keys;
import twostage.settings.Time;
import twostage.settings.TutorState;
import twostage.settings.Units;
import twostage.world.Clock;

/**
 * The student's plasticity rule, with α and β worked out. Times are in ms. Equations 1 and 4 of the
 * paper.
 *
 * @param eta η, the learning rate
 * @param theta θ, in Hz
 * @param area A, that of the whole kernel: α − β, or −α − β if the first kernel is negative
 * @param matchedTau τ*; not finite when the area is 0
 */
public record Rule(
    double alpha,
    double beta,
    double tau1,
    double tau2,
    Kernel kernel,
    double eta,
    double theta,
    boolean nonNegative,
    double area,
    double matchedTau) {

  /** The rule of an experiment. */
  public static Rule of(Experiment e, Clock clock) {
    double tau1 = e.number(plasticity.tau1);
    double tau2 = e.number(plasticity.tau2);
    First first = First.of(e, clock);
    Optional<Time> matched = e.find(plasticity.matchedTau);
    double alpha =
        matched
            .map(tau -> alphaFor(tau.value(), first, e))
            .orElseGet(() -> e.number(plasticity.alpha));
    double beta = e.find(plasticity.beta).orElse(alpha - 1);
    double area = first.sign * alpha - beta;
    double matchedTau =
        matched
            .map(Time::value)
            .orElse(difference(first.sign * alpha * first.delay, beta * tau2) / area);
    return new Rule(
        alpha,
        beta,
        tau1,
        tau2,
        e.get(plasticity.kernel),
        Set.of(TutorState.SILENT, TutorState.BLOCKED).contains(e.get(Keys.tutor.state))
            ? 0
            : e.number(plasticity.rate),
        e.number(plasticity.threshold),
        e.get(plasticity.nonNegative),
        area,
        matchedTau);
  }

  /** Solves τ* = (s·α·delay − β·τ2)/(s·α − β) with β = α − 1. */
  private static double alphaFor(double tau, First first, Experiment e) {
    double tau2 = e.number(plasticity.tau2);
    if (first.delay == tau2) {
      throw e.mistake(
          "cannot be reached: both kernels have a mean delay of "
              + Units.ms(tau2)
              + ", which is then τ* for every α. Give plasticity.alpha, or make tau1 and tau2 differ",
          plasticity.matchedTau);
    }
    double slope = first.sign > 0 ? first.delay - tau2 : 2 * tau - first.delay - tau2;
    if (slope == 0) {
      throw e.mistake(
          "cannot be reached by any α, with a kernel whose area is negative; give plasticity.alpha",
          plasticity.matchedTau);
    }
    return (tau - tau2) / slope;
  }

  /** A τ* of zero must not come out as ±1e-15, which would be refused. */
  private static double difference(double a, double b) {
    return Double.isFinite(a) && Math.abs(a - b) <= 1e-14 * Math.abs(a) ? 0 : a - b;
  }

  /** The first kernel's sign, which is that of its area, and its mean delay. */
  private record First(double sign, double delay) {
    static First of(Experiment e, Clock clock) {
      if (!(e.get(plasticity.kernel) instanceof Kernel.Formula formula)) {
        return new First(
            1, (e.get(plasticity.kernel) == Kernel.T_EXP ? 2 : 1) * e.number(plasticity.tau1));
      }
      double[] shares = clock.shares(formula.shape());
      double area = 0;
      double size = 0;
      double moment = 0;
      for (int k = 0; k < shares.length; k++) {
        area += shares[k];
        size += Math.abs(shares[k]);
        moment += (k + 0.5) * clock.dt() * shares[k];
      }
      // An area that is only what rounding left of two lobes has no sign or size to go by.
      if (!Double.isFinite(moment) || size > 1e9) {
        throw e.mistake(
            "must be finite, and have an area other than 0 over a rendition", plasticity.kernel);
      }
      return new First(Math.signum(area), Math.signum(area) * moment);
    }
  }
}
