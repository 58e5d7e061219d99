package twostage.speed;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import twostage.fit.Effort;
import twostage.fit.ScoreFit;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.score.Scoring;

/**
 * Both searches, from basalGanglia's parameters all off by a factor of two, until their cost is 6.
 */
final class FitTimes {
  private static final double GOAL = 6;
  private static final Pattern STATUS = Pattern.compile("(\\d+) evaluations.*, cost (\\S+)");

  private FitTimes() {}

  static void measure() {
    ScoreFit fit =
        ScoreFit.of(
            Scoring.named(List.of(), List.of("figures/benchmarks/starts/basalGanglia.properties"))
                .birds(2));
    Lab lab = Lab.standard().withoutStore();
    // This lets Java compile the simulation before either is timed.
    fit.scoring().birds(8).run(lab);
    for (Effort.Method method : Effort.Method.values()) {
      long start = System.nanoTime();
      String end;
      try {
        end =
            "never: "
                + fit.effort(Effort.USUAL.method(method))
                    .run(
                        lab.withProgress(
                            new Progress() {
                              @Override
                              public void update(double done, String status) {
                                Matcher told = STATUS.matcher(status);
                                if (told.find() && Double.parseDouble(told.group(2)) <= GOAL) {
                                  throw new CancellationException(status);
                                }
                              }
                            }))
                    .goodness();
      } catch (CancellationException reached) {
        end = reached.getMessage();
      }
      System.out.printf(
          "%s: %.1f s, %s%n", method, (double) (System.nanoTime() - start) / 1e9, end);
    }
  }
}
