package twostage.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import twostage.internal.search.Cost;
import twostage.internal.search.Fold;

/** One model of a {@link Comparison}: its fit, and its scores on the parts that were left out. */
final class LeftOut {
  private final LeastSquares fit;
  private final LeastSquares.Solution all;
  private final List<LeastSquares.Part> parts;
  private final List<Fold> folds;

  LeftOut(LeastSquares fit) {
    this.fit = fit;
    all = fit.solve();
    parts = fit.parts();
    folds = fit.folds(all);
  }

  private static double rms(LeastSquares.Part part, IntToDoubleFunction square) {
    return Math.sqrt(
        part.rows().stream().mapToDouble(square::applyAsDouble).average().orElseThrow());
  }

  private double fitted(int part) {
    return rms(parts.get(part), row -> all.after()[row] * all.after()[row]);
  }

  /**
   * A fold's change was measured on the search's birds, and is added to the residuals of new ones.
   */
  private double leftOut(int part, double[] residuals) {
    Fold fold = folds.get(part);
    return rms(
        parts.get(part),
        row -> {
          double z = residuals[row] + fold.change()[row];
          return z * z + fold.variance()[row];
        });
  }

  static Compared compared(List<LeftOut> models, String what) {
    LeftOut first = models.get(0);
    // Data without errors still need one yardstick for all models, and the closest fit gives it.
    double unit =
        Double.isFinite(first.fit.error())
            ? first.fit.error()
            : Math.sqrt(
                models.stream()
                    .filter(one -> one.fit.cost.lost(one.all.after()) == 0)
                    .mapToDouble(one -> one.fit.cost.variance(one.all.after()))
                    .min()
                    .orElse(1));
    int count = first.parts.size();
    List<Compared.Row> rows = new ArrayList<>();
    for (LeftOut model : models) {
      IntStream.range(0, count)
          .forEach(
              k ->
                  rows.add(
                      new Compared.Row(
                          model.fit.toString(),
                          model.fit.fitter.start.length,
                          model.parts.get(k).name(),
                          model.fitted(k) / unit,
                          model.leftOut(k, model.all.after()) / unit)));
    }
    // Failing must not be better than any score of another model.
    double[] failed =
        IntStream.range(0, count)
            .mapToDouble(
                k ->
                    models.stream()
                        .mapToDouble(one -> one.leftOut(k, one.all.after()) / unit)
                        .filter(Double::isFinite)
                        .reduce(Cost.NO_VALUE, Math::max))
            .toArray();
    List<Compared.Difference> differences = new ArrayList<>();
    for (int a = 0; a < models.size(); a++) {
      for (LeftOut b : models.subList(a + 1, models.size())) {
        differences.add(models.get(a).less(b, unit, failed));
      }
    }
    return new Compared(
        rows,
        differences,
        what,
        models.stream()
            .flatMap(
                one ->
                    one.fit instanceof ScoreSearch search
                        ? Stream.of(search.found(one.all))
                        : Stream.empty())
            .toList());
  }

  /** The logarithm keeps one part that is far off from deciding, or from hiding the rest. */
  private double[] losses(double[] residuals, double unit, double[] failed) {
    return IntStream.range(0, parts.size())
        .mapToDouble(
            k -> {
              double score = leftOut(k, residuals) / unit;
              return StrictMath.log1p(Double.isFinite(score) ? score : failed[k]);
            })
        .toArray();
  }

  /**
   * The variance of its mean loss over model birds, by the jackknife. All parts share those birds.
   */
  private double luck(double unit, double[] failed) {
    double[] means =
        all.unseen().stream()
            .skip(1)
            .mapToDouble(row -> StatUtils.mean(losses(row, unit, failed)))
            .toArray();
    return (means.length - 1) * StatUtils.populationVariance(means);
  }

  private Compared.Difference less(LeftOut other, double unit, double[] failed) {
    double[] each =
        MathArrays.ebeSubtract(
            losses(all.after(), unit, failed), other.losses(other.all.after(), unit, failed));
    double mean = StatUtils.mean(each);
    double reach =
        new TDistribution(null, each.length - 1.0).inverseCumulativeProbability(0.975)
            * Math.sqrt(
                StatUtils.variance(each) / each.length
                    + luck(unit, failed)
                    + other.luck(unit, failed));
    return new Compared.Difference(
        fit.toString(), other.fit.toString(), each.length, mean, mean - reach, mean + reach);
  }
}
