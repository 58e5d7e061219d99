package twostage.fit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;
import twostage.base.Hashes;
import twostage.fit.LeastSquares.Birds;
import twostage.fit.LeastSquares.Part;
import twostage.fit.LeastSquares.Solution;
import twostage.internal.search.Cmaes;
import twostage.internal.search.Cost;
import twostage.internal.search.FitLog;
import twostage.internal.search.Fold;
import twostage.internal.search.Linear;
import twostage.internal.search.Minimiser;
import twostage.internal.search.Residuals;
import twostage.lab.Progress;

/**
 * Solves a {@link LeastSquares} problem. Its pieces are the search from each start, the end, and
 * the folds of a comparison.
 */
final class Solver {
  /** No search has as many birds, so those from here on are new. */
  private static final int NEW_BIRDS = 1000;

  private final LeastSquares fit;
  private final Fitter fitter;
  private final Cost cost;
  private final Effort effort;
  private final FitLogs logs;
  private final FitProgress progress;

  /** One that does all the pieces. */
  Solver(LeastSquares fit) {
    this(new FitLogs(fit));
  }

  Solver(FitLogs logs) {
    this.logs = logs;
    fit = logs.fit;
    fitter = fit.fitter;
    cost = fit.cost;
    effort = fit.effort;
    progress = new FitProgress(fit.name, cost, fit.lab.progress());
  }

  private Residuals logged(FitLog log, Birds birds) {
    return points -> {
      List<double[]> rows =
          log.answers(
              points.stream().map(point -> FitLogs.question(point, birds, 0)).toList(),
              () -> fit.residuals(points, birds, progress.of(points.size())));
      progress.evaluated(rows);
      return rows;
    };
  }

  Minimiser.Minimum search(int start) {
    Birds own = new Birds(0, fit.birds);
    FitLog log =
        logs.ofSearch(start, point -> fit.residuals(List.of(point), own, progress.of(0)).get(0));
    double[] from = start == 0 ? fitter.start : randomPoint(start);
    return log.during(
        () -> {
          Minimiser search =
              new Minimiser(
                  logged(log, own), cost, fitter::steps, from, share(effort.evaluations()));
          return effort.method() == Effort.Method.CMA ? search.evolve() : search.scan().descend();
        });
  }

  /** A point that keeps a tenth of each range from its bounds. */
  private double[] randomPoint(int seed) {
    RandomGenerator random = new Well19937c(seed);
    double[] point = new double[fitter.start.length];
    for (int k = 0; k < point.length; k++) {
      point[k] = 0.1 + 0.8 * random.nextDouble();
    }
    return point;
  }

  /**
   * Half of a budget is kept back, in case the search needs more birds. Evolution would lose what
   * it has learned.
   */
  private int share(int budget) {
    return effort.method() == Effort.Method.CMA || budget < 4 * Minimiser.round(fitter.start.length)
        ? budget
        : budget / 2;
  }

  Solution solve() {
    int n = fitter.start.length;
    progress.begin(
        fit.starts()
                * Math.min(
                    effort.evaluations(),
                    effort.method() == Effort.Method.CMA ? 100 * n : 6 * Minimiser.round(n))
            + 2.0 * n
            + 2);
    if (n > 0) {
      logs.warnIfNotKept("cannot be resumed if it is stopped");
    }
    try {
      Minimiser.Minimum best =
          Collections.min(
              IntStream.range(0, fit.starts()).mapToObj(this::search).toList(),
              Comparator.comparing(Minimiser.Minimum::residuals, cost));
      FitLog log =
          logs.of(FitLogs.END, effort, Hashes.of(best.point()), Hashes.of(best.residuals()));
      return log.during(() -> end(best, log));
    } finally {
      fit.lab.progress().finish();
    }
  }

  /** Goes on while there is more to gain, with four times the birds whenever it had too few. */
  private Solution end(Minimiser.Minimum found, FitLog log) {
    int n = fitter.start.length;
    Minimiser.Minimum best = found;
    Birds own = new Birds(0, fit.birds);
    int used = best.evaluations();
    for (int round = 1; ; round++) {
      Birds judges = new Birds(round * NEW_BIRDS, Math.max(fit.judges(), own.count()));
      double[] point = best.point();
      List<double[]> unseen =
          log.answers(
              IntStream.rangeClosed(0, judges.count())
                  .mapToObj(k -> FitLogs.question(point, judges, k))
                  .toList(),
              () -> fit.jackknife(point, judges, progress.of(1)));
      boolean more =
          n > 0
              && own.count() < LeastSquares.MOST_BIRDS
              && fit.needsMoreBirds(best.residuals(), unseen, own.count());
      int rest = effort.evaluations() - used;
      if ((best.converged() && !more)
          || rest
              <= (effort.method() == Effort.Method.CMA
                  ? new Cmaes(point, 1, 0).offspring()
                  : Minimiser.round(n))) {
        RealMatrix slopes =
            n == 0
                ? null
                : Linear.slopes(
                    point, MathArrays.scale(1.5, fitter.steps(point)), logged(log, own));
        return new Solution(
            new Minimiser.Minimum(point, best.residuals(), used, best.converged() && !more),
            own,
            n == 0 ? unseen.get(0) : logged(log, judges).at(fitter.start),
            unseen,
            slopes);
      }
      if (more) {
        own = new Birds(0, Math.min(LeastSquares.MOST_BIRDS, 4 * own.count()));
        progress.goOnWithOtherBirds(4.0 * Minimiser.round(n) + 2 * n);
      }
      Minimiser search =
          new Minimiser(logged(log, own), cost, fitter::steps, point, more ? share(rest) : rest);
      best = effort.method() == Effort.Method.CMA ? search.evolve() : search.descend();
      used += best.evaluations();
    }
  }

  /**
   * Whether the search stopped early, or ended clearly worse than some other point. A comparison
   * must not start from a model's own values, but they can show that it went astray.
   */
  boolean isStuck(Solution end, double[] other) {
    if (!end.best().converged() || other.length == 0) {
      return !end.best().converged();
    }
    double[] found = end.best().residuals();
    double[] there = fit.residuals(List.of(other), end.birds(), Progress.SILENT).get(0);
    return cost.compare(there, found) < 0
        && (cost.lost(there) < cost.lost(found)
            || cost.of(found) > 1.25 * cost.of(there) + cost.variance(there));
  }

  /** What it predicts of each part, when it is fitted to the others. */
  List<Fold> folds(Solution all) {
    progress.begin((double) Fold.EVALUATIONS * fit.parts().size());
    try {
      return fit.parts().stream().map(part -> fold(all, part)).toList();
    } finally {
      fit.lab.progress().finish();
    }
  }

  Fold fold(Solution all, Part part) {
    RealMatrix slopes = all.slopes();
    if (slopes == null) {
      return Fold.unchanged(all.before().length);
    }
    FitLog log =
        logs.of(
            FitLogs.fold(part), Hashes.of(all.best().point()), Hashes.of(all.best().residuals()));
    // The rows of one part are not independent, so a part counts as one observation.
    double scale = fit.parts().size() / cost.total();
    return log.during(
        () ->
            Fold.of(
                all.best().point(),
                all.best().residuals(),
                slopes,
                cost.weighted(row -> part.rows().contains(row) ? 0 : scale),
                logged(log, all.birds()),
                fitter::steps));
  }
}
