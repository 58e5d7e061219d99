package twostage.internal.panels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinsTest {
  /** The quantiles of a normal distribution, which have one hump without any luck. */
  private static final double[] BELL =
      IntStream.range(1, 4000)
          .mapToDouble(k -> k / 4000.0)
          .map(new NormalDistribution()::inverseCumulativeProbability)
          .toArray();

  private static double[] rounded(double mean, double sd, double step, DoubleUnaryOperator unit) {
    return DoubleStream.of(BELL)
        .map(z -> step * Math.rint((mean + sd * z) / step))
        .map(unit)
        .toArray();
  }

  private static double[] counts(boolean log, double[]... parts) {
    Bins bins = new Bins(List.of(parts), log);
    double[] counts = new double[bins.edges().length - 1];
    List.of(parts).forEach(part -> bins.count(part, counts));
    assertThat(DoubleStream.of(counts).sum()).isCloseTo(parts.length * BELL.length, within(1e-6));
    return counts;
  }

  /** Local peaks, apart from those of the few values in the tails. */
  private static long humps(double[] counts) {
    double[] steps =
        IntStream.range(1, counts.length)
            .mapToDouble(k -> counts[k] - counts[k - 1])
            .filter(change -> Math.abs(change) > 3)
            .toArray();
    return IntStream.range(1, steps.length).filter(k -> steps[k - 1] > 0 && steps[k] < 0).count();
  }

  @ParameterizedTest
  @CsvSource({"40, 6, 1", "10, 2, 1", "2300, 40, 7.8125", "0.5, 0.1, 0.01", "300, 70, 5"})
  void valuesInStepsHaveOneHumpOfWholeCounts(double mean, double sd, double step) {
    for (DoubleUnaryOperator unit :
        List.<DoubleUnaryOperator>of(
            x -> x, x -> mean > 1000 ? 1731.234 * Math.log(x / mean) : x - 0.123)) {
      double[] counts = counts(false, rounded(mean, sd, step, unit));
      assertThat(humps(counts)).isOne();
      assertThat(DoubleStream.of(counts)).allMatch(count -> count == Math.rint(count));
    }
    assertThat(humps(counts(true, rounded(mean, sd, step, x -> x)))).isOne();
  }

  @Test
  void birdsWithStepsOfTheirOwnHaveOneHumpTogether() {
    assertThat(
            humps(
                counts(
                    false,
                    rounded(2300, 40, 15.625, hz -> 1731.234 * Math.log(hz / 2300)),
                    rounded(3104, 54, 15.625, hz -> 1731.234 * Math.log(hz / 3104)))))
        .isOne();
  }

  @Test
  void twoHumpsStayTwoAndOtherValuesKeepThirtyBins() {
    assertThat(humps(counts(false, rounded(20, 3, 1, x -> x), rounded(40, 3, 1, x -> x))))
        .isEqualTo(2);
    assertThat(counts(false, BELL)).hasSize(30);
  }
}
