package twostage.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static twostage.fit.MadeUp.DISCOUNTING;
import static twostage.fit.MadeUp.LINEAR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import twostage.Fixtures;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.pitch.Track;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Learners;
import twostage.settings.PitchUnit;

class ComparisonTest {
  private static final Lab LAB = Fixtures.LAB.withProgress(Progress.SILENT);

  private static Compared compare(List<Benchmark> benchmarks, Candidate... models) {
    return Comparison.of(new Scoring(List.of(models), benchmarks, 1)).run(LAB);
  }

  /** Its defaults are already the data, as if they had been fitted to everything. */
  private static Candidate withKnobs(List<Benchmark> benchmarks) {
    return MadeUp.responding(
        "knobs",
        brain -> {
          double[] knobs =
              benchmarks.stream()
                  .mapToDouble(
                      one -> brain.parameter(one.name(), one.observations().get(0).value()))
                  .toArray();
          benchmarks.forEach(one -> brain.fitBetween(one.name(), 1, 1200));
          return shift ->
              shift == 0
                  ? 0
                  : knobs[
                      Arrays.binarySearch(
                          MadeUp.SHIFTS,
                          Math.max(
                              20,
                              IntStream.of(MadeUp.SHIFTS)
                                  .filter(one -> one <= shift)
                                  .max()
                                  .orElse(0)))];
        });
  }

  @Test
  void theTrueModelIsFound() {
    Compared result =
        compare(MadeUp.benchmarks(1, shift -> MadeUp.truth(0.6, 120, shift)), LINEAR, DISCOUNTING);
    assertThat(result.isBetter("discounting", "linear")).isTrue();
    assertThat(result.toString())
        .startsWith(
            "On 8 benchmarks, each left out of the fit in turn, discounting predicts better than linear (linear less discounting: ");
    assertThat(result.table().columnNames())
        .containsExactly("learner", "parameters", "benchmark", "fitted_score", "left_out_score");
    assertThat(result.differenceTable().columnNames())
        .containsExactly("a", "b", "benchmarks", "difference", "low", "high", "verdict");
  }

  @Tag("slow")
  @Test
  void aKnobForEachBenchmarkEarnsNothing() {
    List<Benchmark> benchmarks = MadeUp.benchmarks(2, shift -> MadeUp.truth(0.6, 120, shift));
    Compared result = compare(benchmarks, withKnobs(benchmarks), DISCOUNTING);
    assertThat(result.rows())
        .filteredOn(row -> row.model().equals("knobs"))
        .allMatch(row -> row.fitted() < 0.7 && row.leftOut() > 5);
    assertThat(result.isBetter("discounting", "knobs")).isTrue();
  }

  @Tag("slow")
  @Test
  void overManyDataSetsTheTruthWinsAndANeedlessParameterDoesNot() {
    List<String> curved = new ArrayList<>();
    List<String> straight = new ArrayList<>();
    for (int seed = 0; seed < 10; seed++) {
      curved.add(
          compare(
                  MadeUp.benchmarks(seed, shift -> MadeUp.truth(0.6, 120, shift)),
                  LINEAR,
                  DISCOUNTING)
              .differences()
              .get(0)
              .verdict());
      straight.add(
          compare(MadeUp.benchmarks(seed, shift -> 0.2 * shift), LINEAR, DISCOUNTING)
              .differences()
              .get(0)
              .verdict());
    }
    System.out.println(curved + " " + straight);
    assertThat(curved)
        .doesNotContain("linear")
        .filteredOn("discounting"::equals)
        .hasSizeGreaterThan(7);
    assertThat(straight).filteredOn("discounting"::equals).hasSizeLessThan(2);
  }

  @Test
  void twinsCannotBeToldApartAndAModelWithoutParametersIsScoredAsItIs() {
    List<Benchmark> some = MadeUp.benchmarks(3, shift -> 0.2 * shift).subList(0, 3);
    assertThat(compare(some, LINEAR, LINEAR.called("twin")).toString())
        .contains("we cannot tell whether linear or twin predicts better");
    Compared result = compare(some, MadeUp.responding("deaf", brain -> shift -> 0), LINEAR);
    assertThat(result.rows().subList(0, 3))
        .allMatch(row -> row.parameters() == 0 && row.fitted() == row.leftOut());
    assertThatThrownBy(() -> compare(some, LINEAR)).hasMessageContaining("two models");
    assertThatThrownBy(() -> compare(some.subList(0, 1), LINEAR, DISCOUNTING))
        .hasMessageContaining("so that one can be left out");
  }

  @Test
  void aModelDoesNotLoseBecauseItsSearchWentAstray() {
    Candidate needle =
        MadeUp.responding(
            "needle",
            brain -> {
              double gain = brain.parameter("gain", 0.2);
              brain.fitBetween("gain", 1e-6, 1);
              return shift -> gain == 0.2 ? gain * shift : 0;
            });
    Compared result =
        compare(MadeUp.benchmarks(3, shift -> 0.2 * shift).subList(3, 8), needle, LINEAR);
    assertThat(result.differences().get(0).low()).isPositive();
    assertThat(result.toString()).contains("we cannot tell", "did not find the best fit of needle");
  }

  @Test
  void oneBenchmarkIsDividedOnlyIfItsNumbersAreFromDifferentBirds() {
    assertThatThrownBy(
            () -> compare(List.of(MadeUp.benchmark(100, false, 2, 9, 9, 9)), LINEAR, DISCOUNTING))
        .hasMessageContainingAll("may come from the same birds", "differentBirds()");
    assertThat(compare(List.of(MadeUp.benchmark(100, 2, 9, 12, 7)), LINEAR, DISCOUNTING).toString())
        .contains("On 3 parts of shift100", "cannot tell");
  }

  @Test
  void aLabsCurveTellsABirdThatForgetsFromOneThatDoesNot() {
    Experiment bird =
        Fixtures.settings(
            "learner=leaky; dt=50 ms; calendar.day=100; days=1; learner.rate=0.004; learner.leak=0.004; learner.width=1000; phase.2.days=12; phase.2.feedback.shift=200");
    SortedMap<Integer, Double> means =
        Track.of(LAB.run(bird)).dailyMeans(PitchUnit.CENTS).tailMap(1);
    MeasuredCurve curve =
        MeasuredCurve.of(
                means.keySet().stream().mapToDouble(day -> day).toArray(),
                means.values().stream().mapToDouble(mean -> mean).toArray())
            .pitchByDay(PitchUnit.CENTS);
    Key<Object> rate = Learners.parameter("rate");
    CurveFit forgets =
        CurveFit.of(bird, curve)
            .vary(rate, 1e-4, 0.02)
            .vary(Learners.parameter("leak"), 1e-4, 0.02);
    Comparison models =
        Comparison.of("forgets", forgets)
            .and("keeps", CurveFit.of(bird.with("learner.leak", "0"), curve).vary(rate, 1e-4, 0.02))
            .assuming(MadeUp.WIDTH);
    assertThat(models.run(LAB).toString())
        .contains("6 stretches of the curve", "forgets predicts better than keeps");
    assertThatThrownBy(
            () ->
                models.and(
                    "other",
                    CurveFit.of(bird, MeasuredCurve.of(new double[] {1, 2}, new double[] {1, 2}))))
        .hasMessageContaining("other data");
  }
}
