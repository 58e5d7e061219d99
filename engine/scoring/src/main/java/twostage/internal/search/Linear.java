package twostage.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Least squares near one point, where the residuals are taken to be linear in the settings. */
public final class Linear {
  /** The variance of a uniform guess between the bounds is one part in this many. */
  public static final double UNIFORM = 12;

  private Linear() {}

  /** How the residuals change with each setting, by steps to both sides: a column for each. */
  public static RealMatrix slopes(double[] at, double[] steps, Residuals residuals) {
    List<double[]> points =
        IntStream.range(0, 2 * at.length)
            .mapToObj(k -> moved(at, k / 2, k % 2 == 0 ? steps[k / 2] : -steps[k / 2]))
            .toList();
    List<double[]> rows = residuals.apply(points);
    return columns(
        at.length,
        k ->
            slope(
                rows.get(2 * k),
                rows.get(2 * k + 1),
                points.get(2 * k)[k] - points.get(2 * k + 1)[k]));
  }

  /** The same by one step each, which turns back at a bound. */
  static RealMatrix slopes(double[] at, double[] there, double[] steps, Residuals residuals) {
    List<double[]> points =
        IntStream.range(0, at.length)
            .mapToObj(
                k ->
                    moved(
                        at, k, at[k] + steps[k] < 0 || at[k] + steps[k] > 1 ? -steps[k] : steps[k]))
            .toList();
    List<double[]> rows = residuals.apply(points);
    return columns(at.length, k -> slope(rows.get(k), there, points.get(k)[k] - at[k]));
  }

  static double[] moved(double[] at, int setting, double by) {
    double[] moved = at.clone();
    moved[setting] = Math.max(0, Math.min(1, at[setting] + by));
    return moved;
  }

  private static double[] slope(double[] a, double[] b, double apart) {
    return DoubleStream.of(MathArrays.ebeSubtract(a, b))
        .map(change -> Double.isFinite(change / apart) ? change / apart : 0)
        .toArray();
  }

  private static RealMatrix columns(int count, IntFunction<double[]> column) {
    return MatrixUtils.createRealMatrix(
            IntStream.range(0, count).mapToObj(column).toArray(double[][]::new))
        .transpose();
  }

  /** Broyden's update: the least change of the slopes that explains what a step did. */
  static RealMatrix updated(RealMatrix slopes, double[] step, double[] change) {
    double[] surprise = slope(change, slopes.operate(step), StatUtils.sumSq(step));
    return slopes.add(new ArrayRealVector(surprise).outerProduct(new ArrayRealVector(step)));
  }

  /** Of the settings, given residuals of some variance, with the bounds as the prior. */
  public static RealMatrix covariance(RealMatrix slopes, double variance) {
    return damped(slopes, UNIFORM * variance).scalarMultiply(variance);
  }

  /** R C Rᵀ: the covariance of settings that respond by R to residuals of covariance C. */
  public static RealMatrix propagated(RealMatrix response, RealMatrix covariance) {
    return response.multiply(covariance).multiply(response.transpose());
  }

  /** (JᵀJ + damping)⁻¹, which stays exact when some settings matter far less than others. */
  private static RealMatrix damped(RealMatrix slopes, double damping) {
    int n = slopes.getColumnDimension();
    RealMatrix both = MatrixUtils.createRealMatrix(slopes.getRowDimension() + n, n);
    both.setSubMatrix(slopes.getData(), 0, 0);
    IntStream.range(0, n)
        .forEach(k -> both.setEntry(slopes.getRowDimension() + k, k, Math.sqrt(damping)));
    RealMatrix root =
        new QRDecomposition(new QRDecomposition(both).getR().getSubMatrix(0, n - 1, 0, n - 1))
            .getSolver()
            .getInverse();
    return root.multiply(root.transpose());
  }

  /** Levenberg and Marquardt's step: the best point within a distance, and within the bounds. */
  static double[] step(
      double[] at, double[] left, RealMatrix slopes, double radius, double leastDamping) {
    double damping = leastDamping;
    double[] next = step(at, left, slopes, damping);
    while (MathArrays.distance(at, next) > radius) {
      damping *= 1.5;
      next = step(at, left, slopes, damping);
    }
    return next;
  }

  /** A setting that would cross a bound is held there, and the others then make up for it. */
  private static double[] step(double[] at, double[] left, RealMatrix slopes, double damping) {
    RealMatrix free = slopes.copy();
    double[] held = at.clone();
    while (true) {
      double[] there = MathArrays.ebeAdd(left, slopes.operate(MathArrays.ebeSubtract(held, at)));
      double[] next =
          MathArrays.ebeSubtract(held, damped(free, damping).operate(free.preMultiply(there)));
      int worst =
          IntStream.range(0, at.length)
              .boxed()
              .max(Comparator.comparingDouble(k -> Math.abs(next[k] - 0.5)))
              .orElseThrow();
      if (!(Math.abs(next[worst] - 0.5) > 0.5 + 1e-9)) {
        return DoubleStream.of(next).map(share -> Math.max(0, Math.min(1, share))).toArray();
      }
      held[worst] = next[worst] < 0 ? 0 : 1;
      free.setColumn(worst, new double[left.length]);
    }
  }

  /** How much the sum of squares would fall on the way to another point. */
  static double gain(double[] at, double[] left, RealMatrix slopes, double[] next) {
    return StatUtils.sumSq(left)
        - StatUtils.sumSq(
            MathArrays.ebeAdd(left, slopes.operate(MathArrays.ebeSubtract(next, at))));
  }
}
