package twostage.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import twostage.Fixtures;
import twostage.InputException;
import twostage.learners.Ability;
import twostage.learners.Draws;
import twostage.learners.Learner;
import twostage.results.ProbeRendition;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Sweep;

class SyllablesAndUnitsTest {
  private static final String TWO =
      "syllable.a.window.from=20 ms; syllable.a.window.to=30 ms; syllable.b.window.from=160 ms; syllable.b.window.to=170 ms; ";
  private static final String REWARDED =
      "model=spiking; dt=1 ms; student.perChannel=6; tutor.rule=reinforcement; tutor.learningRate=0.5";

  @TempDir Path folder;

  private static Result run(String settings) {
    return Fixtures.LAB.run(Fixtures.settings(settings), Recording.ERRORS);
  }

  static Stream<Arguments> birds() {
    return Stream.of(
            "model=rate",
            "plasticity.nonNegative=true",
            "model=spiking; dt=1 ms; student.perChannel=6",
            REWARDED,
            "learner=basalGanglia")
        .flatMap(bird -> Stream.of(Engine.values()).map(engine -> Arguments.of(bird, engine)));
  }

  @ParameterizedTest
  @MethodSource("birds")
  void aNamedSyllableIsTreatedAsTheBirdsOwnWindowIs(String bird, Engine engine) {
    String own =
        "; §window.from=100 ms; §window.to=150 ms; phase.2.renditions=6; phase.2.§feedback.shift=4; probe.p.every=4"
            + (bird.matches(".*(reinforcement|learner).*")
                ? "; phase.2.§noise.penalty=9; phase.2.§noise.escape=down"
                : "");
    Lab lab = Fixtures.LAB.withEngine(engine).withProgress(Progress.SILENT);
    Result expected =
        lab.run(
            Fixtures.settings(bird + "; renditions=3" + own.replace("§", "")), Recording.ERRORS);
    Result named =
        lab.run(
                Fixtures.settings(TWO + bird + "; renditions=3" + own.replace("§", "syllable.c.")),
                Recording.ERRORS)
            .syllable("c");
    assertThat(named.errorValues()).isEqualTo(expected.errorValues());
    assertThat(named.windowMeans()).isEqualTo(expected.windowMeans());
    assertThat(named.probe("p")).isEqualTo(expected.probe("p"));
    assertThat(named.hits()).isEqualTo(expected.hits());
    assertThat(named.experiment()).isEqualTo(expected.experiment());
  }

  @Test
  void twoSyllablesAreTrainedInOppositeDirectionsAndResumeFromTheStore() {
    Experiment e =
        Fixtures.settings(
            TWO
                + "learner=basalGanglia; days=1; phase.2.days=40; phase.2.syllable.a.noise.penalty=1; phase.2.syllable.b.noise.penalty=1; phase.2.syllable.b.noise.escape=down");
    Fixtures.LAB.withStore(folder).run(e);
    Experiment longer = e.with(Keys.days.during(2), 41);
    Result result = Fixtures.LAB.withStore(folder).run(longer);
    assertThat(result.syllable("a").windowChange("phase 2")).isGreaterThan(50);
    assertThat(result.syllable("b").windowChange("phase 2")).isLessThan(-50);
    assertThat(result.syllable("b").windowMeans())
        .isEqualTo(Fixtures.LAB.run(longer).syllable("b").windowMeans());
    assertThat(result.table(Signal.WINDOW).stringColumn("syllable").unique())
        .containsExactlyInAnyOrder("a", "b");
    assertThatThrownBy(() -> result.windowChange("phase 2"))
        .hasMessageContaining("has the syllables a, b; say which is meant");
  }

  @Test
  void hitsAreTheRenditionsInWhichTheLearnerHeardNoise() {
    Learner counting =
        Learner.of(
            "counting",
            brain -> {
              brain.can(Ability.NOISE);
              double[] heardNoise = brain.state("heard");
              Draws draws = brain.draws("motor");
              brain.sing(() -> brain.steady(30 + 40 * draws.normal()));
              brain.learn(heard -> heardNoise[0] = heard.penalty());
            });
    Result result =
        Fixtures.LAB.run(
            Fixtures.settings(
                    "learner=still; days=1; phase.2.days=1; phase.2.noise.penalty=1; phase.3.days=4; phase.3.noise.threshold=1; phase.3.noise.unit=sds")
                .with(Keys.learner, counting),
            Recording.parse("state.heard:all"));
    boolean[] hits = result.hits();
    result
        .recordedState("heard")
        .forEach((r, heard) -> assertThat(hits[r]).isEqualTo(heard.at(0, 0) > 0));
    assertThat(IntStream.range(2000, 6000).filter(r -> hits[r]).count() / 4000.0)
        .isCloseTo(0.841, within(0.03));
  }

