package twostage.score;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.Fixtures;
import twostage.pitch.PitchLog;
import twostage.settings.Keys;
import twostage.settings.Learners;

/** How often a verdict is wrong, on made-up numbers whose truth is 0. */
class ScoreTest {
  private static final Candidate MODEL = Candidate.of(Learners.still);
  private static final Protocol SHIFTED =
      Protocol.underHeadphones().days(6, e -> e.with(Keys.feedback.shift, -100));

  private final Random random = new Random(1);

  private static Benchmark benchmark(Consumer<Benchmark.Draft> numbers) {
    return Benchmark.of(
        "made-up",
        draft -> {
          draft.source("A test");
          draft.standing("made up");
          numbers.accept(draft);
        });
  }

  private static Benchmark benchmark(int numbers, DoubleSupplier seen) {
    return benchmark(
        draft -> {
          for (int k = 0; k < numbers; k++) {
            draft.observed("", "" + k, seen.getAsDouble(), 1);
            draft.predict("", "" + k, SHIFTED.mean(1, 1));
          }
        });
  }

  /** Of model birds that give some value for whatever is measured. */
  private static Score score(Benchmark benchmark, int birds, DoubleSupplier value) {
    List<Subject> subjects =
        IntStream.range(0, birds)
            .mapToObj(k -> new Subject(MODEL, Map.of(), k, Fixtures.LAB, null))
            .toList();
    subjects.forEach(
        one -> benchmark.parts.forEach(part -> one.measured.put(part, value.getAsDouble())));
    return Score.of(MODEL, benchmark, subjects);
  }

  /** The limit takes the numbers to be independent, so it is strict with those that are not. */
  @ParameterizedTest
  @CsvSource({"1, 0, 0.08", "6, 0, 0.08", "6, 0.7, 0.18"})
  void aTrueModelSeldomDiffersAndOneThatIsFourErrorsOffSeldomAgrees(
      int numbers, double shared, double most) {
    int fails = 0;
    int passes = 0;
    for (int trial = 0; trial < 400; trial++) {
      double common = Math.sqrt(shared) * random.nextGaussian();
      Benchmark seen =
          benchmark(numbers, () -> common + Math.sqrt(1 - shared) * random.nextGaussian());
      fails += score(seen, 2, () -> 0).agrees() ? 0 : 1;
      passes += score(seen, 2, () -> 4).agrees() ? 1 : 0;
    }
    System.out.printf(
        "%d numbers, sharing %s: of 400, %d true fail and %d false pass%n",
        numbers, shared, fails, passes);
    assertThat(fails / 400.0).isBetween(0.02, most);
    assertThat(passes / 400.0).isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 1.5", "1, 8, 2.5", "16, 2, 1", "16, 8, 0", "16, 8, 1", "16, 8, 1.6"})
  void theIntervalHoldsTheModelsOwnScoreAndAWrongVerdictIsClose(
      int numbers, int birds, double off) {
    Benchmark seen = benchmark(numbers, () -> 0);
    int covered = 0;
    int wrong = 0;
    for (int trial = 0; trial < 300; trial++) {
      Score score = score(seen, birds, () -> off + 3 * random.nextGaussian());
      covered += score.low() <= off && off <= score.high() ? 1 : 0;
      wrong += score.agrees() != (off <= seen.limit()) && !score.isClose() ? 1 : 0;
    }
    System.out.printf(
        "%d numbers, %d birds, %s off: of 300, %d covered and %d wrong%n",
        numbers, birds, off, covered, wrong);
    assertThat(covered).isGreaterThan(274);
    assertThat(wrong).isLessThan(15);
  }

  @Test
  void aDivisorThatLuckMadeTooSmallIsClose() {
    Benchmark share =
        benchmark(
            draft -> {
              draft.observed("", "", 1, 1);
              draft.predict("", "", SHIFTED.mean(2, 2).div(SHIFTED.mean(1, 1)));
            });
    List<Score> unlucky =
        IntStream.range(0, 300)
            .mapToObj(trial -> score(share, 8, () -> 11 + 8 * random.nextGaussian()))
            .filter(one -> one.reason().contains("under 10"))
            .toList();
    assertThat(unlucky)
        .hasSizeGreaterThan(60)
        .filteredOn(one -> !one.isClose())
        .hasSizeLessThan(10);
    assertThat(score(share, 8, random::nextGaussian)).hasToString("differs");
  }

  @Test
  void oneBirdIsNeverAllThatAVerdictRestsOn() {
    Score score =
        new Scoring(
                List.of(MODEL),
                List.of(
                    benchmark(
                        draft -> {
                          draft.observed("", "", 0, 1);
                          draft.predict(
                              "",
                              "",
                              Protocol.baseline().renditions(1, e -> e).raw().meanOfLast(1));
                        })),
                1)
            .run(Fixtures.LAB)
            .scores()
            .get(0);
    assertThat(score.high()).isFinite().isGreaterThan(score.z());
  }

  /** Birds differ by 10 cents on a day, of whose variance a share lasts through all days. */
  @ParameterizedTest
  @CsvSource({"4, 0, 20", "4, 0.9, 30", "24, 0.9, 10"})
  void aGroupIsJudgedByItsMean(int birds, double lasting, double off, @TempDir Path folder)
      throws IOException {
    int fails = 0;
    int passes = 0;
    for (int trial = 0; trial < 80; trial++) {
      StringBuilder log = new StringBuilder("day,bird,pitch_hz\n");
      StringBuilder training = new StringBuilder("bird,onset,direction\n");
      for (int bird = 0; bird < birds; bird++) {
        double own = Math.sqrt(lasting) * random.nextGaussian();
        training.append("b%d,1,up\n".formatted(bird));
        for (int day = 0; day < 5; day++) {
          double cents = day == 0 ? 0 : 10 * (own + Math.sqrt(1 - lasting) * random.nextGaussian());
          log.append("%d,b%d,%s\n".formatted(day, bird, 2000 * StrictMath.pow(2, cents / 1200)));
        }
      }
      PitchLog group =
          PitchLog.read(Files.writeString(folder.resolve("log.csv"), log))
              .withTraining(Files.writeString(folder.resolve("birds.csv"), training));
      Benchmark seen = benchmark(draft -> draft.observed(group, SHIFTED));
      fails += score(seen, 2, () -> 0).agrees() ? 0 : 1;
      passes += score(seen, 2, () -> off).agrees() ? 1 : 0;
    }
    System.out.printf(
        "%d birds, %s lasting: of 80, %d true fail and %d false pass%n",
        birds, lasting, fails, passes);
    assertThat(fails).isLessThan(9);
    assertThat(passes).isLessThan(9);
  }
}
