package twostage.internal.learners.builtin;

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
    Voice voice = new Voice(brain, 44, 34);
    Dopamine dopamine = new Dopamine(brain, 64);
    double width = brain.parameter("width", 90, "cents", "The error whose loss is 1");
    double noiseCost =
        brain.parameter("noiseCost", 2.4, "", "The loss from noise with a penalty of 1");
    double rate =
        brain.parameter("rate", 0.0083, "per rendition", "How fast the weights follow reward");
    brain.require("width", width > 0, "above 0");
    brain.hold("width");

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