  @ParameterizedTest
  @CsvSource({
    "model=rate, cents, 1200",
    "model=rate, percent, 100",
    "learner=leaky, percent, 100",
    "learner=leaky, cents, 1200"
  })
  void anOctaveIsAnOctaveOfEachBirdsOwnBaseline(String bird, String unit, double octave) {
    String start =
        bird
            + "; renditions=200; window.from=100 ms; window.to=150 ms; phase.2.renditions=20; phase.2.feedback.shift=";
    Result relative = run(start + octave + "; phase.2.feedback.unit=" + unit);
    Fixtures.assertClose(
        "means",
        relative.windowMeans(),
        run(start + (bird.startsWith("learner") ? 1200 : relative.windowMean(100, 199)))
            .windowMeans(),
        1e-12);
  }

  @Test
  void runsWithOneSettingAndTwoBaselinesShareNoPast() {
    String rest = "; phase.3.renditions=50; phase.3.feedback.shift=2; phase.3.feedback.unit=sds";
    Experiment early =
        Fixtures.settings("learner=leaky; renditions=100; phase.2.renditions=200" + rest);
    Experiment late =
        Fixtures.settings("learner=leaky; renditions=200; phase.2.renditions=100" + rest);
    List<Result> together = Fixtures.LAB.run(Sweep.of("early", early).or("late", late)).results();
    assertThat(together.get(1).windowMeans())
        .isEqualTo(Fixtures.LAB.run(late).windowMeans())
        .isNotEqualTo(together.get(0).windowMeans());
  }

  @Test
  void daysAreRenditionsWheneverADaysLengthIsGiven() {
    assertThat(Fixtures.settings("days=2; phase.2.days=0.5; calendar.day=300"))
        .isEqualTo(Fixtures.settings("calendar.day=300; renditions=600; phase.2.renditions=150"));
    assertThat(
            Fixtures.settings("days=2; renditions=7; calendar.day=300")
                .followedByDays("more", 2, e -> e)
                .with(Keys.calendar.day, 10)
                .totalRenditions())
        .isEqualTo(27);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "feedback.shift=1; feedback.unit=cents | can be used only in a later phase",
        "phase.2.renditions=2; phase.2.window.to=50 ms; phase.2.feedback.shift=1; phase.2.feedback.unit=cents | which has another window",
        "learner=leaky; learner.noise=0; phase.2.renditions=2; phase.2.feedback.shift=1; phase.2.feedback.unit=sds | the baseline does not vary",
        "calendar.baseline=2 | is no phase",
        "syllable.a.feedback.shift=1 | is for a syllable without a window",
        "phase.2.renditions=2; phase.2.syllable.x.feedback.shift=1 | a syllable that the bird does not have",
        "syllable.a.tutor.gain=1 | is of the whole bird",
        "syllable.a.window.from=0 ms; syllable.a.window.to=9 ms; syllable.a.noise.penalty=1 | syllable.a.noise.penalty = 1"
      })
  void whatCannotBeMeantIsRefused(String settings, String message) {
    assertThatThrownBy(() -> run(settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLateProbeTestsOnlyFromThenOnAndSharesThePastBefore() {
    Experiment plain =
        Fixtures.settings(
            "learner=basalGanglia; renditions=100; phase.2.renditions=100; phase.2.noise.penalty=1");
    Experiment probed = plain.with("probe.late.every", "40").with("probe.late.from", "110");
    RunPlan plan = new RunPlan(Fixtures.LAB.withThreads(1));
    Result shared = plan.results(List.of(plain, probed), Recording.ERRORS).get(1);
    assertThat(shared.probe("late"))
        .isEqualTo(Fixtures.LAB.run(probed).probe("late"))
        .extracting(ProbeRendition::rendition)
        .containsExactly(110, 150, 190, 200);
    assertThat(plan.performed.get()).isEqualTo(300);
  }
}
