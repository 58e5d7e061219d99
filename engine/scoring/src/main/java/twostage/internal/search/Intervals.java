package twostage.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The 95% intervals of a least-squares fit whose points are not independent.
 *
 * <p>A bird strays from the model's mean curve in two ways. One is as the model's own birds do,
 * whose covariance is simulated. The other is all that the model lacks, such as a slow drift. That
 * is taken to be an autoregressive process, which may count from the baseline. Few days cannot
 * decide its size and its memory, so many are tried, each weighted by how well it explains what the
 * fit left over (restricted likelihood; Patterson and Thompson 1971, Biometrika 58:545). An
 * interval holds 95% of the mixture of the errors that they imply.
 */
public final class Intervals {
  /** The drift's correlation from one point to the next. */
  private static final double[] MEMORIES = {0, 0.4, 0.7, 0.85, 0.93, 0.98};

  /**
   * Before the data are seen, the chance that the model's birds, or the given errors, are the whole
   * story.
   */
  private static final double TRUST = 0.5;

  @SuppressWarnings("ArrayRecordComponent") // It is private, and never compared.
  private record Guess(double logWeight, double[] sds, boolean trusts) {}

  /**
   * What all guesses at the drift have in common.
   *
   * @param response how the settings move with each point
   * @param prior the covariance that the bounds leave the settings
   * @param fitted the covariance of what is left over, if there is no drift
   */
  @SuppressWarnings("ArrayRecordComponent") // It is private, and never compared.
  private record Evidence(
      double[] left, RealMatrix response, RealMatrix own, RealMatrix prior, RealMatrix fitted) {
    /** By Bayes' rule, a drift's weight is its chance times the density of what is left over. */
    Guess guess(RealMatrix drift, double chance, boolean trusts) {
      RealMatrix spread = Linear.propagated(response, own.add(drift)).add(prior);
      double[] sds = new double[spread.getRowDimension()];
      for (int k = 0; k < sds.length; k++) {
        sds[k] = Math.sqrt(Math.max(0, spread.getEntry(k, k)));
      }
      return new Guess(StrictMath.log(chance) + logDensity(left, fitted.add(drift)), sds, trusts);
    }
  }

  private final List<Guess> guesses = new ArrayList<>();
  private final double[] weights;

  /** That of one point about the curve. */
  public final double variance;

  /**
   * Works in shares of each setting's range.
   *
   * @param left the fitted less the measured values
   * @param own the covariance that the model's own birds give those
   * @param stated the points' stated error, or 0
   */
  public Intervals(double[] x, double[] left, RealMatrix slopes, RealMatrix own, double stated) {
    int n = x.length;
    double scale =
        Math.max(
            Math.sqrt(Math.max(StatUtils.sumSq(left), own.getTrace()) / n),
            1e-9 * (1 + slopes.getFrobeniusNorm()));
    variance = Math.max(scale * scale, stated * stated);
    // A setting that the curve does not depend on is known only by its bounds.
    RealMatrix response =
        Linear.covariance(slopes, variance)
            .multiply(slopes.transpose())
            .scalarMultiply(1 / variance);
    RealMatrix unknown =
        MatrixUtils.createRealIdentityMatrix(slopes.getColumnDimension())
            .subtract(response.multiply(slopes));
    RealMatrix prior = unknown.multiply(unknown.transpose()).scalarMultiply(1 / Linear.UNIFORM);
    RealMatrix fitted =
        steady(own, scale)
            .add(slopes.multiply(slopes.transpose()).scalarMultiply(1 / Linear.UNIFORM));
    Evidence evidence = new Evidence(left, response, own, prior, fitted);
    List<RealMatrix> shapes = new ArrayList<>();
    for (double memory : MEMORIES) {
      shapes.add(drift(x, memory, false));
      shapes.add(drift(x, memory, true));
    }
    double[] sizes = stated > 0 ? sizes(stated, 1, 1.5) : sizes(scale, -5, 2);
    for (RealMatrix shape : shapes) {
      if (stated > 0) {
        guesses.add(
            evidence.guess(shape.scalarMultiply(stated * stated), TRUST / shapes.size(), true));
      }
      for (double size : sizes) {
        double chance = (1 - TRUST) / shapes.size() / sizes.length;
        guesses.add(evidence.guess(shape.scalarMultiply(size * size), chance, false));
      }
    }
    if (stated == 0) {
      guesses.add(evidence.guess(MatrixUtils.createRealMatrix(n, n), TRUST, true));
    }
    double most = guesses.stream().mapToDouble(Guess::logWeight).max().orElseThrow();
    weights =
        MathArrays.normalizeArray(
            guesses.stream().mapToDouble(guess -> StrictMath.exp(guess.logWeight - most)).toArray(),
            1);
  }

