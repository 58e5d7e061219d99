package twostage.learners.builtin;

import twostage.learners.Ability;
import twostage.learners.Brain;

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
    Dopamine dopamine = new Dopamine(brain, 27.58);
    double width = brain.parameter("width", 90, "cents", "The error whose loss is 1");
    double noiseCost =
        brain.parameter("noiseCost", 339.2, "", "The loss from noise with a penalty of 1");
    double rate =
        brain.parameter("rate", 6.49e-5, "per rendition", "How fast the weights follow reward");
    brain.require("width", width > 0, "above 0");
    brain.hold("width");
    brain.fitBetween("exploration", 4.4, 440);
    brain.fitBetween("motorNoise", 3.4, 340);
    brain.fitBetween("traceTau", 6.4, 640);
    brain.fitBetween("noiseCost", 0.1, 1000);
    brain.fitBetween("rate", 1e-5, 0.1);
    brain.fittedTo(
        "variability", "late-noise", "return", "consolidation", "headphones", "staircase");

    double[] w =
        brain.state("student", voice.addMeans(new double[voice.conductors()], 1, brain.target()));
    double[] none = new double[w.length];
    double[] change = new double[voice.y.length];
    double[] q = dopamine.q;
    double perSquare = 1 / (width * width);
    int channels = brain.channels();
    brain.sing(() -> voice.sing(w, none));
    if (brain.tutorIsSilent() || brain.tutorIsNeutral()) {
      return;
    }
    brain.learn(
        heard -> {
          for (int n = 0; n < q.length; n++) {
            q[n] = noiseCost * heard.penalty(n);
          }
          for (int a = 0; a < channels; a++) {
            for (int n = 0; n < q.length; n++) {
              q[n] += heard.error(a, n) * heard.error(a, n) * perSquare;
            }
          }
          double[] d = dopamine.surprise();
          for (int from = 0; from < change.length; from += voice.steps) {
            for (int n = 0; n < voice.steps; n++) {
              change[from + n] = d[n] * voice.xi[from + n];
            }
          }
          voice.addMeans(w, rate, change);
        });
  }
}
