package twostage.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static twostage.fit.MadeUp.DISCOUNTING;
import static twostage.fit.MadeUp.LINEAR;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twostage.Fixtures;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.measures.Measure;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Protocol;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;

class ScoreFitTest {
  private static final Lab LAB = Fixtures.LAB.withProgress(Progress.SILENT);

  private static ScoreFit fit(Candidate model, int birds, Benchmark... benchmarks) {
    return ScoreFit.toAll(new Scoring(List.of(model), List.of(benchmarks), birds));
  }

  private static ScoreFit exact() {
    return fit(
        DISCOUNTING,
        2,
        IntStream.of(40, 140, 320)
            .mapToObj(shift -> MadeUp.benchmark(shift, 2, MadeUp.truth(0.6, 120, shift)))
            .toArray(Benchmark[]::new));
  }

  @Test
  void itStopsWhenItHasConvergedAndSaysWhenItHasNot() {
    ScoreFit.Found found = exact().run(LAB);
    assertThat(found.values().get(0).value()).isCloseTo(0.6, within(0.04));
    assertThat(found.values().get(1).value()).isCloseTo(120, within(7.0));
    assertThat(found.goodness().evaluations()).isLessThan(50);
    assertThat(found.goodness().before()).isGreaterThan(30);
    assertThat(found.goodness().after()).isLessThan(0.5);
    assertThat(found.toString())
        .contains("on new birds, the sum of the squared scores went from")
        .doesNotContain("not converged");
    assertThat(found.table().columnNames()).contains("cost", "score", "converged");
    ScoreFit.Found cut = exact().evaluations(6).run(LAB);
    assertThat(cut.goodness().evaluations()).isLessThanOrEqualTo(6);
    assertThat(cut.toString()).contains("not converged");
  }

  @Test
  void anIntervalWeighsThePointsAsTheCostDoes() {
    double[] many = DoubleStream.generate(() -> 10).limit(16).toArray();
    Candidate level =
        MadeUp.responding(
            "level",
            brain -> {
              double p = brain.parameter("p", 8);
              brain.fitBetween("p", -1, 30);
              return shift -> shift == 0 ? 0 : p;
            });
    FittedValue p =
        fit(level, 64, MadeUp.benchmark(50, 2, many), MadeUp.benchmark(60, 2, 14))
            .run(LAB)
            .values()
            .get(0);
    assertThat(p.value()).isCloseTo(12, within(0.2));
    assertThat((p.high() - p.low()) / 2).isCloseTo(2.02, within(0.05));
  }

  @Tag("slow")
  @Test
  void intervalsCoverTheTruthOnUnequalBenchmarks() {
    Random random = new Random(1);
    int covered = 0;
    int trials = 60;
    double spread = 0;
    for (int trial = 0; trial < trials; trial++) {
      BiFunction<Integer, double[], Benchmark> made =
          (shift, shape) ->
              MadeUp.benchmark(
                  shift,
                  shape[0],
                  DoubleStream.generate(
                          () -> MadeUp.truth(0.6, 120, shift) + shape[0] * random.nextGaussian())
                      .limit((int) shape[1])
                      .toArray());
      List<FittedValue> found =
          fit(
                  DISCOUNTING,
                  1,
                  made.apply(40, new double[] {3, 12}),
                  made.apply(140, new double[] {1, 1}),
                  made.apply(320, new double[] {2, 3}))
              .run(LAB)
              .values();
      for (int k = 0; k < 2; k++) {
        FittedValue one = found.get(k);
        double truth = k == 0 ? 0.6 : 120;
        covered += one.low() <= truth && truth <= one.high() ? 1 : 0;
        spread += StrictMath.pow((one.value() - truth) / one.uncertainty(), 2) / (2 * trials);
      }
    }
    System.out.printf(
        "%d of %d covered; the errors are %.2f of those claimed%n",
        covered, 2 * trials, Math.sqrt(spread));
    assertThat(covered).isGreaterThan(106);
    assertThat(Math.sqrt(spread))
        .as("intervals that are far too wide would cover too")
        .isGreaterThan(0.7);
  }

  private static FittedValue gain(Benchmark benchmark) {
    return fit(LINEAR, 2, benchmark).run(LAB).values().get(0);
  }

  @Test
  void aNumberThatIsListedAgainNarrowsNothingUnlessItIsFromOtherBirds() {
    double[] nine = DoubleStream.generate(() -> 30).limit(9).toArray();
    double once = gain(MadeUp.benchmark(100, false, 4, 30)).uncertainty();
    assertThat(gain(MadeUp.benchmark(100, false, 4, nine)).uncertainty())
        .isCloseTo(once, within(0.01 * once));
    assertThat(gain(MadeUp.benchmark(100, true, 4, nine)).uncertainty())
        .isCloseTo(once / 3, within(0.03 * once));
  }

