package twostage.learners.builtin;

import twostage.learners.Ability;
import twostage.learners.Brain;
import twostage.learners.Draws;

/**
 * Our own short form of the state-space models of motor adaptation. It corrects a share of the
 * error that it hears, discounts large errors, and forgets a share of its correction.
 */
public final class Leaky {
  private Leaky() {}

  public static void build(Brain brain) {
    brain.can(Ability.SHIFT, Ability.DEAFEN, Ability.CHANNELS);
    double noise = brain.parameter("noise", 45.86, "cents", "The sd of its pitch");
    double rate =
        brain.parameter(
            "rate", 1.719e-4, "per rendition", "The share of a small error that it corrects");
    double width =
        brain.parameter("width", 100.7, "cents", "Errors beyond this count for less and less");
    double leak =
        brain.parameter(
            "leak", 2.267e-5, "per rendition", "The share of its correction that it forgets");
    brain.require("width", width > 0, "above 0");
    Bounds.CENTS.give(brain, "noise", "width");
    Bounds.PER_RENDITION.give(brain, "rate", "leak");
    brain.fittedTo("headphones", "staircase");

    double[] m = brain.state("m", brain.channels());
    Offsets song = new Offsets(brain);
    Draws motor = brain.draws("motor");
    brain.sing(() -> song.movedBy(a -> m[a] + noise * motor.normal()));
    brain.learn(
        heard -> {
          for (int a = 0; a < m.length; a++) {
            double e = heard.meanError(a);
            double discount = 1 + (e / width) * (e / width);
            m[a] -= rate * e / (discount * discount) + leak * m[a];
          }
        });
  }
}
