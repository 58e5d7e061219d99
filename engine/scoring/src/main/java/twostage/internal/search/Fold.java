package twostage.internal.search;

import java.util.function.BinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A fit to all but one part of the data, and what it then predicts of that part. It starts from the
 * fit to all the data and its slopes, so it needs only a few evaluations.
 *
 * <p>That start has seen the part, and so may a model's defaults. Each setting is therefore drawn
 * towards the middle of its bounds, as far as the other parts leave it open, and what they leave
 * open is carried into the prediction.
 *
 * @param change how far each residual moves from its value in the fit to all the data
 * @param variance what each residual gains from the settings that are left open
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Fold(double[] change, double[] variance) {
  /** The most evaluations of one. */
  public static final int EVALUATIONS = 4;

  /** In units of χ². */
  private static final double NEGLIGIBLE = 0.05;

  /** That of a model with nothing to fit. */
  public static Fold unchanged(int residuals) {
    return new Fold(new double[residuals], new double[residuals]);
  }

  /** {@code kept} gives no weight to the part that is left out. */
  public static Fold of(
      double[] best, double[] there, RealMatrix measured, Cost kept, Residuals residuals) {
    double variance = kept.variance(there);
    int n = best.length;
    // The bounds count as one more observation of each setting.
    Cost cost =
        new Cost(
            DoubleStream.concat(
                    DoubleStream.of(kept.weights).map(w -> w / variance),
                    DoubleStream.generate(() -> Linear.UNIFORM).limit(n))
                .toArray(),
            1);
    BinaryOperator<double[]> joined =
        (left, point) ->
            MathArrays.concatenate(
                left, DoubleStream.of(point).map(share -> share - 0.5).toArray());
    RealMatrix slopes = MatrixUtils.createRealMatrix(there.length + n, n);
    slopes.setSubMatrix(measured.getData(), 0, 0);
    slopes.setSubMatrix(MatrixUtils.createRealIdentityMatrix(n).getData(), there.length, 0);

    double[] at = best;
    double[] left = joined.apply(there, best);
    double radius = Double.POSITIVE_INFINITY;
    for (int k = 0; ; k++) {
      double[] next = Linear.step(at, cost.rooted(left), cost.rooted(slopes), radius, 1e-3);
      double[] step = MathArrays.ebeSubtract(next, at);
      if (k == EVALUATIONS
          || Linear.gain(at, cost.rooted(left), cost.rooted(slopes), next) < NEGLIGIBLE) {
        // The last step is taken on trust, since stopping short would flatter the model.
        double[] end = MathArrays.ebeAdd(left, slopes.operate(step));
        return new Fold(
            IntStream.range(0, there.length).mapToDouble(row -> end[row] - there[row]).toArray(),
            open(measured, kept, variance));
      }
      double[] tried = joined.apply(residuals.at(next), next);
      slopes = Linear.updated(slopes, step, MathArrays.ebeSubtract(tried, left));
      if (cost.compare(tried, left) < 0) {
        at = next;
        left = tried;
      } else {
        radius = MathArrays.distance(at, next) / 2;
      }
    }
  }

  /**
   * Only the bounds' part of the uncertainty, since the data's own errors already show in the
   * prediction.
   */
  private static double[] open(RealMatrix slopes, Cost kept, double variance) {
    RealMatrix response = slopes.multiply(Linear.covariance(kept.rooted(slopes), variance));
    return Stream.of(response.getData())
        .mapToDouble(row -> Linear.UNIFORM * StatUtils.sumSq(row))
        .toArray();
  }
}
