package twostage.results;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.settings.Keys;

/**
 * The mean of a sample, with its 95% confidence interval by Student's t.
 *
 * @param low the interval's lower end; NaN for fewer than two values
 */
public record Estimate(double mean, double low, double high) {
  /** Of some independent values, such as one per seed. */
  public static Estimate of(double... values) {
    double mean = StatUtils.mean(values);
    double reach =
        values.length < 2
            ? Double.NaN
            : t95(values.length - 1) * Math.sqrt(StatUtils.variance(values) / values.length);
    return new Estimate(mean, mean - reach, mean + reach);
  }

  /** How many standard errors a 95% interval reaches to each side, by Student's t. */
  public static double t95(double freedom) {
    return new TDistribution(null, freedom).inverseCumulativeProbability(0.975);
  }

  /**
   * How much a value is higher in some runs than in their controls. Runs are compared with the
   * control of the same seed, with which they share their starting weights and random draws.
   */
  public static Estimate difference(
      List<Result> runs, List<Result> controls, ToDoubleFunction<Result> value) {
    List<Long> own = seeds(runs);
    List<Long> others = seeds(controls);
    if (own.size() != others.size()
        || Set.copyOf(own).size() < own.size()
        || !(own.equals(others) || Collections.disjoint(own, others))) {
      throw new InputException(
          "a difference needs one run and one control for each seed, but the seeds are %s and %s"
              .formatted(own, others));
    }
    return of(
        IntStream.range(0, runs.size())
            .mapToDouble(
                k -> value.applyAsDouble(runs.get(k)) - value.applyAsDouble(controls.get(k)))
            .toArray());
  }

  private static List<Long> seeds(List<Result> runs) {
    return runs.stream().map(run -> run.experiment().get(Keys.seed)).toList();
  }

  @Override
  public String toString() {
    return "%s (%s to %s)".formatted(Numbers.brief(mean), Numbers.brief(low), Numbers.brief(high));
  }

  /**
   * The standard deviation of a series from its successive differences, which slow changes hardly
   * affect.
   */
  public static double steadySd(double[] series) {
    return Math.sqrt(
        IntStream.range(1, series.length)
            .mapToDouble(k -> series[k] - series[k - 1])
            .filter(Double::isFinite)
            .map(step -> step * step / 2)
            .average()
            .orElse(Double.NaN));
  }
}
