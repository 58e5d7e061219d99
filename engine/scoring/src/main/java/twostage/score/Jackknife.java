package twostage.score;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** How much of a number is the luck of the model's birds, found by leaving out each in turn. */
final class Jackknife {
  private Jackknife() {}

  static <T> List<List<T>> withoutEach(List<T> birds) {
    return IntStream.range(0, birds.size())
        .mapToObj(
            out ->
                IntStream.range(0, birds.size())
                    .filter(k -> k != out)
                    .mapToObj(birds::get)
                    .toList())
        .toList();
  }

  /** The standard error of a value. */
  static <T> double error(List<T> withoutEach, ToDoubleFunction<T> value) {
    return Math.sqrt(
        (withoutEach.size() - 1)
            * StatUtils.populationVariance(withoutEach.stream().mapToDouble(value).toArray()));
  }

  /** How far its 95% interval reaches to each side. */
  static <T> double reach(List<T> withoutEach, ToDoubleFunction<T> value) {
    return new TDistribution(null, withoutEach.size() - 1.0).inverseCumulativeProbability(0.975)
        * error(withoutEach, value);
  }
}
