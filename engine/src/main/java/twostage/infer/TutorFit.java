package twostage.infer;

import static twostage.infer.TutorModel.BEND;
import static twostage.infer.TutorModel.GAIN;
import static twostage.infer.TutorModel.LOG_TAU;
import static twostage.infer.TutorModel.SIZE;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;

/**
 * The least-squares {@link TutorModel}: a grid over τ, then Gauss–Newton steps. The sums are
 * streamed, since a library's optimiser would hold the derivatives of millions of samples.
 */
final class TutorFit {
  private static final int LEAST_CLUSTERS = 8;

  /** Sums of slope × slope, with slope × residual and residual² as a last row and column. */
  private static final class Sums {
    final double[][] products = new double[SIZE + 1][SIZE + 1];

    void add(double[] slopes, double residual) {
      for (int a = 0; a < SIZE; a++) {
        for (int b = 0; b < SIZE; b++) {
          products[a][b] += slopes[a] * slopes[b];
        }
        products[a][SIZE] += slopes[a] * residual;
      }
      products[SIZE][SIZE] += residual * residual;
    }

    Sums plus(Sums other, double sign) {
      Sums both = new Sums();
      Arrays.setAll(
          both.products,
          a -> MathArrays.ebeAdd(products[a], MathArrays.scale(sign, other.products[a])));
      return both;
    }

    double meanSquare() {
      return products[SIZE][SIZE] / products[0][0];
    }

    /** The Gauss–Newton step, solved in units in which every slope has length 1. */
    double[] step() {
      double[] unit =
          IntStream.range(0, SIZE)
              .mapToDouble(a -> products[a][a] > 0 ? 1 / Math.sqrt(products[a][a]) : 0)
              .toArray();
      double[][] scaled =
          IntStream.range(0, SIZE)
              .mapToObj(
                  a ->
                      MathArrays.scale(
                          unit[a], MathArrays.ebeMultiply(Arrays.copyOf(products[a], SIZE), unit)))
              .toArray(double[][]::new);
      double[] right =
          IntStream.range(0, SIZE).mapToDouble(a -> products[a][SIZE] * unit[a]).toArray();
      return MathArrays.ebeMultiply(
          new SingularValueDecomposition(MatrixUtils.createRealMatrix(scaled))
              .getSolver()
              .solve(new ArrayRealVector(right))
              .toArray(),
          unit);
    }
  }

  final TutorModel model;
  final double lowestTau;
  final double highestTau;

  /** For each τ of the grid, the share of the rate's variance that it explains. */
  final SortedMap<Double, Double> profile = new TreeMap<>();

  double[] point = new double[SIZE];
  double meanSquare = Double.POSITIVE_INFINITY;

  /** The usual F statistic of the best τ on the grid, which noise that is correlated inflates. */
  double strength;

  TutorFit(TutorModel model) {
    this.model = model;
    lowestTau = 1.01 * model.shortestTau();
    highestTau = 50 * model.longest() * model.dt;
    for (double tau = 2 * lowestTau; tau < highestTau; tau *= 2) {
      double size = tryGrid(tau, 0);
      for (double bend : size > 0 ? new double[] {0.5, 4} : new double[0]) {
        tryGrid(tau, bend / size);
      }
    }
    refine();
  }

  /** Fits θ and the gain, and returns the mean square of φ(x). */
  private double tryGrid(double tau, double q) {
    SimpleRegression line = new SimpleRegression();
    model.visit(
        new double[] {0, 1, StrictMath.log(tau), q},
        (trial, n, rate, x, slopes) -> line.addData(x, rate));
    double left = line.getSumSquaredErrors() / (double) line.getN();
    if (left < meanSquare && Double.isFinite(line.getSlope())) {
      meanSquare = left;
      point = new double[] {line.getIntercept(), line.getSlope(), StrictMath.log(tau), q};
      strength = line.getRegressionSumSquares() / line.getMeanSquareError();
    }
    profile.merge(tau, Double.isFinite(line.getRSquare()) ? line.getRSquare() : 0, Math::max);
    return line.getXSumSquares() / (double) line.getN();
  }

  private void refine() {
    Sums sums = total(point);
    for (int round = 0; round < 100 && Double.isFinite(meanSquare); round++) {
      double[] step = sums.step();
      double before = sums.meanSquare();
      for (double length = 1; length > 1e-3 && sums.meanSquare() == before; length /= 2) {
        double[] next = MathArrays.ebeAdd(point, MathArrays.scale(length, step));
        next[LOG_TAU] =
            Math.max(
                StrictMath.log(lowestTau), Math.min(StrictMath.log(highestTau), next[LOG_TAU]));
        Sums there = total(next);
        if (there.meanSquare() < before) {
          point = next;
          sums = there;
        }
      }
      meanSquare = sums.meanSquare();
      if (before - meanSquare <= 1e-4 * before / sums.products[0][0] || meanSquare < 1e-22) {
        return;
      }
    }
  }

  private Sums total(double[] at) {
    Sums sums = new Sums();
    model.visit(at, (trial, n, rate, predicted, slopes) -> sums.add(slopes, rate - predicted));
    return sums;
  }

  /**
   * Half the confidence interval of ln τ, by leaving out one trial at a time. That holds however
   * the noise is correlated within a trial. Few trials are cut into stretches, which then stand in
   * for them.
   */
  double halfWidth(double confidence) {
    int pieces = (LEAST_CLUSTERS + model.rates.size() - 1) / model.rates.size();
    Sums[] clusters =
        Stream.generate(Sums::new).limit((long) pieces * model.rates.size()).toArray(Sums[]::new);
    model.visit(
        point,
        (trial, n, rate, predicted, slopes) ->
            clusters[trial * pieces + (int) ((long) n * pieces / model.rates.get(trial).length)]
                .add(slopes, rate - predicted));
    Sums all = Stream.of(clusters).reduce(new Sums(), (a, b) -> a.plus(b, 1));
    double[] without =
        Stream.of(clusters).mapToDouble(cluster -> all.plus(cluster, -1).step()[LOG_TAU]).toArray();
    double error = Math.sqrt((clusters.length - 1) * StatUtils.populationVariance(without));
    return error
        * new TDistribution(clusters.length - 1).inverseCumulativeProbability((1 + confidence) / 2);
  }

  double tau() {
    return StrictMath.exp(point[LOG_TAU]);
  }

  double gain() {
    return point[GAIN];
  }

  boolean isFinite() {
    return Double.isFinite(meanSquare) && Double.isFinite(point[BEND]);
  }
}
