package twostage.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.figures.Data;
import twostage.lab.Lab;
import twostage.measures.Measure;
import twostage.results.Estimate;
import twostage.settings.Experiment;
import twostage.settings.Keys;

class SeparationTest {
  private final Random random = new Random(1);

  private double[] birds(int count, double mean, double sd) {
    return DoubleStream.generate(() -> mean + sd * random.nextGaussian()).limit(count).toArray();
  }

  /** The counts are those of SciPy's noncentral t. */
  @ParameterizedTest
  @CsvSource({"0.2, 199", "0.5, 34", "1, 10", "2, 5", "5, 3", "12, 2", "Infinity, 2"})
  void theBirdsAreThoseOfTheNoncentralT(double sds, int birds) {
    assertThat(Separation.birdsNeeded(sds)).isEqualTo(birds);
  }

  @Test
  void soManyBirdsRejectTheSteadierModelFourTimesInFive() {
    int needed = (int) Separation.row(birds(20_000, 10, 26), birds(20_000, 0, 2))[7];
    assertThat(Stream.generate(() -> Estimate.of(birds(needed, 10, 26))).limit(1000))
        .filteredOn(lab -> lab.low() > 0)
        .hasSizeBetween(750, 860);
  }

  @ParameterizedTest
  @CsvSource({"40, 0, 1", "40, 1, 1", "4, 40, 0.1"})
  void theIntervalHoldsTheTruth(int count, double apart, double sd) {
    double truth = apart / Math.sqrt((1 + sd * sd) / 2);
    List<double[]> rows =
        Stream.generate(() -> Separation.row(birds(count, apart, 1), birds(count, 0, sd)))
            .limit(150)
            .toList();
    assertThat(rows).filteredOn(row -> row[5] <= truth && truth <= row[6]).hasSizeGreaterThan(135);
    assertThat(rows).filteredOn(row -> Double.isNaN(row[7]) != (apart == 0)).hasSizeLessThan(15);
  }

  private static double separation(Experiment a, Experiment b, Experiment protocol) {
    return Data.separation(a, b, protocol.seeds(2), Measure.FINAL_ERROR)
        .compute(Lab.standard().withoutStore())
        .doubleColumn("separation")
        .getDouble(0);
  }

  @Test
  void neitherModelTakesTheOthersSettingsFromTheProtocol() {
    Experiment plain = Experiment.rateModel().with(Keys.renditions, 3);
    Experiment timing = plain.with(Keys.plasticity.alpha, 7);
    assertThat(separation(timing, plain, timing))
        .isPositive()
        .isEqualTo(separation(timing, plain, plain));
    Experiment late = plain.with("feedback.delay", "20 ms");
    assertThatThrownBy(() -> separation(late, plain, late))
        .hasMessageContainingAll("feedback.delay", "in only one model");
  }
}
