package twostage.score;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.FDistribution;

/**
 * The numbers that a benchmark's score is made of. Each is one observation, or for a group the mean
 * of its birds on one day. Bird by bird, a model could miss all birds alike and still agree.
 */
final class Pooled {
  private final List<List<Integer>> numbers;
  final double limit;

  /** Each of the {@code numbers} lists its observations, of which a group has one for each bird. */
  Pooled(List<Observation> observations, Collection<List<Integer>> numbers) {
    this.numbers = List.copyOf(numbers);
    int n = numbers.size();
    int birds = numbers.stream().mapToInt(List::size).max().orElse(1);
    limit =
        Math.sqrt(
            birds == 1
                ? new ChiSquaredDistribution(null, n, 1e-12).inverseCumulativeProbability(0.95) / n
                : groupLimit(observations, birds));
  }

  /**
   * A bird's days are alike, so they count as fewer independent ones (Satterthwaite's rule), and
   * the errors come from few birds, which makes χ² an F.
   */
  private double groupLimit(List<Observation> observations, int birds) {
    List<Map<String, Double>> strays = new ArrayList<>();
    for (List<Integer> rows : numbers) {
      strays.add(strays(rows.stream().map(observations::get).toList()));
    }
    double days = independentDays(strays);
    return new FDistribution(null, days, days * (birds - 1), 1e-12)
        .inverseCumulativeProbability(0.95);
  }

  /**
   * n²/Σᵢⱼ rᵢⱼ², for n days with correlations r (Satterthwaite 1946, Biometrics Bulletin 2:110).
   */
  private static double independentDays(List<Map<String, Double>> strays) {
    int n = strays.size();
    double[] squares = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        squares[i * n + j] = i == j ? 1 : shared(strays.get(i), strays.get(j));
      }
    }
    return n * n / DoubleStream.of(squares).sum();
  }

  /** How far each bird is from the mean of a day. */
  private static Map<String, Double> strays(List<Observation> day) {
    double mean = day.stream().mapToDouble(Observation::value).average().orElseThrow();
    return day.stream()
        .collect(Collectors.toMap(row -> row.point().condition(), row -> row.value() - mean));
  }

  /** The square of two days' correlation over birds; 1 if the birds cannot show it. */
  private static double shared(Map<String, Double> a, Map<String, Double> b) {
    double product = product(a, b);
    double square = product * product / (product(a, a) * product(b, b));
    return Double.isNaN(square) ? 1 : square;
  }

  private static double product(Map<String, Double> a, Map<String, Double> b) {
    return a.entrySet().stream()
        .mapToDouble(bird -> bird.getValue() * b.getOrDefault(bird.getKey(), 0.0))
        .sum();
  }

  /** The z of each number, from those of the observations. */
  double[] of(double[] each) {
    double[] z = new double[numbers.size()];
    for (int k = 0; k < z.length; k++) {
      List<Integer> rows = numbers.get(k);
      z[k] = rows.stream().mapToDouble(row -> each[row]).sum() / Math.sqrt(rows.size());
    }
    return z;
  }
}
