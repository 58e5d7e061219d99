package twostage.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.Fixtures;
import twostage.internal.search.Intervals;
import twostage.lab.Progress;
import twostage.learners.Learner;
import twostage.pitch.PitchLog;
import twostage.pitch.Track;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.PitchUnit;
import twostage.settings.Units;

class CurveFitTest {
  private static final Key<Object> RATE = Learners.parameter("rate");
  private static final double[] DAYS = IntStream.rangeClosed(1, 12).asDoubleStream().toArray();
  private static final Experiment BIRD =
      Fixtures.settings(
          "learner=leaky; dt=20 ms; calendar.day=50; days=1; learner.leak=0.001; learner.width=1000; phase.2.days=12; phase.2.feedback.shift=100");

  /** A drift from day to day that the model knows nothing of, counted from day 0. */
  private static double[] drift(Random random, double sd, double memory) {
    double[] drift = new double[DAYS.length + 1];
    drift[0] = sd * random.nextGaussian();
    IntStream.range(1, drift.length)
        .forEach(
            k ->
                drift[k] =
                    memory * drift[k - 1]
                        + sd * Math.sqrt(1 - memory * memory) * random.nextGaussian());
    return IntStream.range(1, drift.length).mapToDouble(k -> drift[k] - drift[0]).toArray();
  }

