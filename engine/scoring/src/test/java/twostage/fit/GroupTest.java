package twostage.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;
import twostage.Fixtures;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.learners.Draws;
import twostage.learners.Learner;
import twostage.pitch.PitchLog;
import twostage.pitch.Track;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Protocol;
import twostage.score.Scoreboard;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.PitchUnit;

/** Made-up birds with their own days, onsets and directions, as a curve and as a benchmark. */
class GroupTest {
  private static final Lab LAB = Fixtures.LAB.withProgress(Progress.SILENT);
  private static final Key<Object> RATE = Learners.parameter("rate");
  private static final Experiment MODEL =
      Fixtures.settings(
          "learner=leaky; dt=100 ms; learner.rate=0.002; learner.leak=0.002; learner.width=1000; learner.noise=20");
  private static final Experiment TRAINING =
      MODEL.with(Keys.days, 1).followedByDays("shift", 5, e -> e.with(Keys.feedback.shift, -100));

  @TempDir Path folder;

  /** Each bird's own rate scatters by some factor around the model's. */
  private PitchLog group(long seed, double scatter) throws IOException {
    return group(seed, scatter, 3);
  }

  private PitchLog group(long seed, double scatter, int longestBaseline) throws IOException {
    Random random = new Random(seed);
    StringBuilder log = new StringBuilder("day,bird,pitch_hz\n");
    StringBuilder training = new StringBuilder("bird,onset,direction\n");
    for (int bird = 0; bird < 6; bird++) {
      int before = 1 + bird % longestBaseline;
      int[] counts =
          IntStream.range(0, before + 5)
              .map(day -> day == before + 2 && before == 2 ? 0 : 50 + random.nextInt(250))
              .toArray();
      Track sung =
          Track.of(
              LAB.run(
                  TRAINING
                      .with(Keys.days, before)
                      .with(Keys.calendar.counts, StringUtils.join(counts, ' '))
                      .with(Keys.feedback.shift.during(2), bird % 2 == 0 ? -100 : 100)
                      .with(RATE, 0.002 * StrictMath.exp(scatter * random.nextGaussian()))
                      .with(Keys.seed, 10 * seed + bird)));
      double[] cents = sung.pitch(PitchUnit.RAW);
      double[] times = sung.times();
      for (int k = 0; k < cents.length; k++) {
        log.append(100 * bird + (int) times[k])
            .append(",b")
            .append(bird)
            .append(',')
            .append(2000 * StrictMath.pow(2, cents[k] / 1200))
            .append('\n');
      }
      training.append(
          "b%d,%d,%s\n".formatted(bird, 100 * bird + before, bird % 2 == 0 ? "up" : "down"));
    }
    return PitchLog.read(Files.writeString(folder.resolve("log.csv"), log))
        .withTraining(Files.writeString(folder.resolve("birds.csv"), training));
  }

  private static Benchmark benchmark(PitchLog group, int days) {
    return Benchmark.of(
        "ours",
        draft -> {
          draft.source("made up");
          draft.standing("made up");
          draft.observed(
              group, Protocol.underHeadphones().days(days, e -> e.with(Keys.feedback.shift, -100)));
        });
  }

  @Test
  void theTrueModelAgreesWithItsGroupAndOneThatDoesNotLearnDiffers() throws IOException {
    PitchLog group = group(1, 0);
    Scoreboard board =
        new Scoring(
                List.of(Candidate.of("true", MODEL), Candidate.of("idle", MODEL.with(RATE, 0.0))),
                List.of(benchmark(group, 5)),
                2)
            .run(LAB);
    assertThat(board.cell("true", "ours").z())
        .as("the birds' own days explain part of how they differ")
        .isLessThan(1);
    assertThat(board.cell("idle", "ours").agrees()).isFalse();
    assertThatThrownBy(() -> benchmark(group, 3))
        .hasMessageContaining("so the protocol needs 5 days");
    assertThat(
            CurveFit.of(TRAINING.with(RATE, 0.0005), MeasuredCurve.of(group))
                .vary(RATE, 1e-4, 0.02)
                .seeds(2)
                .run(LAB)
                .get(RATE)
                .value())
        .isCloseTo(0.002, within(0.0002));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theBaselineIsNoPartOfACurveAndItsBandIsThatOfSingleBirds(int longestBaseline)
      throws IOException {
    Experiment jumping =
        TRAINING
            .with(
                Keys.learner,
                Learner.variantOf(
                    Learners.leaky,
                    "jumping",
                    brain -> {
                      double[] m = brain.state("m");
                      Draws draws = brain.draws("night");
                      brain.night(() -> m[0] = 30 * draws.normal());
                    }))
            .with(Learners.parameter("leak"), 0.0)
            .with(Learners.parameter("noise"), 1.0);
    Table points =
        CurveFit.of(jumping, MeasuredCurve.of(group(1, 0, longestBaseline)))
            .vary(RATE, 1e-7, 1e-6)
            .seeds(2)
            .effort(Effort.USUAL.evaluations(1))
            .run(LAB)
            .points();
    assertThat(points.doubleColumn("x").asDoubleArray()).containsExactly(0, 1, 2, 3, 4);
    // Each night sets the pitch anew, and the baseline's own nights add a little.
    assertThat(points.doubleColumn("model_sd").mean()).isBetween(26.0, 38.0);
  }

  @Tag("slow")
  @Test
  void aGroupsCurveCoversTheTruthAndMissesOnlyAWrongModel() throws IOException {
    int covered = 0;
    int trueMisses = 0;
    int wrongMisses = 0;
    for (int seed = 0; seed < 12; seed++) {
      CurveFit fit =
          CurveFit.of(TRAINING, MeasuredCurve.of(group(seed, 0.2))).vary(RATE, 1e-4, 0.02).seeds(2);
      CurveFit.Found found = fit.run(LAB);
      covered += found.get(RATE).low() <= 0.002 && 0.002 <= found.get(RATE).high() ? 1 : 0;
      trueMisses += found.misses() ? 1 : 0;
      wrongMisses +=
          seed < 4 && fit.from(TRAINING.with("learner.leak", "0.05")).run(LAB).misses() ? 1 : 0;
    }
    System.out.printf(
        "of 12 curves: %d covered, and the truth misses %d; a wrong model misses %d of 4%n",
        covered, trueMisses, wrongMisses);
    assertThat(covered).isGreaterThan(9);
    assertThat(trueMisses).isLessThan(3);
    assertThat(wrongMisses).isEqualTo(4);
  }

  @Tag("slow")
  @Test
  void intervalsAllowForBirdsThatDifferInTheirRates() throws IOException {
    int covered = 0;
    for (int seed = 0; seed < 30; seed++) {
      FittedValue found =
          ScoreFit.toAll(
                  new Scoring(
                      List.of(Candidate.of("model", MODEL)),
                      List.of(benchmark(group(seed, 0.4), 5)),
                      1))
              .vary(RATE, 1e-4, 0.02)
              .run(LAB)
              .values()
              .get(0);
      covered += found.low() <= 0.002 && 0.002 <= found.high() && !found.open() ? 1 : 0;
    }
    System.out.printf("groups: %d of 30 covered%n", covered);
    assertThat(covered).isGreaterThan(25);
  }
}
