package twostage.learners.builtin;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import twostage.learners.Ability;
import twostage.learners.Brain;
import twostage.learners.Draws;

/**
 * Our own short form of the Bayesian filter of Zhou, Hofmann, Pinkoviezky, Sober and Nemenman
 * (2018). The bird sings a draw from its belief P about the right pitch. Each night it weighs P by
 * what it heard (A) and felt (B), and blurs it (K). The densities are sampled exactly, and not by
 * the authors' quadrature, so its defaults are a refit.
 */
public final class Bayesian {
  private static final int REACH = 1000;
  private static final int CENTS = 2 * REACH + 1;

  private static final int DAYS_OF_YOUTH = 19;

  /**
   * By the three densities, which are all that they depend on. Making one takes as long as 50,000
   * renditions.
   */
  private static final Map<List<StableDensity>, Bayesian> MADE = new ConcurrentHashMap<>();

  private final double[] blur;
  private final double[] heard;
  private final double[] felt;
  private final double[] grown = new double[CENTS];

  private Bayesian(List<StableDensity> densities) {
    blur = densities.get(0).samples(REACH);
    heard = densities.get(1).samples(REACH);
    felt = densities.get(2).samples(REACH);
    Arrays.fill(grown, 1);
    for (int day = 0; day < DAYS_OF_YOUTH; day++) {
      update(grown, 0);
    }
  }

  public static void build(Brain brain) {
    brain.can(Ability.SHIFT);
    brain.fittedTo("headphones", "staircase");
    List<StableDensity> densities =
        List.of(
            density(brain, "blur", "K", 1.753, 25.16),
            density(brain, "heard", "A", 0.4983, 17.14),
            density(brain, "felt", "B", 0.316, 23.67));
    if (MADE.size() > 64) {
      MADE.clear();
    }
    Bayesian filter = MADE.computeIfAbsent(densities, Bayesian::new);

    double[] p = brain.state("density", filter.grown);
    double[] below = brain.state("cumulative", cumulative(p));
    double[] shifts = brain.state("shifts");
    double[] today = brain.state("renditions");
    Offsets song = new Offsets(brain);
    Draws motor = brain.draws("motor");
    double[] target = brain.target();
    int heardSteps = brain.heardSteps();
    brain.sing(() -> song.movedBy(a -> draw(below, motor.uniform())));
    brain.learn(
        heard -> {
          double sum = 0;
          for (int n = 0; n < heardSteps; n++) {
            double difference =
                heard.error(n) - (n < target.length ? song.output[n] - target[n] : 0);
            if (difference != 0) {
              sum += difference;
            }
          }
          shifts[0] += sum / target.length;
          today[0]++;
        });
    brain.night(
        () -> {
          filter.update(p, today[0] == 0 ? 0 : shifts[0] / today[0]);
          System.arraycopy(cumulative(p), 0, below, 0, CENTS);
          shifts[0] = 0;
          today[0] = 0;
        });
  }

  private static StableDensity density(
      Brain brain, String name, String symbol, double index, double scale) {
    StableDensity density =
        new StableDensity(
            brain.parameter(
                name + "Index",
                index,
                "",
                "The index of " + symbol + ": 2 is Gaussian, and less has heavier tails"),
            brain.parameter(name + "Scale", scale, "cents", "The scale of " + symbol));
    brain.require(name + "Index", density.index() >= 0.1 && density.index() <= 2, "from 0.1 to 2");
    brain.require(name + "Scale", density.scale() >= 0.01, "0.01 or more");
    Bounds.INDEX.give(brain, name + "Index");
    Bounds.CENTS.give(brain, name + "Scale");
    return density;
  }

  /** P ← K ∗ (P(x)·A(x + s)·B(x)), normalised. */
  private void update(double[] p, double s) {
    double[] weighed = new double[CENTS];
    Arrays.setAll(weighed, x -> p[x] * between(heard, x + s) * felt[x]);
    Arrays.fill(p, 0);
    double[] moved = new double[CENTS];
    for (int x = 0; x < CENTS; x++) {
      // Java uses vector instructions only where both arrays have one index.
      int from = Math.max(0, x - REACH);
      int to = Math.min(CENTS, x + REACH + 1);
      System.arraycopy(blur, from - x + REACH, moved, from, to - from);
      double weight = weighed[x];
      for (int y = from; y < to; y++) {
        p[y] += weight * moved[y];
      }
    }
    double total = cumulative(p)[CENTS - 1];
    Arrays.setAll(p, x -> p[x] / total);
  }

  private static double between(double[] samples, double at) {
    int left = (int) Math.floor(at);
    IntToDoubleFunction sample = k -> k >= 0 && k < CENTS ? samples[k] : 0;
    return sample.applyAsDouble(left)
        + (at - left) * (sample.applyAsDouble(left + 1) - sample.applyAsDouble(left));
  }

  private static double[] cumulative(double[] p) {
    double[] sums = p.clone();
    for (int x = 1; x < CENTS; x++) {
      sums[x] += sums[x - 1];
    }
    return sums;
  }

  /** A belief that has vanished gives no pitch. */
  private static double draw(double[] below, double share) {
    int found = Arrays.binarySearch(below, share * below[CENTS - 1]);
    return below[CENTS - 1] > 0 ? (found < 0 ? -found - 1 : found) - REACH : Double.NaN;
  }
}