  private static MeasuredCurve madeUp(double rate, long seed, double[] drift) {
    SortedMap<Integer, Double> means =
        Track.of(Fixtures.LAB.run(BIRD.with(RATE, rate).with(Keys.seed, seed)))
            .dailyMeans(PitchUnit.CENTS);
    return MeasuredCurve.of(
            DAYS,
            IntStream.range(0, DAYS.length).mapToDouble(k -> means.get(k + 1) + drift[k]).toArray())
        .pitchByDay(PitchUnit.CENTS);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(doubles = {0, 12})
  void intervalsCoverMadeUpBirdsAboutAsOftenAsTheyClaim(double driftSd) {
    Random random = new Random(1);
    int birds = Integer.getInteger("birds", 60);
    int covered = 0;
    double widths = 0;
    for (int bird = 0; bird < birds; bird++) {
      double rate = 0.001 * StrictMath.pow(4, random.nextDouble());
      FittedValue found =
          CurveFit.of(BIRD, madeUp(rate, bird, drift(random, driftSd, 0.7)))
              .vary(RATE, 0.0001, 0.05)
              .run(Fixtures.LAB)
              .get(RATE);
      covered += found.low() <= rate && rate <= found.high() ? 1 : 0;
      widths += StrictMath.log(found.high() / found.low()) / birds;
    }
    System.out.printf(
        "drift %s: %d of %d covered, mean log width %.2f%n", driftSd, covered, birds, widths);
    assertThat((double) covered).isGreaterThan(0.95 * birds - 2.5 * Math.sqrt(birds * 0.95 * 0.05));
    assertThat(widths)
        .as("intervals that span half of the bounds would cover by saying nothing")
        .isLessThan(StrictMath.log(0.05 / 0.0001) / 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6, 0.9})
  void aLinesSlopeIsCoveredUnderDriftWhereIndependentErrorsFail(double memory) {
    Random random = new Random(2);
    RealMatrix slopes = MatrixUtils.createColumnRealMatrix(MathArrays.scale(100, DAYS));
    int covered = 0;
    int naive = 0;
    for (int trial = 0; trial < 300; trial++) {
      double[] y = drift(random, 10, memory);
      double error = slopes.preMultiply(y)[0] / StatUtils.sumSq(slopes.getColumn(0));
      double[] left = MathArrays.ebeSubtract(y, slopes.operate(new double[] {error}));
      covered +=
          Math.abs(error)
                  <= new Intervals(
                          DAYS, left, slopes, MatrixUtils.createRealIdentityMatrix(DAYS.length), 0)
                      .reach(0)
              ? 1
              : 0;
      naive +=
          Math.abs(error)
                  <= 2.2
                      * Math.sqrt(StatUtils.sumSq(left) / 11 / StatUtils.sumSq(slopes.getColumn(0)))
              ? 1
              : 0;
    }
    System.out.printf(
        "memory %s: %d of 300 covered, %d if days were independent%n", memory, covered, naive);
    // Twelve days cannot rule out a long memory, so without one the intervals are wider than they
    // need be.
    assertThat(covered).isGreaterThan(264);
    assertThat(naive).isLessThan(200);
  }

  @Tag("slow")
  @Test
  void intervalsCoverBirdsWithThinDays(@TempDir Path folder) throws IOException {
    int[] counts = {10, 200, 200, 3, 0, 200, 40, 200};
    Experiment model = BIRD.with("phase.2.days", "7");
    int covered = 0;
    for (int bird = 0; bird < 40; bird++) {
      Track truth =
          Track.of(
              Fixtures.LAB.run(
                  model
                      .with(Keys.calendar.counts, StringUtils.join(counts, ' '))
                      .with(RATE, 0.002)
                      .with(Keys.seed, bird)));
      double[] cents = truth.pitch(PitchUnit.RAW);
      double[] times = truth.times();
      Path file =
          Files.writeString(
              folder.resolve("log.csv"),
              IntStream.range(0, cents.length)
                  .mapToObj(k -> (int) times[k] + "," + 2000 * StrictMath.pow(2, cents[k] / 1200))
                  .collect(Collectors.joining("\n", "day,pitch_hz\n", "\n")));
      FittedValue found =
          CurveFit.of(model, MeasuredCurve.of(PitchLog.read(file)))
              .vary(RATE, 0.0001, 0.05)
              .run(Fixtures.LAB)
              .get(RATE);
      boolean spansUnderHalf = found.high() / found.low() <= Math.sqrt(0.05 / 0.0001);
      covered += found.low() <= 0.002 && 0.002 <= found.high() && spansUnderHalf ? 1 : 0;
    }
    System.out.printf("thin days: %d of 40 covered%n", covered);
    assertThat(covered).isGreaterThan(34);
  }

  @Test
  void daysOfTheirOwnLengthEachEndWithANight() {
    Learner sleeper =
        Learner.of(
            "sleeper",
            brain -> {
              double[] nights = brain.state("nights");
              brain.sing(() -> brain.steady(nights[0]));
              brain.night(() -> nights[0]++);
            });
    Experiment e =
        Experiment.learnerModel(sleeper)
            .with(Keys.calendar.day, 2)
            .with(Keys.calendar.counts, "3, 1, 0, 0, 1")
            .with(Keys.days, 3)
            .followedByDays("on", 3, phase -> phase);
    assertThat(e.phase("on").first()).isEqualTo(4);
    Track track = Track.of(Fixtures.LAB.run(e));
    assertThat(track.pitch(PitchUnit.RAW)).containsExactly(0, 0, 0, 1, 4, 5, 5);
    assertThat(track.dailyMeans(PitchUnit.CENTS))
        .containsOnlyKeys(0, 1, 4, 5)
        .containsEntry(1, 0.0);
    assertThatThrownBy(() -> e.with(Keys.muted.during(2), true).phases())
        .hasMessageContaining("its silent days are among those");
  }

  @Test
  void aCircuitsTimescaleIsRecoveredAndWhatTheCurveCannotTellIsOpen() {
    Experiment circuit =
        Fixtures.settings(
            "renditions=40; conductor.count=20; dt=4 ms; plasticity.rate=0.0001; tutor.tau=60 ms; conductor.onsetJitter=0; weights.sd=0");
    double[] x = {2, 5, 10, 15, 20, 30, 39};
    Result truth = Fixtures.LAB.run(circuit);
    CurveFit fit =
        CurveFit.of(
                circuit.with("tutor.tau", "200 ms"),
                MeasuredCurve.of(x, DoubleStream.of(x).map(r -> truth.error((int) r)).toArray())
                    .errorByRendition())
            .vary(Keys.tutor.tau, Units.ms(10), Units.ms(400))
            .vary(Keys.noise.length, Units.ms(10), Units.ms(99))
            .seeds(2);
    CurveFit.Found found = fit.run(Fixtures.LAB.withProgress(Progress.SILENT));
    assertThat(found.get(Keys.tutor.tau).value()).isCloseTo(60, within(0.1));
    assertThat(found.values()).extracting(FittedValue::open).containsExactly(false, true);
    assertThat(found.toString()).containsPattern("noise.length = .*the data leave it open");
    assertThatThrownBy(() -> fit.from(circuit.with(Keys.renditions, 30)).run(Fixtures.LAB))
        .hasMessageContaining("has no value at Rendition = 30");
  }
}
