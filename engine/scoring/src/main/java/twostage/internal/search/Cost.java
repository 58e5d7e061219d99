package twostage.internal.search;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The weighted sum of squared residuals. */
public final class Cost implements Comparator<double[]> {
  /** What a residual that the model does not give is reported as. */
  public static final double NO_VALUE = 10;

  /** A gain below this share of one residual's variance is within the estimate's own error. */
  private static final double NEGLIGIBLE = 0.5;

  final double[] weights;
  private final double leastVariance;

  /** {@code leastVariance} is 1 for residuals in errors of the data, and 0 if those are unknown. */
  public Cost(double[] weights, double leastVariance) {
    this.weights = weights.clone();
    this.leastVariance = leastVariance;
  }

  /** The same with other weights. */
  public Cost weighted(IntToDoubleFunction factor) {
    return new Cost(
        IntStream.range(0, weights.length)
            .mapToDouble(k -> weights[k] * factor.applyAsDouble(k))
            .toArray(),
        leastVariance);
  }

  public double of(double[] residuals) {
    return MathArrays.linearCombination(
        weights,
        DoubleStream.of(residuals)
            .map(z -> Double.isFinite(z) ? z * z : NO_VALUE * NO_VALUE)
            .toArray());
  }

  /** The sum of the weights. */
  public double total() {
    return StatUtils.sum(weights);
  }

  /** How many of the residuals that count are missing. */
  public long lost(double[] residuals) {
    return IntStream.range(0, weights.length)
        .filter(k -> weights[k] > 0 && !Double.isFinite(residuals[k]))
        .count();
  }

  /** A missing value is worse than any value, or a search could gain by making its model fail. */
  @Override
  public int compare(double[] a, double[] b) {
    return lost(a) != lost(b) ? Long.compare(lost(a), lost(b)) : Double.compare(of(a), of(b));
  }

  /** That of one residual, which is larger than the data's own if the model misses them. */
  public double variance(double[] residuals) {
    double mean =
        StatUtils.sumSq(rooted(residuals))
            / IntStream.range(0, weights.length)
                .filter(k -> Double.isFinite(residuals[k]))
                .mapToDouble(k -> weights[k])
                .sum();
    return Math.max(Math.max(leastVariance, 1e-12), Double.isNaN(mean) ? 0 : mean);
  }

  /** The least gain that is worth searching for. */
  double tolerance(double[] residuals) {
    return NEGLIGIBLE * variance(residuals) * StatUtils.sumSq(weights) / total();
  }

  /** The residuals whose plain squares add up to the cost, with 0 for a missing one. */
  public double[] rooted(double[] residuals) {
    return IntStream.range(0, weights.length)
        .mapToDouble(k -> Double.isFinite(residuals[k]) ? Math.sqrt(weights[k]) * residuals[k] : 0)
        .toArray();
  }

  /** Their slopes. */
  public RealMatrix rooted(RealMatrix slopes) {
    RealMatrix rooted = slopes.copy();
    IntStream.range(0, slopes.getColumnDimension())
        .forEach(k -> rooted.setColumn(k, rooted(slopes.getColumn(k))));
    return rooted;
  }
}
