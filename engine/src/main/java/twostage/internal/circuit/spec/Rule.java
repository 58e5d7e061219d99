package twostage.internal.circuit.spec;

import static twostage.settings.Keys.plasticity;

import java.util.Optional;
import java.util.Set;
import twostage.internal.world.Clock;
import twostage.settings.Experiment;
import twostage.settings.Kernel;
import twostage.settings.Keys;
import twostage.settings.Time;
import twostage.settings.TutorState;
import twostage.settings.Units;

/**
 * The student's plasticity rule, with α and β worked out. Times are in ms. Equations 1 and 4 of the
 * paper.
 *
 * @param eta η, the learning rate
 * @param theta θ, in Hz
 * @param matchedTau τ*; not finite when α = β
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
    double matchedTau) {

  /** The rule of an experiment. */
  public static Rule of(Experiment e, Clock clock) {
    double tau1 = e.number(plasticity.tau1);
    double tau2 = e.number(plasticity.tau2);
    double delay = meanDelay(e, clock);
    Optional<Time> matched = e.find(plasticity.matchedTau);
    if (matched.isPresent() && delay == tau2) {
      throw e.mistake(
          "cannot be reached: both kernels have a mean delay of "
              + Units.ms(tau2)
              + ", which is then τ* for every α. Give plasticity.alpha, or make tau1 and tau2 differ",
          plasticity.matchedTau);
    }
    double alpha =
        matched
            .map(tau -> (tau.value() - tau2) / (delay - tau2))
            .orElseGet(() -> e.number(plasticity.alpha));
    double beta = e.find(plasticity.beta).orElse(alpha - 1);
    double matchedTau =
        matched.map(Time::value).orElse(difference(alpha * delay, beta * tau2) / (alpha - beta));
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
        matchedTau);
  }

  /** A τ* of zero must not come out as ±1e-15, which would be refused. */
  private static double difference(double a, double b) {
    return Double.isFinite(a) && Math.abs(a - b) <= 1e-14 * Math.abs(a) ? 0 : a - b;
  }

  private static double meanDelay(Experiment e, Clock clock) {
    if (!(e.get(plasticity.kernel) instanceof Kernel.Formula formula)) {
      return (e.get(plasticity.kernel) == Kernel.T_EXP ? 2 : 1) * e.number(plasticity.tau1);
    }
    double[] shares = clock.shares(formula.shape());
    double delay = 0;
    for (int k = 0; k < shares.length; k++) {
      delay += (k + 0.5) * clock.dt() * shares[k];
    }
    if (!Double.isFinite(delay)) {
      throw e.mistake(
          "must be finite, and have an area other than 0 over a rendition", plasticity.kernel);
    }
    return delay;
  }
}
