package twostage.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import twostage.Fixtures;
import twostage.lab.Progress;
import twostage.measures.Measure;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.window.RelativePitch;

class ScoringTest {
  private static Benchmark benchmark(GroupValue measured, double... values) {
    return Benchmark.of(
        "made-up",
        draft -> {
          draft.source("A test");
          draft.standing("made up");
          for (int k = 0; k < values.length; k++) {
            draft.predict("", "" + k, measured);
            draft.observed("", "" + k, values[k], 2);
          }
        });
  }

  private static Score score(Candidate candidate, int birds, Benchmark benchmark) {
    return new Scoring(List.of(candidate), List.of(benchmark), birds)
        .run(Fixtures.LAB)
        .scores()
        .get(0);
  }

  @Test
  void theScoreIsTheRootMeanSquareOfZAgainstTheLimitOfChiSquared() {
    GroupValue ten = Protocol.baseline().measured(Measure.of("Ten", run -> 10));
    Score near = score(Candidate.of(Learners.still), 2, benchmark(ten, 6.081));
    assertThat(near.agrees()).isTrue();
    assertThat(near).hasToString("agrees 1.959");
    assertThat(score(Candidate.of(Learners.still), 2, benchmark(ten, 6.07)).verdict())
        .isEqualTo(Score.Agreement.DIFFERS);
    assertThat(score(Candidate.of(Learners.still), 2, benchmark(ten, 16, 2, 10)).z())
        .isCloseTo(Math.sqrt(25.0 / 3), within(1e-12));
    assertThat(benchmark(ten, 0, 0, 0).limit()).isCloseTo(1.614, within(0.001));
    assertThat(benchmark(ten, new double[16]).limit()).isCloseTo(1.282, within(0.001));
  }

  @Test
  void aRatioIsOfMeansAndTheErrorOfAMeanIsItsSem() {
    Protocol day = Protocol.baseline().days(1, e -> e);
    double[] first =
        LongStream.rangeClosed(1, 5)
            .mapToDouble(
                seed -> {
                  Result run =
                      Fixtures.LAB.run(
                          Fixtures.settings(
                              "learner=still; window.from=100 ms; renditions=2001; seed=" + seed));
                  return run.windowMeans()[2000] - run.windowMean(1000, 1999);
                })
            .toArray();
    GroupValue pitch = day.each(all -> all[0]);
    Score.Prediction mean =
        score(Candidate.of(Learners.still), 5, benchmark(pitch, 0)).predictions().get(0);
    assertThat(mean.value()).isCloseTo(StatUtils.mean(first), within(1e-9));
    assertThat(mean.se()).isCloseTo(Math.sqrt(StatUtils.variance(first) / 5), within(1e-9));
    assertThat(
            score(
                    Candidate.of(Learners.still),
                    5,
                    benchmark(pitch.div(day.each(all -> all[0] * all[0])), 0))
                .predictions()
                .get(0)
                .value())
        .isCloseTo(StatUtils.sum(first) / StatUtils.sumSq(first), within(1e-12));
  }

  @Test
  void aCircuitGetsCentsAsItsOwnOutput() {
    Candidate small =
        new Candidate(
            "small",
            Candidate.reinforcement()
                .experiment()
                .with("dt", "4 ms")
                .with("student.perChannel", "2")
                .with("conductor.count", "20")
                .with("conductor.spikesPerBurst", "1")
                .with("student.current", "300 pA"),
            List.of());
    Protocol protocol =
        Protocol.baseline()
            .renditions(
                5,
                e ->
                    e.with(Keys.noise.penalty, 1)
                        .with(Keys.noise.threshold, 1200)
                        .with(Keys.feedback.shift, -1200))
            .renditions(5, e -> e);
    Experiment e = protocol.apply(small.experiment());
    Result run = Fixtures.LAB.withProgress(Progress.SILENT).run(e, Recording.ERRORS);
    double b = run.windowMean(9000, 9999);
    Experiment resolved =
        RelativePitch.resolved(e, e.phases().get(1).settings(), new double[][] {run.windowMeans()});
    assertThat(resolved.number(Keys.noise.threshold)).isPositive().isCloseTo(2 * b, within(1e-9));
    assertThat(resolved.number(Keys.feedback.shift)).isCloseTo(-b / 2, within(1e-9));
    assertThat(e.phases())
        .extracting(phase -> phase.settings().number(Keys.noise.penalty))
        .containsExactly(0.0, 10.0, 0.0);
  }
}
