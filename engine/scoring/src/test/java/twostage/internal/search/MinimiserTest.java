package twostage.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MinimiserTest {
  private static final int SETTINGS = 8;
  private static final Cost COST = new Cost(all(1), 1);

  private static double[] all(double value) {
    return DoubleStream.generate(() -> value).limit(SETTINGS).toArray();
  }

  /** From the floor of a narrow valley, nearly every random step leads uphill for a long time. */
  private static Minimiser.Minimum evolved(int budget) {
    Residuals valley =
        points ->
            points.stream()
                .map(
                    x ->
                        IntStream.range(0, SETTINGS)
                            .mapToDouble(k -> k == 0 ? 20 * (x[0] - 0.7) : 200 * (x[k] - x[0]))
                            .toArray())
                .toList();
    return new Minimiser(valley, COST, point -> all(0.01), all(0.3), budget).evolve();
  }

  @Test
  void evolutionHasNotConvergedWhileItsStepsAreStillTooWideToGain() {
    assertThat(evolved(400).converged()).isFalse();
    Minimiser.Minimum found = evolved(10_000);
    assertThat(found.converged()).isTrue();
    assertThat(COST.of(found.residuals())).isLessThan(1);
  }
}
