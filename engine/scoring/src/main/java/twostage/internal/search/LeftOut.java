package twostage.internal.search;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import twostage.results.Estimate;

/**
 * One model's scores on the parts of the data that were left out of its fit. A score is a root mean
 * square, and is NaN if the model gives no value.
 *
 * @param parts the residuals of each part
 * @param unseen the residuals of the fit to all parts on new birds, and then without each of those
 *     birds
 * @param sharedLuck the share of one model bird's variance that the data have in all parts at once
 */
public record LeftOut(
    List<List<Integer>> parts, List<double[]> unseen, List<Fold> folds, double sharedLuck) {
  /** A mean over the parts, and how far its 95% interval reaches. */
  public record Difference(double mean, double reach) {}

  private double rms(int part, IntToDoubleFunction square) {
    return Math.sqrt(
        parts.get(part).stream().mapToDouble(square::applyAsDouble).average().orElseThrow());
  }

  /** Its score on a part when it is fitted to all. */
  public double fitted(int part) {
    return rms(part, row -> unseen.get(0)[row] * unseen.get(0)[row]);
  }

  /** Its score on a part when it is fitted to the others. */
  public double predicted(int part) {
    return predicted(part, unseen.get(0));
  }

  /**
   * A fold's change was measured on the search's birds, and is added to the residuals of new ones.
   */
  private double predicted(int part, double[] residuals) {
    Fold fold = folds.get(part);
    return rms(
        part,
        row -> {
          double z = residuals[row] + fold.change()[row];
          return z * z + fold.variance()[row];
        });
  }

  /** The logarithm keeps one part that is far off from deciding, or from hiding the rest. */
  private double[] losses(double[] residuals, double unit, double[] failed) {
    double[] losses = new double[parts.size()];
    for (int k = 0; k < losses.length; k++) {
      double score = predicted(k, residuals) / unit;
      losses[k] = StrictMath.log1p(Double.isFinite(score) ? score : failed[k]);
    }
    return losses;
  }

  /**
   * The variance of its mean loss over model birds, by the jackknife. All parts share those birds.
   */
  private double luck(double unit, double[] failed) {
    double[] means = new double[unseen.size() - 1];
    for (int bird = 0; bird < means.length; bird++) {
      means[bird] = StatUtils.mean(losses(unseen.get(bird + 1), unit, failed));
    }
    return Jackknife.variance(means);
  }

  /** Its mean loss less another's, if the residuals of both were moved alike. */
  private double lessIfMoved(LeftOut other, double[] stray, double unit, double[] failed) {
    return StatUtils.meanDifference(
        losses(MathArrays.ebeAdd(unseen.get(0), stray), unit, failed),
        other.losses(MathArrays.ebeAdd(other.unseen.get(0), stray), unit, failed));
  }

  /**
   * How far its mean loss less another's could move, 19 times in 20, if the data strayed as its own
   * birds do. The scatter between parts cannot show what all of them share.
   */
  private double strayed(LeftOut other, double unit, double[] failed) {
    double[] own = unseen.get(0);
    int birds = unseen.size() - 1;
    double toOneBird = (birds - 1) * Math.sqrt(sharedLuck);
    double[] all = new double[2 * birds];
    for (int bird = 0; bird < birds; bird++) {
      double[] move = MathArrays.ebeSubtract(unseen.get(bird + 1), own);
      all[2 * bird] = lessIfMoved(other, MathArrays.scale(toOneBird, move), unit, failed);
      all[2 * bird + 1] = lessIfMoved(other, MathArrays.scale(-toOneBird, move), unit, failed);
    }
    double seen = lessIfMoved(other, new double[own.length], unit, failed);
    return Math.max(seen - StatUtils.percentile(all, 2.5), StatUtils.percentile(all, 97.5) - seen);
  }

  /**
   * Its ln(1 + score) less another's. Scores are in some {@code unit}, and {@code failed} stands in
   * for a missing one.
   */
  public Difference less(LeftOut other, double unit, double[] failed) {
    double[] each =
        MathArrays.ebeSubtract(
            losses(unseen.get(0), unit, failed), other.losses(other.unseen.get(0), unit, failed));
    double overParts =
        Estimate.t95(each.length - 1.0)
            * Math.sqrt(
                StatUtils.variance(each) / each.length
                    + luck(unit, failed)
                    + other.luck(unit, failed));
    return new Difference(
        StatUtils.mean(each),
        sharedLuck == 0
            ? overParts
            : Math.max(
                overParts,
                Math.max(strayed(other, unit, failed), other.strayed(this, unit, failed))));
  }
}
