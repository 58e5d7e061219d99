package twostage.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a fit to the other parts predicts, when each part has a knob of its own. */
class FoldTest {
  private static final double[] DATA = {0, 100, 0, 100, 0};
  private static final double ERROR = 3;

  /** The steeper the knobs, the flatter they are at the fit, which lies at their bounds. */
  @ParameterizedTest
  @ValueSource(doubles = {10, 14, 30})
  void aKnobThatLevelsOffEarnsNothingAndCostsNoMoreThanItCanMiss(double steepness) {
    int n = DATA.length;
    Residuals residuals = points -> points.stream().map(point -> misses(point, steepness)).toList();
    UnaryOperator<double[]> steps = point -> DoubleStream.of(point).map(x -> 0.02).toArray();
    double[] best = DoubleStream.of(DATA).map(percent -> percent / 100).toArray();
    double[] there = residuals.at(best);
    for (int part = 0; part < n; part++) {
      int out = part;
      Fold fold =
          Fold.of(
              best,
              there,
              Linear.slopes(best, steps.apply(best), residuals),
              new Cost(IntStream.range(0, n).mapToDouble(k -> k == out ? 0 : 1).toArray(), 1),
              residuals,
              steps);
      double miss = there[out] + fold.change()[out];
      assertThat(Math.sqrt(miss * miss + fold.variance()[out])).isBetween(49 / ERROR, 100 / ERROR);
    }
  }

  private static double[] misses(double[] point, double steepness) {
    return IntStream.range(0, point.length)
        .mapToDouble(k -> (100 / (1 + Math.exp(steepness * (0.5 - point[k]))) - DATA[k]) / ERROR)
        .toArray();
  }
}
