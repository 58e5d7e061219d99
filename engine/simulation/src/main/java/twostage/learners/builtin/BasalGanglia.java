package twostage.learners.builtin;

import twostage.learners.Ability;
import twostage.learners.Brain;
import twostage.learners.Conductors;
import twostage.learners.Critic;
import twostage.learners.Filter;
import twostage.learners.Losses;

/**
 * The paper's student and plasticity rule, taught by a tutor that learns a bias from reward, as Fee
 * and Goldberg (2011) proposed for Area X. The model is ours. The felt cue and its habit are a
 * conjecture, and no known part of the bird.
 */
public final class BasalGanglia {
  private BasalGanglia() {}

  public static void build(Brain brain) {
    brain.can(Ability.values());
    brain.fittedTo(
        "variability", "late-noise", "return", "consolidation", "headphones", "staircase");
    Voice voice = new Voice(brain, 44, 34);
    double width =
        brain.parameter("width", 90, "cents", "The heard error whose loss is half the most");
    double body = brain.parameter("body", 1.9, "", "The most loss from singing in an unusual way");
    double bodyWidth =
        brain.parameter(
            "bodyWidth", 56, "cents", "The departure from habit whose loss is half of that");
    double habit =
        brain.parameter(
            "habit", 8300, "renditions", "How long a new way of singing takes to feel usual");
    double noiseCost =
        brain.parameter("noiseCost", 2.4, "", "The loss from noise with a penalty of 1");
    Critic critic = Voice.critic(brain, 64);
    double tutorRate =
        brain.parameter(
            "tutorRate", 0.0083, "per rendition", "How fast the tutor's bias follows reward");
    double efference =
        brain.parameter("efference", 1, "", "How much of the motor noise the tutor knows of");
    brain.assume("efference");
    Bounds.CENTS.give(brain, "width", "bodyWidth");
    Bounds.WEIGHT.give(brain, "body", "noiseCost");
    Bounds.RENDITIONS.give(brain, "habit");
    Bounds.PER_RENDITION.give(brain, "tutorRate");
    brain.require("width", width > 1e-100, "above 0");
    brain.require("bodyWidth", bodyWidth > 0, "above 0");
    brain.require("habit", habit >= 1, "1 or more");

    // W is from HVC to RA, V from HVC to Area X, and U is how singing usually feels.
    Conductors conductors = voice.conductors;
    double[] w = brain.state("student", conductors.means(brain.firstSong()));
    double[] v = brain.state("tutor", w.length);
    double[] u = brain.state("usual", brain.firstSong());
    double[] bias =
        brain.tutorIsSilent() || brain.tutorIsBlocked() || brain.tutorIsNeutral()
            ? new double[v.length]
            : v;
    voice.singWith(w, bias);
    brain.split(conductors.sung(bias, voice.readout), conductors.sung(w, voice.readout));

    double[] xi = voice.xi;
    double[] zeta = voice.zeta;
    double[] y = voice.y;
    double[] q = brain.signal("q", brain.heardSteps());
    double[] unusual = brain.signal("unusual");
    double[] known = new double[y.length];
    double settling = 1 / habit;
    Losses losses = new Losses(brain);
    Runnable judge =
        brain.step(
            "loss",
            () -> losses.judge(brain.heard(), noiseCost, width, body, unusual, bodyWidth, q));
    Runnable teachStudent = brain.step("student", studentRule(brain, voice, w, bias));
    Runnable teachTutor =
        brain.step(
            "tutor",
            () -> {
              for (int k = 0; k < known.length; k++) {
                known[k] = xi[k] + efference * zeta[k];
              }
              critic.reward(q, known, conductors, v, tutorRate);
            });
    boolean neutral = brain.tutorIsNeutral();
    if (!brain.tutorIsSilent()) {
      brain.learn(
          heard -> {
            for (int k = 0; k < u.length; k++) {
              unusual[k] = y[k] - u[k];
              u[k] += unusual[k] * settling;
            }
            judge.run();
            // The student learns from the bias that it was given, so it goes before the tutor.
            teachStudent.run();
            if (!neutral) {
              teachTutor.run();
            }
          });
    }
  }

  /**
   * The paper's rule: W follows K = α·g₁ − (α − 1)·g₂, where g₁ and g₂ are the tutor's input
   * filtered backwards.
   */
  private static Runnable studentRule(Brain brain, Voice voice, double[] w, double[] bias) {
    double rate =
        brain.parameter(
            "studentRate", 0.00047, "per rendition", "How fast the student takes over the bias");
    double alpha = brain.parameter("alpha", 0, "", "α of the student's rule, with β = α − 1");
    Filter first = Voice.filter(brain, "tau1", 80, "τ1 of that rule");
    Filter second = Voice.filter(brain, "tau2", 40, "τ2 of that rule");
    brain.assume("alpha", "tau1", "tau2");
    Bounds.PER_RENDITION.give(brain, "studentRate");
    double[] xi = voice.xi;
    if (alpha == 0) {
      return () -> voice.conductors.addTraces(w, rate, xi, bias, second);
    }
    double[] g1 = new double[xi.length];
    double[] g2 = new double[xi.length];
    return () -> {
      voice.conductors.spread(bias, g2);
      for (int k = 0; k < g2.length; k++) {
        g2[k] += xi[k];
        g1[k] = g2[k];
      }
      first.backwards(g1);
      second.backwards(g2);
      for (int k = 0; k < g2.length; k++) {
        g2[k] = alpha * g1[k] - (alpha - 1) * g2[k];
      }
      voice.conductors.addMeans(w, rate, g2);
    };
  }
}
