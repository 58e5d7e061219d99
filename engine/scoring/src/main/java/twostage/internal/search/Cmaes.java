package twostage.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * CMA-ES with the usual constants (Hansen, "The CMA Evolution Strategy: A Tutorial"). It hands out
 * a whole generation at a time, so that all cores can evaluate it; Commons Math's cannot.
 */
public final class Cmaes {
  private final int n;
  private final int offspring;
  private final double[] weights;
  private final double effective;
  private final RandomGenerator random;
  private RealVector mean;
  private RealVector stepPath;
  private RealVector shapePath;
  private RealMatrix covariance;
  private double sigma;
  private int generation;
  private List<RealVector> draws = List.of();
  private List<RealVector> steps = List.of();

  public Cmaes(double[] start, double sigma, long seed) {
    n = start.length;
    offspring = 2 * (4 + (int) (3 * StrictMath.log(n)));
    int parents = offspring / 2;
    weights =
        MathArrays.normalizeArray(
            IntStream.rangeClosed(1, parents)
                .mapToDouble(k -> StrictMath.log((parents + 0.5) / k))
                .toArray(),
            1);
    effective = 1 / StatUtils.sumSq(weights);
    random = new Well19937c(seed);
    mean = new ArrayRealVector(start);
    stepPath = new ArrayRealVector(n);
    shapePath = new ArrayRealVector(n);
    covariance = MatrixUtils.createRealIdentityMatrix(n);
    this.sigma = sigma;
  }

  /** The size of a generation: twice the usual, since the costs are noisy. */
  public int offspring() {
    return offspring;
  }

  /** The best guess, which unlike the best sample owes nothing to a lucky seed. */
  public double[] mean() {
    return mean.toArray();
  }

  public List<double[]> ask() {
    EigenDecomposition eigen = new EigenDecomposition(covariance);
    RealMatrix lengths =
        MatrixUtils.createRealDiagonalMatrix(
            DoubleStream.of(eigen.getRealEigenvalues())
                .map(v -> Math.sqrt(Math.max(0, v)))
                .toArray());
    RealMatrix root = eigen.getV().multiply(lengths).multiply(eigen.getVT());
    draws =
        Stream.<RealVector>generate(
                () ->
                    new ArrayRealVector(
                        DoubleStream.generate(random::nextGaussian).limit(n).toArray()))
            .limit(offspring)
            .toList();
    steps = draws.stream().map(root::operate).toList();
    return steps.stream().map(step -> mean.combine(1, sigma, step).toArray()).toList();
  }

  public void tell(double[] costs) {
    List<Integer> best =
        IntStream.range(0, offspring)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> costs[k]))
            .toList();
    RealVector step = new ArrayRealVector(n);
    RealVector draw = new ArrayRealVector(n);
    RealMatrix spread = MatrixUtils.createRealMatrix(n, n);
    for (int k = 0; k < weights.length; k++) {
      RealVector y = steps.get(best.get(k));
      step = step.combine(1, weights[k], y);
      draw = draw.combine(1, weights[k], draws.get(best.get(k)));
      spread = spread.add(y.outerProduct(y).scalarMultiply(weights[k]));
    }
    double cs = (effective + 2) / (n + effective + 5);
    double cc = (4 + effective / n) / (n + 4 + 2 * effective / n);
    double c1 = 2 / ((n + 1.3) * (n + 1.3) + effective);
    double cmu =
        Math.min(1 - c1, 2 * (effective - 2 + 1 / effective) / ((n + 2.0) * (n + 2) + effective));
    double damping = 1 + cs + 2 * Math.max(0, Math.sqrt((effective - 1) / (n + 1)) - 1);
    double expected = Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n));
    mean = mean.combine(1, sigma, step);
    stepPath = stepPath.combine(1 - cs, Math.sqrt(cs * (2 - cs) * effective), draw);
    boolean steady =
        stepPath.getNorm() / Math.sqrt(1 - StrictMath.pow(1 - cs, 2.0 * ++generation))
            < (1.4 + 2.0 / (n + 1)) * expected;
    shapePath = shapePath.combine(1 - cc, steady ? Math.sqrt(cc * (2 - cc) * effective) : 0, step);
    covariance =
        covariance
            .scalarMultiply(1 - c1 - cmu + (steady ? 0 : c1 * cc * (2 - cc)))
            .add(shapePath.outerProduct(shapePath).scalarMultiply(c1))
            .add(spread.scalarMultiply(cmu));
    sigma *= StrictMath.exp(cs / damping * (stepPath.getNorm() / expected - 1));
  }

  /** A point within the bounds: shares beyond 0 and 1 are mirrored back in. */
  public static double[] mirrored(double[] point) {
    return DoubleStream.of(point)
        .map(share -> Math.abs(share - 2 * Math.rint(share / 2)))
        .toArray();
  }
}
