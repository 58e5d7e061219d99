package twostage.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How often a comparison names a winner, on made-up residuals. */
class LeftOutTest {
  private static final int PARTS = 6;

  private final Random random = new Random(1);

  /** Errors of sd 1, with some share of their variance in common. */
  private double[] errors(double shared) {
    double common = Math.sqrt(shared) * random.nextGaussian();
    return DoubleStream.generate(() -> common + Math.sqrt(1 - shared) * random.nextGaussian())
        .limit(PARTS)
        .toArray();
  }

  private static LeftOut model(
      double off, double[] data, Supplier<double[]> bird, int count, boolean isCurve) {
    List<double[]> birds = Stream.generate(bird).limit(count).toList();
    return new LeftOut(
        IntStream.range(0, PARTS).mapToObj(List::of).toList(),
        IntStream.range(-1, count)
            .mapToObj(
                out ->
                    IntStream.range(0, PARTS)
                        .mapToDouble(
                            part ->
                                off
                                    - data[part]
                                    + IntStream.range(0, count)
                                        .filter(k -> k != out)
                                        .mapToDouble(k -> birds.get(k)[part])
                                        .average()
                                        .orElseThrow())
                        .toArray())
            .toList(),
        Collections.nCopies(PARTS, Fold.unchanged(PARTS)),
        isCurve ? 1 : 0);
  }

  /**
   * Benchmarks err apart and share only the model's birds. A curve's stretches share their bird.
   */
  @ParameterizedTest
  @CsvSource({"false, 8, 0, 2", "true, 48, 0.8, 1"})
  void equalsSeldomHaveAWinnerAndTheTruthBeatsAModelThatIsFarOff(
      boolean isCurve, int birds, double shared, double scatter) {
    Supplier<double[]> bird = () -> MathArrays.scale(scatter, errors(0.8));
    double[] failed = new double[PARTS];
    int byChance = 0;
    int found = 0;
    int reversed = 0;
    for (int trial = 0; trial < 300; trial++) {
      double[] data = errors(shared);
      LeftOut.Difference equals =
          model(1, data, bird, birds, isCurve)
              .less(model(-1, data, bird, birds, isCurve), 1, failed);
      byChance += Math.abs(equals.mean()) > equals.reach() ? 1 : 0;
      LeftOut.Difference apart =
          model(0, data, bird, birds, isCurve)
              .less(model(15, data, bird, birds, isCurve), 1, failed);
      found += apart.mean() < -apart.reach() ? 1 : 0;
      reversed += apart.mean() > apart.reach() ? 1 : 0;
    }
    System.out.printf(
        "curve %s: of 300, %d winners by chance; the truth wins %d%n", isCurve, byChance, found);
    assertThat(byChance).isLessThan(22);
    assertThat(found).isGreaterThan(240);
    assertThat(reversed).isZero();
  }
}
