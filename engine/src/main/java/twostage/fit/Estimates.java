package twostage.fit;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import twostage.base.Numbers;

/** How far the data determine each parameter: a linear estimate at the search's result. */
final class Estimates {
  /** How closely recorded statistics are taken to be known, at best. */
  private static final double PRECISION = 0.05;

  /** The variance of a uniform guess between the bounds is one part in this many. */
  private static final double UNIFORM = 12;

  /** The search is mirrored at a bound, and so ends a little inside one that it presses on. */
  private static final double NEAR = 0.05;

  private Estimates() {}

  /**
   * Works in shares of each parameter's range, with the bounds as the prior, and lets the other
   * parameters make up for each.
   *
   * @param left the statistics' relative errors at {@code best}
   * @param slopes their derivatives, a column per parameter
   */
  static List<FitResult.Estimate> of(
      List<Parameter> parameters, double[] best, double[] left, RealMatrix slopes) {
    double variance = Math.max(PRECISION * PRECISION, StatUtils.sumSq(left) / left.length);
    RealMatrix covariance = covariance(slopes, variance);
    double[] uphill = covariance.operate(slopes.preMultiply(left));
    List<FitResult.Estimate> estimates = new ArrayList<>();
    for (int k = 0; k < best.length; k++) {
      Parameter p = parameters.get(k);
      double spread = Math.sqrt(covariance.getEntry(k, k));
      boolean vague = spread > 0.5 / Math.sqrt(UNIFORM);
      double value = p.at(best[k]);
      double share = (value - p.low()) / (p.high() - p.low());
      // Where the data would take it without bounds.
      double wanted = best[k] - uphill[k] / variance;
      boolean atBound =
          wanted <= 0 || wanted >= 1 || Math.min(share, 1 - share) <= (vague ? NEAR : spread);
      estimates.add(
          new FitResult.Estimate(
              p, value, spread * (p.high() - p.low()), vague || atBound, atBound));
    }
    return estimates;
  }

  /** Of the parameters' shares, given errors of some variance, with the bounds as the prior. */
  static RealMatrix covariance(RealMatrix slopes, double variance) {
    return MatrixUtils.inverse(
        slopes
            .transpose()
            .multiply(slopes)
            .scalarMultiply(1 / variance)
            .add(
                MatrixUtils.createRealIdentityMatrix(slopes.getColumnDimension())
                    .scalarMultiply(UNIFORM)));
  }

  static String warning(FitResult.Estimate estimate) {
    Parameter p = estimate.parameter();
    boolean upper = estimate.value() > (p.low() + p.high()) / 2;
    return "the fit's %s%s = %s is at its %s bound of %s, and so not determined; widen the bounds if the value may lie beyond"
        .formatted(
            p.key(),
            p.recording().isEmpty() ? "" : " for " + p.recording(),
            (Numbers.significant(estimate.value(), 4) + " " + p.unit()).strip(),
            upper ? "upper" : "lower",
            Numbers.exact(upper ? p.high() : p.low()));
  }
}