  /** The sizes of drift that are tried: unit · 2^(k/perDoubling), for k from {@code first} to 8. */
  private static double[] sizes(double unit, int first, double perDoubling) {
    double[] sizes = new double[9 - first];
    for (int k = first; k < 9; k++) {
      sizes[k - first] = unit * StrictMath.pow(2, k / perDoubling);
    }
    return sizes;
  }

  /**
   * A covariance from few birds has directions of far too little variance, which a likelihood would
   * take seriously.
   */
  private static RealMatrix steady(RealMatrix own, double scale) {
    RealMatrix steady = own.scalarMultiply(0.8);
    IntStream.range(0, own.getRowDimension())
        .forEach(k -> steady.setEntry(k, k, own.getEntry(k, k) + 1e-6 * scale * scale));
    return steady;
  }

  /**
   * The covariance of a drift, with a mean variance of 1. From the baseline, it counts from one
   * step before the first point.
   */
  private static RealMatrix drift(double[] x, double memory, boolean fromBaseline) {
    double step = (x[x.length - 1] - x[0]) / (x.length - 1);
    DoubleBinaryOperator alike = (a, b) -> StrictMath.pow(memory, Math.abs(a - b) / step);
    double zero = x[0] - step;
    RealMatrix shape = MatrixUtils.createRealMatrix(x.length, x.length);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        shape.setEntry(
            i,
            j,
            alike.applyAsDouble(x[i], x[j])
                + (fromBaseline
                    ? 1 - alike.applyAsDouble(x[i], zero) - alike.applyAsDouble(x[j], zero)
                    : 0));
      }
    }
    return shape.scalarMultiply(x.length / shape.getTrace());
  }

  private static double logDensity(double[] values, RealMatrix covariance) {
    try {
      CholeskyDecomposition parts = new CholeskyDecomposition(covariance, 1e-6, 0);
      RealVector v = new ArrayRealVector(values);
      return -v.dotProduct(parts.getSolver().solve(v)) / 2
          - IntStream.range(0, values.length)
              .mapToDouble(k -> StrictMath.log(parts.getL().getEntry(k, k)))
              .sum();
    } catch (NonPositiveDefiniteMatrixException e) {
      return -Double.MAX_VALUE / 2;
    }
  }

  /** How far a setting's interval reaches to each side. */
  public double reach(int setting) {
    return held(setting, 10) < 0.95
        ? 10
        : new BisectionSolver(1e-7).solve(100, reach -> held(setting, reach) - 0.95, 0, 10);
  }

  /** The share of a mixture of normal errors that lies within a reach: Σ wₖ erf(reach/(√2 σₖ)). */
  private double held(int setting, double reach) {
    double[] shares = new double[weights.length];
    for (int k = 0; k < shares.length; k++) {
      double width = Math.max(1e-300, Math.sqrt(2) * guesses.get(k).sds[setting]);
      shares[k] = weights[k] * Erf.erf(reach / width);
    }
    return DoubleStream.of(shares).sum();
  }

  /**
   * Whether the model's own scatter, or the stated errors, can hardly explain what is left over.
   */
  public boolean misses() {
    return IntStream.range(0, weights.length)
            .filter(k -> guesses.get(k).trusts)
            .mapToDouble(k -> weights[k])
            .sum()
        < 0.05;
  }
}
