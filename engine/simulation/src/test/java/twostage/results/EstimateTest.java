package twostage.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.lab.Lab;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Sweep;

class EstimateTest {
  @Test
  void theIntervalIsStudents() {
    // The 97.5% point of t with four degrees of freedom is 2.776445.
    Estimate estimate = Estimate.of(1, 2, 3, 4, 5);
    assertThat(estimate.mean()).isEqualTo(3);
    assertThat(estimate.high()).isCloseTo(3 + 2.776445 * Math.sqrt(0.5), within(1e-5));
    assertThat(Estimate.of(1).low()).isNaN();
  }

  /** A claim's effect counts if its interval leaves out 0. */
  @ParameterizedTest
  @CsvSource({"2, 25", "8, 1.7"})
  void noEffectIsSeldomFoundAndALargeOneSeldomMissed(int seeds, double effect) {
    Random random = new Random(1);
    List<Estimate> all =
        Stream.generate(
                () ->
                    Estimate.of(DoubleStream.generate(random::nextGaussian).limit(seeds).toArray()))
            .limit(1000)
            .toList();
    assertThat(all).filteredOn(one -> one.low() > 0 || one.high() < 0).hasSizeBetween(33, 67);
    assertThat(all).filteredOn(one -> one.low() + effect <= 0).hasSizeLessThan(50);
  }

  @Test
  void aDifferenceComparesEachSeedWithItself() {
    Experiment e = Experiment.rateModel().with(Keys.renditions, 1);
    Function<Experiment, List<Result>> runs =
        base -> Lab.standard().withoutStore().run(Sweep.of(base).seeds(3)).results();
    List<Result> first = runs.apply(e);
    assertThat(Estimate.difference(first, first, Result::firstError))
        .isEqualTo(new Estimate(0, 0, 0));
    assertThat(
            Estimate.difference(runs.apply(e.with(Keys.seed, 9)), first, Result::firstError).high())
        .isFinite();
    assertThatThrownBy(
            () -> Estimate.difference(runs.apply(e.with(Keys.seed, 2)), first, Result::firstError))
        .hasMessageContaining("[2, 3, 4] and [1, 2, 3]");
  }
}