  @Tag("slow")
  @Test
  void intervalsCoverTheTruthWhenTheNumbersShareTheirBirds() {
    Random random = new Random(1);
    int covered = 0;
    for (int trial = 0; trial < 60; trial++) {
      double shared = 0.9 * random.nextGaussian();
      double[] seen =
          DoubleStream.generate(() -> 30 + 3 * (shared + 0.44 * random.nextGaussian()))
              .limit(9)
              .toArray();
      FittedValue found = gain(MadeUp.benchmark(100, false, 3, seen));
      covered += found.low() <= 0.3 && 0.3 <= found.high() && !found.open() ? 1 : 0;
    }
    System.out.printf("shared birds: %d of 60 covered%n", covered);
    assertThat(covered).isGreaterThan(52);
  }

  @Test
  void anIntervalOfMoreThanTenfoldIsOpenHoweverWideTheBounds() {
    Parameter rate = new Parameter(MadeUp.GAIN, "", 1e-6, 1, "", true);
    assertThat(FittedValue.of(rate, 0.5, 0.1, 0.5).open()).isTrue();
    assertThat(FittedValue.of(rate, 0.5, 0.07, 0.5).open()).isFalse();
  }

  @Test
  void aStoredFitIsMissingOnceItsMeasureIsEdited(@TempDir Path store) {
    Lab lab = LAB.withStore(store);
    DoubleFunction<ScoreFit> scaled =
        factor ->
            fit(
                    Candidate.of(Learners.leaky),
                    2,
                    Benchmark.of(
                        "mine",
                        draft -> {
                          draft.source("made up");
                          draft.standing("made up");
                          draft.observed("", "", 20, 1);
                          draft.predict(
                              "",
                              "",
                              Protocol.underHeadphones()
                                  .renditions(20, e -> e.with(Keys.feedback.shift, 100))
                                  .meanOfLast(10)
                                  .times(factor));
                        }))
                .vary(Learners.parameter("rate"), 1e-4, 0.1);
    Function<ScoreFit, List<Boolean>> stored =
        fit ->
            new FitTasks(new ScoreSearch(fit, lab), other -> new ScoreSearch(fit, other), false)
                .list().stream().map(task -> task.isStored(lab)).toList();
    scaled.apply(-1).run(lab);
    assertThat(stored.apply(scaled.apply(-2))).containsExactly(false, false);
    assertThat(stored.apply(scaled.apply(-1))).containsExactly(true, true);
  }

  @Test
  void aSearchNeverGainsByMakingItsModelFail() {
    Candidate brittle =
        MadeUp.responding(
            "brittle",
            brain -> {
              double gain = brain.parameter("gain", 0.3);
              brain.require("gain", gain < 0.5, "below 0.5");
              return shift -> gain * shift;
            });
    ScoreFit.Found found = fit(brittle, 1, MadeUp.benchmark(100, 1, 90)).run(LAB);
    assertThat(found.values().get(0).value()).isBetween(0.45, 0.5);
  }

  @Test
  void aCircuitsSettingIsFittedAndMarked() {
    Experiment circuit = Fixtures.settings("renditions=20; conductor.count=20; dt=4 ms");
    double error = LAB.run(circuit.with(Keys.plasticity.rate, 0.0002)).finalError();
    Benchmark young =
        Benchmark.of(
            "young",
            draft -> {
              draft.source("made up");
              draft.standing("made up");
              draft.observed("", "", error, error / 50);
              draft.predict("", "", Protocol.youth().measured(Measure.FINAL_ERROR));
            });
    ScoreFit plain = fit(Candidate.of("circuit", circuit), 4, young);
    assertThatThrownBy(() -> plain.run(LAB)).hasMessageContaining("name a circuit's settings");
    ScoreFit.Found found = plain.vary(Keys.plasticity.rate, 1e-5, 2e-3).run(LAB);
    assertThat(found.values().get(0).value()).isCloseTo(0.0002, within(0.00004));
    assertThat(found.candidate().settings())
        .contains("# Fitted to: young")
        .containsPattern("# Fitted values: .*plasticity.rate");
    assertThat(found.candidate().with("plasticity.rate", "0.001").changed())
        .containsExactly(Keys.plasticity.rate);
  }

  @Tag("slow")
  @Test
  void evolutionAndMoreStartsFindTheSameValley() {
    for (Effort effort : List.of(Effort.USUAL.method(Effort.Method.CMA), Effort.USUAL.starts(3))) {
      assertThat(exact().effort(effort).run(LAB).values().get(1).value())
          .isCloseTo(120, within(7.0));
    }
    assertThat(fit(LINEAR, 1, MadeUp.benchmark(100, 1, 1000)).run(LAB).toString())
        .contains("at a bound");
  }
}
