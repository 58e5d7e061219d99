package twostage.learners.builtin;

import twostage.learners.Ability;
import twostage.learners.Brain;
import twostage.learners.Critic;

/**
 * Our own short form of node perturbation (Fiete, Fee and Seung, 2007). It has one stage: the tutor
 * only explores, and the student's weights keep the explorations that went with less loss than
 * usual.
 */
public final class Perturbation {
  private Perturbation() {}

  public static void build(Brain brain) {
    brain.can(Ability.values());
    Voice voice = new Voice(brain, 51.21, 43.22);
    Critic critic = Voice.critic(brain, 27.58);
    double width = brain.parameter("width", 90, "cents", "The error whose loss is 1");
    double noiseCost =
        brain.parameter("noiseCost", 339.2, "", "The loss from noise with a penalty of 1");
    double rate =
        brain.parameter("rate", 6.49e-5, "per rendition", "How fast the weights follow reward");
    brain.require("width", width > 0, "above 0");
    // Any other width is the same model with another rate and cost of noise.
    brain.assume("width");
    Bounds.WEIGHT.give(brain, "noiseCost");
    Bounds.PER_RENDITION.give(brain, "rate");
    brain.fittedTo(
        "variability", "late-noise", "return", "consolidation", "headphones", "staircase");

    double[] w = brain.state("student", voice.conductors.means(brain.firstSong()));
    voice.singWith(w, new double[w.length]);
    double[] q = brain.signal("q", brain.heardSteps());
    double[] e = new double[q.length];

    double perSquare = 1 / (width * width);
    int channels = brain.channels();
    Runnable judge =
        brain.step(
            "loss",
            () -> {
              brain.heard().penalties(q);
              int end = brain.heard().end();
              for (int n = 0; n < end; n++) {
                q[n] *= noiseCost;
              }
              for (int a = 0; a < channels; a++) {
                brain.heard().errors(a, e);
                for (int n = 0; n < end; n++) {
                  q[n] += e[n] * e[n] * perSquare;
                }
              }
            });
    Runnable teach =
        brain.step("student", () -> critic.reward(q, voice.xi, voice.conductors, w, rate));
    if (!brain.tutorIsSilent() && !brain.tutorIsNeutral()) {
      brain.learn(
          heard -> {
            judge.run();
            teach.run();
          });
    }
  }
}
