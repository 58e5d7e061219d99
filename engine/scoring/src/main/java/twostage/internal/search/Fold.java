package twostage.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/**
 * A fit to all but one part of the data, and what it then predicts of that part. It starts from the
 * fit to all the data and its slopes, so it needs only a few evaluations. Where those slopes
 * mislead, it searches anew from the middle of the bounds.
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
  /** The most evaluations of one whose slopes hold. */
  public static final int EVALUATIONS = 4;

  /** In units of χ². */
  private static final double NEGLIGIBLE = 0.05;

  /** A fold may end this far above its least χ². */
  private static final double TOLERATED = 0.5;

  /** A new search gets this many rounds. */
  private static final int ROUNDS = 10;

  /** That of a model with nothing to fit. */
  public static Fold unchanged(int residuals) {
    return new Fold(new double[residuals], new double[residuals]);
  }

  /**
   * {@code kept} gives no weight to the part that is left out. {@code steps} are those by which
   * slopes are measured at a point.
   */
  public static Fold of(
      double[] best,
      double[] there,
      RealMatrix measured,
      Cost kept,
      Residuals residuals,
      UnaryOperator<double[]> steps) {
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
    Residuals withBounds =
        points -> {
          List<double[]> rows = residuals.apply(points);
          return IntStream.range(0, rows.size())
              .mapToObj(k -> joined(rows.get(k), points.get(k)))
              .toList();
        };
    RealMatrix slopes = MatrixUtils.createRealMatrix(there.length + n, n);
    slopes.setSubMatrix(measured.getData(), 0, 0);
    slopes.setSubMatrix(MatrixUtils.createRealIdentityMatrix(n).getData(), there.length, 0);

    double[] at = best;
    double[] left = joined(there, best);
    for (int k = 0; k <= EVALUATIONS; k++) {
      double[] next =
          Linear.step(at, cost.rooted(left), cost.rooted(slopes), Double.POSITIVE_INFINITY, 1e-3);
      double[] step = MathArrays.ebeSubtract(next, at);
      double gain = Linear.gain(at, cost.rooted(left), cost.rooted(slopes), next);
      if (gain < (k == EVALUATIONS ? TOLERATED : NEGLIGIBLE)) {
        // The last step is taken on trust, since stopping short would flatter the model.
        double[] end = MathArrays.ebeAdd(left, slopes.operate(step));
        return new Fold(change(there, end), open(at, left, measured, kept, variance, residuals));
      }
      if (k == EVALUATIONS) {
        break;
      }
      double[] tried = withBounds.at(next);
      boolean better = cost.compare(tried, left) < 0;
      if (!better && gain > TOLERATED) {
        break;
      }
      slopes = Linear.updated(slopes, step, MathArrays.ebeSubtract(tried, left));
      if (better) {
        at = next;
        left = tried;
      }
    }
    // To stay near the start would keep what the part itself has taught the model.
    double[] middle = DoubleStream.generate(() -> 0.5).limit(n).toArray();
    Minimiser.Minimum anew =
        new Minimiser(withBounds, cost, steps, middle, ROUNDS * Minimiser.round(n))
            .scan()
            .descend();
    double[] end = anew.point();
    RealMatrix fresh = Linear.slopes(end, MathArrays.scale(1.5, steps.apply(end)), residuals);
    return new Fold(
        change(there, anew.residuals()),
        open(end, anew.residuals(), fresh, kept, variance, residuals));
  }

  private static double[] joined(double[] residuals, double[] point) {
    return MathArrays.concatenate(
        residuals, DoubleStream.of(point).map(share -> share - 0.5).toArray());
  }

  private static double[] change(double[] from, double[] to) {
    return MathArrays.ebeSubtract(Arrays.copyOf(to, from.length), from);
  }

  /**
   * Only the bounds' part of the uncertainty, since the data's own errors already show in the
   * prediction. A model may level off, so an effect larger than the data's error is measured, by
   * one standard deviation to each side.
   */
  private static double[] open(
      double[] at,
      double[] left,
      RealMatrix slopes,
      Cost kept,
      double variance,
      Residuals residuals) {
    RealMatrix moves =
        Linear.covariance(kept.rooted(slopes), variance).scalarMultiply(Math.sqrt(Linear.UNIFORM));
    double[] open = new double[slopes.getRowDimension()];
    for (int setting = 0; setting < at.length; setting++) {
      double[] move = moves.getColumn(setting);
      double[] linear = slopes.operate(move);
      boolean large =
          IntStream.range(0, open.length)
              .anyMatch(row -> kept.weights[row] == 0 && linear[row] * linear[row] > variance);
      List<double[]> sides =
          large ? residuals.apply(List.of(beside(at, move, 1), beside(at, move, -1))) : List.of();
      for (int row = 0; row < open.length; row++) {
        double measured = large ? 0 : Double.NaN;
        for (double[] side : sides) {
          measured += (side[row] - left[row]) * (side[row] - left[row]) / sides.size();
        }
        open[row] += Double.isFinite(measured) ? measured : linear[row] * linear[row];
      }
    }
    return open;
  }

  private static double[] beside(double[] at, double[] move, int side) {
    return IntStream.range(0, at.length)
        .mapToDouble(k -> Math.max(0, Math.min(1, at[k] + side * move[k])))
        .toArray();
  }
}
