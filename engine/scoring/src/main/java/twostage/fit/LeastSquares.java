package twostage.fit;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import twostage.internal.search.Cost;
import twostage.internal.search.Minimiser;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.settings.Experiment;

/**
 * A fit of a model's mean to data, be they benchmarks or a curve. Every evaluation has the same
 * model birds, so that the cost is a smooth function of the settings, and the result is judged on
 * other birds.
 *
 * <p>This states the problem, and a {@link Solver} solves it.
 */
abstract class LeastSquares {
  /** A search takes no more birds than these by itself. */
  static final int MOST_BIRDS = 64;

  /** Some of the fit's model birds, by their numbers. */
  record Birds(int first, int count) {}

  /** Some of the residuals, which a comparison leaves out together. */
  record Part(String name, List<Integer> rows) {}

  /**
   * The end of a fit.
   *
   * @param before the start's residuals on new birds
   * @param unseen the result's residuals on those birds, and then without each of them in turn
   * @param slopes none if there is nothing to fit
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Solution(
      Minimiser.Minimum best,
      Birds birds,
      double[] before,
      List<double[]> unseen,
      @Nullable RealMatrix slopes) {
    double[] after() {
      return unseen.get(0);
    }
  }

  final Lab lab;
  final Fitter fitter;
  final Cost cost;
  final String name;
  final Effort effort;

  /** How many birds its search begins with. */
  final int birds;

  LeastSquares(String name, Lab lab, Fitter fitter, Cost cost, Effort effort, int birds) {
    this.name = name;
    this.lab = lab;
    this.fitter = fitter;
    this.cost = cost;
    this.effort = effort;
    this.birds = birds;
  }

  /** Refuses a fit that cannot be run. */
  abstract void check();

  /**
   * The runs of one bird at the start, and the data: all that decides the residuals, except for the
   * code that measures.
   */
  abstract List<Experiment> runs();

  abstract String data();

  /** The residuals of the mean of some birds, at each point. */
  abstract List<double[]> residuals(List<double[]> points, Birds birds, Progress progress);

  /** The same at one point, and then without each bird in turn. */
  abstract List<double[]> jackknife(double[] point, Birds birds, Progress progress);

  /** How many new birds judge the result, at least. */
  abstract int judges();

  /**
   * Whether so few birds stray so far from their model's mean that the search may have fitted their
   * luck.
   */
  abstract boolean needsMoreBirds(double[] own, List<double[]> unseen, int birds);

  abstract List<Part> parts();

  /** The error of the data in units of the residuals; NaN if the data state none. */
  abstract double error();

  /**
   * How much of one model bird's scatter the data have in all their parts at once, as a share of
   * its variance. It is 0 if the parts come from different birds.
   */
  double sharedLuck() {
    return 0;
  }

  /** Consecutive rows in up to six blocks, each named by its ends. */
  static List<Part> blocks(int rows, IntFunction<String> label) {
    int count = Math.min(6, rows);
    return IntStream.range(0, count)
        .mapToObj(k -> IntStream.range(k * rows / count, (k + 1) * rows / count).boxed().toList())
        .map(
            own ->
                new Part(
                    label.apply(own.get(0))
                        + (own.size() > 1 ? " to " + label.apply(own.get(own.size() - 1)) : ""),
                    own))
        .toList();
  }

  /** From how many points it is searched. */
  final int starts() {
    return fitter.start.length == 0 ? 1 : effort.starts();
  }

  Goodness goodness(Solution end, ToDoubleFunction<double[]> distance, double score) {
    return new Goodness(
        distance.applyAsDouble(end.before),
        distance.applyAsDouble(end.after()),
        score,
        end.birds.count,
        end.best.evaluations(),
        end.best.converged());
  }

  @Override
  public String toString() {
    return name;
  }
}
