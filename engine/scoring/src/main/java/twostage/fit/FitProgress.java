package twostage.fit;

import java.util.List;
import twostage.base.Numbers;
import twostage.internal.search.Cost;
import twostage.lab.Progress;

/**
 * Tells how many evaluations a fit has made, and the least cost so far. How many there will be is a
 * guess, which grows if it was too low.
 */
final class FitProgress {
  private final String name;
  private final Cost cost;
  private final Progress shown;
  private int done;
  private double expected;
  private double least = Double.POSITIVE_INFINITY;

  FitProgress(String name, Cost cost, Progress shown) {
    this.name = name;
    this.cost = cost;
    this.shown = shown;
  }

  /** Counts anew, towards so many evaluations. */
  void begin(double evaluations) {
    done = 0;
    expected = evaluations;
  }

  /** Expects so many more evaluations, whose costs cannot be compared with those before. */
  void goOnWithOtherBirds(double evaluations) {
    least = Double.POSITIVE_INFINITY;
    expected = done + evaluations;
  }

  /** Counts a batch, given the residuals of each of its points. */
  void evaluated(List<double[]> rows) {
    done += rows.size();
    for (double[] row : rows) {
      if (cost.lost(row) == 0) {
        least = Math.min(least, cost.of(row));
      }
    }
    of(0).update(0, "");
  }

  /** Hears how a batch of so many evaluations is going. */
  Progress of(int batch) {
    return new Progress() {
      @Override
      public void update(double share, String status) {
        double now = done + share * batch;
        shown.update(
            now / Math.max(expected, 1.1 * (done + batch)),
            "%d evaluations of %s%s"
                .formatted(
                    done, name, Double.isFinite(least) ? ", cost " + Numbers.brief(least) : ""));
      }

      @Override
      public void warn(String message) {}
    };
  }
}
