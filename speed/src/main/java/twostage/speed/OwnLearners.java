package twostage.speed;

import java.io.IOException;
import java.util.Map;
import java.util.function.DoubleSupplier;
import twostage.internal.numerics.CountedDraws;
import twostage.lab.Lab;
import twostage.learners.Ability;
import twostage.learners.Draws;
import twostage.learners.Learner;
import twostage.results.Recording;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/**
 * Two learners as a user would write them, each beside the same loop in bare Java. They give the
 * same pitches.
 */
final class OwnLearners {
  private static final int RENDITIONS = 100_000;
  private static final int STEPS = 100;
  private static final double SHIFT = 50;
  private static final double RATE = 1e-3;

  /** It has a weight for each step. */
  private static final Learner STEPWISE =
      Learner.of(
          "stepwise",
          brain -> {
            brain.can(Ability.SHIFT);
            double[] w = brain.state("w", STEPS);
            double[] y = new double[STEPS];
            Draws motor = brain.draws("motor");
            brain.sing(
                () -> {
                  motor.normals(y);
                  smooth(w, y);
                  return y;
                });
            brain.learn(
                heard -> {
                  for (int n = 0; n < STEPS; n++) {
                    w[n] -= RATE * heard.error(n);
                  }
                });
          });

  /** It has one pitch, so that its bare loop has no steps at all. */
  private static final Learner STEADY =
      Learner.of(
          "steady",
          brain -> {
            brain.can(Ability.SHIFT);
            double[] w = brain.state("w");
            Draws motor = brain.draws("motor");
            brain.sing(() -> brain.steady(w[0] + 40 * motor.normal()));
            brain.learn(heard -> w[0] -= RATE * heard.meanError());
          });

  private OwnLearners() {}

  private static void smooth(double[] w, double[] y) {
    double x = 0;
    for (int n = 0; n < STEPS; n++) {
      x = 0.9 * x + 10 * y[n];
      y[n] = w[n] + x;
    }
  }

  private static double bareStepwise() {
    CountedDraws motor = new CountedDraws(1, "motor");
    double[] w = new double[STEPS];
    double[] y = new double[STEPS];
    double[] means = new double[RENDITIONS];
    for (int r = 0; r < RENDITIONS; r++) {
      motor.start(r, 0);
      motor.normals(y);
      smooth(w, y);
      double sum = 0;
      for (int n = 0; n < STEPS; n++) {
        w[n] -= RATE * (y[n] + SHIFT);
        sum += y[n];
      }
      means[r] = sum / STEPS;
    }
    return means[RENDITIONS - 1];
  }

  private static double bareSteady() {
    CountedDraws motor = new CountedDraws(1, "motor");
    double w = 0;
    double[] means = new double[RENDITIONS];
    for (int r = 0; r < RENDITIONS; r++) {
      motor.start(r, 0);
      means[r] = w + 40 * motor.normal();
      w -= RATE * (means[r] + SHIFT);
    }
    return means[RENDITIONS - 1];
  }

  static void measure(Lab lab) throws IOException, InterruptedException {
    compare(lab, STEPWISE, OwnLearners::bareStepwise);
    compare(lab, STEADY, OwnLearners::bareSteady);
  }

  private static void compare(Lab lab, Learner learner, DoubleSupplier bare)
      throws IOException, InterruptedException {
    Experiment e =
        Experiment.learnerModel(learner)
            .with(Keys.renditions, RENDITIONS)
            .with(Keys.feedback.shift, SHIFT);
    DoubleSupplier ours = () -> lab.run(e, Recording.ERRORS).windowMeans()[RENDITIONS - 1];
    if (Math.abs(ours.getAsDouble() - bare.getAsDouble()) > 1e-6) {
      throw new IllegalStateException(learner + " and its bare loop differ");
    }
    Rounds rounds =
        new Rounds(
            Map.of(learner.name(), () -> micros(ours), "its bare loop", () -> micros(bare)), 3, 10);
    rounds.printTimes("µs");
    rounds.printRatio(learner.name(), "its bare loop");
  }

  private static double micros(DoubleSupplier run) {
    long start = System.nanoTime();
    return Double.isNaN(run.getAsDouble())
        ? Double.NaN
        : (double) (System.nanoTime() - start) / 1e3 / RENDITIONS;
  }
}
