package twostage.learners.builtin;

import twostage.learners.Brain;
import twostage.learners.Draws;
import twostage.learners.Losses;

/**
 * What {@code songbird} adds to {@link BasalGanglia}. Each mechanism is off where its first
 * parameter is 0.
 */
public final class Songbird {
  private Songbird() {}

  public static void build(Brain brain) {
    brain.fittedTo(
        "covert",
        "deaf-return",
        "reversed-bias",
        "drift",
        "spread",
        "muted",
        "deaf-trained",
        "night",
        "tails",
        "correlation");
    brain.changeDefault("exploration", 31.6);
    brain.changeDefault("motorNoise", 35.1);
    brain.changeDefault("width", 103);
    brain.changeDefault("body", 3.1);
    brain.changeDefault("bodyWidth", 163);
    brain.changeDefault("habit", 24100);
    brain.changeDefault("noiseCost", 3.22);
    brain.changeDefault("traceTau", 39.8);
    brain.changeDefault("tutorRate", 0.00789);
    brain.changeDefault("studentRate", 3.09e-4);
    // How many times wider than an adult's its exploration and hearing are.
    double[] youth = brain.signal("youth", 1);
    vary(brain, youth);
    sleep(brain);
    sense(brain, youth);
    double fading =
        brain.parameter(
            "fading", 2.04e-4, "per rendition", "The share of its bias that the tutor loses");
    Bounds.PER_RENDITION.give(brain, "fading");
    double[] v = brain.state("tutor");
    brain.after(
        "tutor",
        () -> {
          for (int i = 0; i < v.length; i++) {
            v[i] -= fading * v[i];
          }
        });
  }

  /**
   * Variability differs between renditions, wanders slowly, and grows with the error that the bird
   * has been hearing.
   */
  private static void vary(Brain brain, double[] youth) {
    double bursts =
        brain.parameter(
            "bursts", 0.486, "", "The sd of the logarithm of a rendition's variability");
    double wander =
        brain.parameter(
            "wander", 12.1, "cents", "The sd of a pitch offset that lasts for some renditions");
    double wanderMemory =
        brain.parameter("wanderMemory", 11.3, "renditions", "How long that offset lasts");
    double unrest =
        brain.parameter(
            "unrest", 1.91, "", "How much exploration grows, at most, while the bird hears errors");
    double memory =
        brain.parameter(
            "unrestMemory", 6200, "renditions", "Over how long those errors are averaged");
    double babble =
        brain.parameter(
            "babble", 20, "", "How many times wider a juvenile's exploration and hearing start");
    double growing =
        brain.parameter(
            "growing", 12, "days", "The time in which a juvenile's excess falls by a factor of e");
    brain.assume("babble", "growing");
    brain.require("wanderMemory", wanderMemory >= 1, "1 or more");
    brain.require("unrestMemory", memory >= 1, "1 or more");
    brain.require("growing", growing > 0, "above 0");
    brain.require("babble", babble >= 1, "1 or more");
    Bounds.LOGARITHM.give(brain, "bursts");
    Bounds.CENTS.give(brain, "wander");
    Bounds.RENDITIONS.give(brain, "wanderMemory", "unrestMemory");
    Bounds.WEIGHT.give(brain, "unrest");
    double width = brain.parameter("width");

    double kept = 1 - 1 / wanderMemory;
    double fresh = wander * Math.sqrt(1 - kept * kept);
    double[] xi = brain.signal("xi");
    double[] zeta = brain.signal("zeta");
    double[] offset = brain.state("offset", brain.channels());
    double[] error = brain.state("error", brain.channels());
    Draws draws = brain.draws("variability");
    int steps = brain.programSteps();
    boolean juvenile = brain.isJuvenile();
    brain.after(
        "exploration",
        () -> {
          youth[0] = juvenile ? 1 + (babble - 1) * StrictMath.exp(-brain.age() / growing) : 1;
          // The gain's mean square is 1.
          double gain = StrictMath.exp(bursts * (draws.normal() - bursts));
          for (int a = 0; a < offset.length; a++) {
            offset[a] = kept * offset[a] + fresh * draws.normal();
            double square = error[a] * error[a];
            scale(
                xi,
                a * steps,
                steps,
                gain * (1 + unrest * square / (square + width * width)) * youth[0],
                0);
            scale(zeta, a * steps, steps, gain, offset[a]);
          }
        });
    brain.learn(
        heard -> {
          for (int a = 0; a < error.length; a++) {
            error[a] += (heard.meanError(a) - error[a]) / memory;
          }
        });
  }

  private static void scale(double[] x, int from, int count, double factor, double plus) {
    for (int k = from, end = from + count; k < end; k++) {
      x[k] = factor * x[k] + plus;
    }
  }

  /** Each night moves the student's pitch at random. */
  private static void sleep(Brain brain) {
    double jump =
        brain.parameter("jump", 26.4, "cents", "The sd of the student's change in a night");
    Bounds.CENTS.give(brain, "jump");
    double[] w = brain.state("student");
    int perChannel = w.length / brain.channels();
    Draws draws = brain.draws("night");
    brain.night(
        () -> {
          for (int from = 0; from < w.length; from += perChannel) {
            scale(w, from, perChannel, 1, jump * draws.normal());
          }
        });
  }

  /**
   * The felt cue guides a bird only as long as hearing has lately confirmed it. A juvenile's is
   * weak, and soon follows its song, or it would be held to its babble.
   */
  private static void sense(Brain brain, double[] youth) {
    double doubting =
        brain.parameter(
            "doubting",
            1.36,
            "per day",
            "How fast a deaf bird loses its trust in the felt cue, and a hearing one regains it");
    Bounds.PER_DAY.give(brain, "doubting");
    double[] trust = brain.state("trust", new double[] {1});
    double share = 1 - StrictMath.exp(-doubting);
    brain.after("night", () -> trust[0] += share * ((brain.hears() ? 1 : 0) - trust[0]));
    double body = brain.parameter("body");
    double bodyWidth = brain.parameter("bodyWidth");
    double noiseCost = brain.parameter("noiseCost");
    double width = brain.parameter("width");
    double habit = brain.parameter("habit");
    double[] usual = brain.state("usual");
    double[] q = brain.signal("q");
    double[] unusual = brain.signal("unusual");
    Losses losses = new Losses(brain);
    brain.replace(
        "loss",
        () -> {
          losses.judge(
              brain.heard(),
              noiseCost,
              width * youth[0],
              body * trust[0] / youth[0],
              unusual,
              bodyWidth,
              q);
          if (youth[0] != 1) {
            double sooner = Math.min(youth[0] - 1, habit - 1) / habit;
            for (int k = 0; k < usual.length; k++) {
              usual[k] += sooner * unusual[k];
            }
          }
        });
  }
}
