package twostage.learners.builtin;

import twostage.learners.Ability;
import twostage.learners.Brain;
import twostage.learners.Heard;

/**
 * The paper's student and plasticity rule, taught by a tutor that learns a bias from reward, as Fee
 * and Goldberg (2011) proposed for Area X. The model is ours. The felt cue and its habit are a
 * conjecture, and no known part of the bird.
 */
public final class BasalGanglia {
  private final Voice voice;
  private final Dopamine dopamine;
  private final double width;
  private final double body;
  private final double bodyWidth;
  private final double habit;
  private final double noiseCost;
  private final double tutorRate;
  private final double efference;
  private final double studentRate;
  private final double alpha;
  private final double share1;
  private final double share2;

  /** W from HVC to RA, V from HVC to Area X, and U: how singing usually feels. */
  private final double[] w;

  private final double[] v;
  private final double[] u;

  /** The bias that reaches the student: V, or zeros. */
  private final double[] bias;

  private final double[] change;

  public static void build(Brain brain) {
    brain.can(Ability.values());
    brain.fittedTo(
        "variability", "late-noise", "return", "consolidation", "headphones", "staircase");
    BasalGanglia bird = new BasalGanglia(brain);
    boolean neutral = brain.tutorIsNeutral();
    brain.sing(() -> bird.voice.sing(bird.w, bird.bias));
    brain.split(bird.voice.part(bird.bias), bird.voice.part(bird.w));
    if (!brain.tutorIsSilent()) {
      // The student learns from the bias that it was given, so it goes before the tutor.
      brain.learn(
          heard -> {
            bird.judge(heard);
            bird.teachStudent();
            if (!neutral) {
              bird.teachTutor();
            }
          });
    }
  }

  private BasalGanglia(Brain brain) {
    voice = new Voice(brain, 44, 34);
    width = brain.parameter("width", 90, "cents", "The heard error whose loss is half the most");
    body = brain.parameter("body", 1.9, "", "The most loss from singing in an unusual way");
    bodyWidth =
        brain.parameter(
            "bodyWidth", 56, "cents", "The departure from habit whose loss is half of that");
    habit =
        brain.parameter(
            "habit", 8300, "renditions", "How long a new way of singing takes to feel usual");
    noiseCost = brain.parameter("noiseCost", 2.4, "", "The loss from noise with a penalty of 1");
    dopamine = new Dopamine(brain, 64);
    tutorRate =
        brain.parameter(
            "tutorRate", 0.0083, "per rendition", "How fast the tutor's bias follows reward");
    efference =
        brain.parameter("efference", 1, "", "How much of the motor noise the tutor knows of");
    studentRate =
        brain.parameter(
            "studentRate", 0.00047, "per rendition", "How fast the student takes over the bias");
    alpha = brain.parameter("alpha", 0, "", "α of the student's rule, with β = α − 1");
    share1 = Voice.share(brain, "tau1", 80, "τ1 of that rule");
    share2 = Voice.share(brain, "tau2", 40, "τ2 of that rule");
    brain.hold("efference", "alpha", "tau1", "tau2");
    brain.require("width", width > 1e-100, "above 0");
    brain.require("bodyWidth", bodyWidth > 0, "above 0");
    brain.require("habit", habit >= 1, "1 or more");
    w = brain.state("student", voice.addMeans(new double[voice.conductors()], 1, brain.target()));
    v = brain.state("tutor", w.length);
    u = brain.state("usual", brain.target());
    bias =
        brain.tutorIsSilent() || brain.tutorIsBlocked() || brain.tutorIsNeutral()
            ? new double[v.length]
            : v;
    change = new double[u.length];
  }

  private static double loss(double x, double width) {
    return x * x / (x * x + width * width);
  }

  /** The loss q of what was heard and felt. What was felt also becomes a little more usual. */
  private void judge(Heard heard) {
    double[] q = dopamine.q;
    double settling = 1 / habit;
    for (int n = 0; n < q.length; n++) {
      q[n] = noiseCost * heard.penalty(n);
    }
    for (int from = 0, a = 0; from < u.length; from += voice.steps, a++) {
      for (int n = 0; n < q.length; n++) {
        double e = heard.error(a, n);
        if (e != 0) {
          q[n] += loss(e, width);
        }
      }
      for (int n = 0; n < voice.steps; n++) {
        double unusual = voice.y[from + n] - u[from + n];
        q[n] += body * loss(unusual, bodyWidth);
        u[from + n] += unusual * settling;
      }
    }
  }

  /**
   * V follows the variations, as far as the tutor knows them, that went with less loss than usual.
   */
  private void teachTutor() {
    double[] d = dopamine.surprise();
    for (int from = 0; from < change.length; from += voice.steps) {
      for (int n = 0; n < voice.steps; n++) {
        change[from + n] = d[n] * (voice.xi[from + n] + efference * voice.zeta[from + n]);
      }
    }
    voice.addMeans(v, tutorRate, change);
  }

  /**
   * The paper's rule: W follows K = α·g₁ − (α − 1)·g₂, where g₁ and g₂ are the tutor's input
   * filtered backwards.
   */
  private void teachStudent() {
    for (int from = 0; from < change.length; from += voice.steps) {
      double g1 = 0;
      double g2 = 0;
      for (int k = from + voice.steps - 1; k >= from; k--) {
        double g = voice.xi[k] + bias[voice.conductor[k]];
        g1 = (1 - share1) * g1 + share1 * g;
        g2 = (1 - share2) * g2 + share2 * g;
        change[k] = alpha * g1 - (alpha - 1) * g2;
      }
    }
    voice.addMeans(w, studentRate, change);
  }
}
