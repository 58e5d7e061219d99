package twostage.infer;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Standard errors from leaving out one cluster of samples at a time. They hold however the noise is
 * correlated within a cluster.
 */
final class Jackknife {
  final Sums all;
  private final List<Sums> withoutEach;

  Jackknife(Sums[] clusters) {
    Sums total = Stream.of(clusters).reduce((a, b) -> a.plus(b, 1)).orElseThrow();
    all = total;
    withoutEach = Stream.of(clusters).map(cluster -> total.plus(cluster, -1)).toList();
  }

  /** The standard error of each weight, when only the regressors {@code used} are fitted. */
  double[] errors(int... used) {
    List<double[]> weights = withoutEach.stream().map(sums -> sums.solve(used)).toList();
    return IntStream.range(0, used.length)
        .mapToDouble(
            k ->
                Math.sqrt(
                    (weights.size() - 1)
                        * StatUtils.populationVariance(
                            weights.stream().mapToDouble(w -> w[k]).toArray())))
        .toArray();
  }

  /** How many standard errors chance exceeds, either way, with this probability. */
  static double reach(int clusters, double probability) {
    return new TDistribution(clusters - 1).inverseCumulativeProbability(1 - probability / 2);
  }
}
