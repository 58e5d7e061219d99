package twostage.internal.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.Fixtures;
import twostage.InputException;
import twostage.internal.numerics.CountedDraws;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.learners.Ability;
import twostage.learners.Brain;
import twostage.learners.Draws;
import twostage.learners.Learner;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.SettingsFile;
import twostage.settings.Sweep;

class LearnersTest {
  private static final String TRAINED =
      "learner=basalGanglia; renditions=40; phase.2.renditions=40; phase.2.noise.penalty=1; probe.p.every=20; probe.p.tutor.state=silent";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "learner=leaky; learner.rat=1 | learner.rat = 1 is no parameter of the learner leaky; did you mean learner.rate?",
        "learner=still; phase.2.renditions=3; phase.2.learner.rate=1 | is no parameter of the learner still; it has none (in phase 2)",
        "learner=leaky; noise.penalty=1 | noise.penalty = 1 needs the ability NOISE, which the learner leaky lacks; it has SHIFT, DEAFEN, CHANNELS",
        "learner=bayesian; feedback.deaf=true | needs the ability DEAFEN",
        "learner=leaky; probe.p.every=9; probe.p.tutor.state=blocked | needs the ability BLOCK",
        "learner=bayesian; program.target=fiveChannels | needs the ability CHANNELS",
        "learner=basalGanglia; learner.traceTau=64 | is a time; give it with its unit",
        "learner=basalGanglia; learner.width=64 ms | is no time",
        "learner=basalGanglia; learner.habit=0.5 | learner.habit = 0.5 must be 1 or more",
        "learner=leaky; plasticity.alpha=1 | is a setting of the rate or spiking model only",
        "learner.rate=1 | is a parameter of a learner",
        "learner=leeky | did you mean leaky?",
        "learner=leaky; phase.2.learner=still | a phase cannot change learner"
      })
  void settingsThatALearnerCannotFollowAreRefused(String settings, String message) {
    assertThatThrownBy(() -> Fixtures.LAB.run(Fixtures.settings(settings)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSettingsFileHasALearnerInPlaceOfAModel() throws IOException {
    Experiment e = Fixtures.settings(TRAINED + "; phase.2.learner.traceTau=0.1 s");
    String text = SettingsFile.text(e, Map.of());
    assertThat(text)
        .startsWith("learner = basalGanglia\n")
        .contains("learner.habit = 8300\n", "phase.2.learner.traceTau = 100 ms\n")
        .doesNotContain("model");
    assertThat(Experiment.fromFile(Files.writeString(folder.resolve("a.properties"), text)))
        .isEqualTo(e);
    assertThatThrownBy(
            () ->
                Experiment.fromFile(
                    Files.writeString(folder.resolve("b.properties"), "model = rate\n" + text)))
        .hasMessageContaining("b.properties:2: learner takes the place of model");
  }

  @Test
  void aParameterFromTheCommandLineReachesTheLearnersThatHaveIt() {
    Session session =
        Session.in(
            Fixtures.LAB, new Overrides(List.of("learner.leak=0.5", "learner=leaky"), false));
    assertThat(
            session
                .adjusted(Experiment.learnerModel(Learners.still))
                .number(Learners.parameter("leak")))
        .isEqualTo(0.5);
    assertThat(session.adjusted(Experiment.rateModel())).isEqualTo(Experiment.rateModel());
    Sweep both =
        Sweep.of(Experiment.learnerModel(Learners.still))
            .vary(Keys.learner, List.of(Learners.leaky));
    assertThat(
            Session.in(Fixtures.LAB, new Overrides(List.of("learner.leak=0.5"), false))
                .adjusted(both)
                .experiments()
                .get(0)
                .number(Learners.parameter("leak")))
        .isEqualTo(0.5);
  }

  @Test
  void statesAreStoredAndGoOnFromAStoredPast() {
    Experiment first = Fixtures.settings(TRAINED + "; renditions=20000; probe.p.every=5000");
    Experiment longer = first.followedBy("more", 30, phase -> phase);
    Recording recording =
        Recording.parse("state.tutor:every1000,last:9-11 state.pitchSplit:every500");
    Lab lab = Fixtures.LAB.withStore(folder);
    lab.run(first, recording);
    Result expected = Fixtures.LAB.run(longer, recording);
    for (int simulated = 1; simulated >= 0; simulated--) {
      Session session = Session.in(lab);
      Result result = session.result(longer, recording);
      assertThat(session.simulated()).isEqualTo(simulated);
      assertThat(result.recordedState("tutor"))
          .hasSize(22)
          .isEqualTo(expected.recordedState("tutor"));
      assertThat(result.recordedState("pitchSplit"))
          .isEqualTo(expected.recordedState("pitchSplit"));
      assertThat(result.windowMeans()).isEqualTo(expected.windowMeans());
    }
    assertThat(expected.state("tutor").intColumn("index").unique())
        .containsExactlyInAnyOrder(9, 10, 11);
    assertThatThrownBy(() -> lab.run(first, Recording.parse("state.bias")))
        .hasMessageContaining(
            "has no state 'bias' to record or draw; it has: expected, student, tutor, usual, pitchSplit");
  }

  @ParameterizedTest
  @CsvSource({
    "active, flat",
    "silent, flat",
    "blocked, flat",
    "neutral, flat",
    "active, fiveChannels"
  })
  void theSplitOfBasalGangliaAddsUpToItsPitch(String state, String target) {
    // In the last phase nothing is random and nothing is learned, so the pitch is its two parts.
    Experiment e =
        Fixtures.settings(
            "learner=basalGanglia; renditions=1000; noise.penalty=1; window.from=100 ms; window.to=110 ms; phase.2.renditions=1; phase.2.learner.exploration=0; phase.2.learner.motorNoise=0; phase.2.learner.tutorRate=0; phase.2.learner.studentRate=0; phase.2.tutor.state=%s; program.target=%s; window.channel=%d"
                .formatted(state, target, target.equals("flat") ? 0 : 1));
    Result run = Fixtures.LAB.run(e, Recording.parse("state.pitchSplit:last"));
    double[] parts = run.recordedState("pitchSplit").get(1000).row(0);
    assertThat(parts[0] + parts[1]).isCloseTo(run.windowMeans()[1000], within(1e-9));
    assertThat(parts[0] > 10).isEqualTo(state.equals("active"));
  }

  @Test
  void aLearnerHearsItsErrorAndTheNoiseLate() {
    Learner listener =
        Learner.of(
            "listener",
            brain -> {
              brain.can(Ability.values());
              double[] e = brain.state("e", brain.heardSteps());
              double[] p = brain.state("p", brain.heardSteps());
              brain.sing(() -> brain.steady(-1));
              brain.learn(
                  heard -> {
                    Arrays.setAll(e, heard::error);
                    Arrays.setAll(p, heard::penalty);
                  });
            });
    Experiment e =
        Fixtures.settings(
                "learner=still; renditions=1; window.from=100 ms; window.to=110 ms; feedback.shift=8; feedback.delay=20 ms; noise.penalty=3; noise.threshold=0; noise.delay=4 ms")
            .with(Keys.learner, listener);
    Result result = Fixtures.LAB.run(e);
    assertThat(result.recordedState("e").get(0).toArray())
        .isEqualTo(
            IntStream.range(0, 300)
                .mapToDouble(n -> n < 10 || n >= 110 ? 0 : n >= 60 && n < 65 ? 7 : -1)
                .toArray());
    assertThat(result.recordedState("p").get(0).toArray())
        .isEqualTo(IntStream.range(0, 300).mapToDouble(n -> n >= 67 && n < 92 ? 3 : 0).toArray());
    Result deaf = Fixtures.LAB.withProgress(Progress.SILENT).run(e.with(Keys.feedback.deaf, true));
    Stream.of("e", "p")
        .forEach(name -> assertThat(deaf.recordedState(name).get(0).toArray()).containsOnly(0));
    assertThat(deaf.errorValues()).containsExactly(1);
  }

  private static Learner failing(
      Consumer<double[]> inLearn, BiFunction<Brain, Double, double[]> song) {
    return Learner.of(
        "mine",
        brain -> {
          double[] count = brain.state("count");
          brain.sing(() -> song.apply(brain, count[0]));
          brain.learn(
              heard -> {
                count[0]++;
                if (count[0] > 70) {
                  inLearn.accept(count);
                }
              });
        });
  }

  @Test
  void aMistakeIsToldWithItsRenditionAndCause() {
    Map.of(
            failing(count -> count[1]++, Brain::steady),
            "mine (seed 1) failed in rendition 70, in learn: ArrayIndexOutOfBoundsException",
            failing(count -> count[0] = Double.NaN, Brain::steady),
            "has made its state count[0] NaN by the end of rendition 70",
            failing(count -> count[0] = Double.NaN, (brain, count) -> brain.steady(1)),
            "has made its state count[0] NaN by the end of rendition 128",
            failing(count -> {}, (brain, count) -> brain.steady(1 / (count - 5))),
            "failed in rendition 5: sing gives Infinity at step 0",
            failing(count -> {}, (brain, count) -> new double[] {count}),
            "failed in rendition 0: sing gives 1 number, where the program needs 100",
            failing(count -> {}, (brain, count) -> brain.state("late", 3)),
            "in sing: state is called within a rendition",
            failing(count -> {}, (brain, count) -> brain.state("late")),
            "in sing: there is no state 'late'; there are: count")
        .forEach(
            (learner, message) -> {
              assertThatThrownBy(() -> Fixtures.LAB.run(Experiment.learnerModel(learner)))
                  .isInstanceOf(InputException.class)
                  .hasMessageContaining(message);
              assertThatThrownBy(() -> Lab.check(learner)).hasMessageContaining(message);
            });
  }

  @Test
  void aSongThatExplodesHasDivergedAndOneThatStartsOnTargetHasNot() {
    assertThat(
            Fixtures.LAB
                .run(Experiment.learnerModel(failing(count -> count[0] *= 10, Brain::steady)))
                .diverged())
        .isTrue();
    assertThat(
            Fixtures.LAB
                .run(Experiment.learnerModel(failing(count -> {}, Brain::steady)))
                .renditions())
        .isEqualTo(250);
  }

  @Test
  void stateOutsideTheBirdIsRefusedBeforeAnythingRuns() {
    double[] shared = {0};
    Random unseeded = new Random();
    Map.<Learner.Recipe, String>of(
            brain -> brain.sing(() -> brain.steady(unseeded.nextGaussian())),
                "gives other numbers each time with one seed",
            brain -> {
                  shared[0] = 0;
                  brain.sing(() -> brain.steady(shared[0]));
                  brain.learn(heard -> shared[0]++);
                },
                "when another bird sings beside it",
            brain -> {
                  double[] own = {0};
                  brain.sing(() -> brain.steady(own[0] < 1000 ? 0 : 1));
                  brain.learn(heard -> own[0]++);
                },
                "remembers something outside its state")
        .forEach(
            (recipe, message) -> {
              assertThatThrownBy(() -> Lab.check(Learner.of("mine", recipe)))
                  .hasMessageContaining(message);
              assertThatThrownBy(
                      () ->
                          Session.in(Fixtures.LAB)
                              .plan(
                                  Experiment.learnerModel(Learner.of("mine", recipe)),
                                  Recording.ERRORS))
                  .hasMessageContaining(message);
            });
    Learners.builtInLearners()
        .forEach(
            learner ->
                assertThat(Lab.check(learner)).contains("no memory outside its state was found"));
  }

  /** A learner that hands each error to a memory of its own, which its song does not show. */
  private static <T> Learner remembering(Supplier<T> start, BiConsumer<T, Double> change) {
    return Learner.of(
        "mine",
        brain -> {
          T memory = start.get();
          Draws motor = brain.draws("motor");
          brain.sing(() -> brain.steady(motor.normal()));
          brain.learn(heard -> change.accept(memory, heard.meanError()));
        });
  }

  @Test
  void memoryOutsideTheStateIsRefusedBeforeTheSongShowsIt() {
    class Tally {
      int count;
    }
    Map.of(
            remembering(ArrayList<Double>::new, List::add), "a variable",
            remembering(() -> new double[2][1], (sum, e) -> sum[1][0] += e), "a variable",
            remembering(HashMap<String, Double>::new, (sums, e) -> sums.merge("e", e, Double::sum)),
                "a variable",
            remembering(AtomicInteger::new, (count, e) -> count.incrementAndGet()), "a variable",
            remembering(Tally::new, (tally, e) -> tally.count++), "'count'")
        .forEach(
            (learner, name) ->
                assertThatThrownBy(() -> Lab.check(learner))
                    .hasMessageContaining(
                        "the learner mine keeps " + name + " from one rendition to the next"));
    assertThat(Lab.check(remembering(() -> new double[1], (last, e) -> last[0] = e)))
        .contains("no memory");
  }

  @Test
  void aLearnerWhoseCodeCannotBeReadIsNotStoredAndThatIsSaid() {
    List<String> warnings = new ArrayList<>();
    Lab lab =
        Fixtures.LAB
            .withStore(folder)
            .withProgress(
                new Progress() {
                  @Override
                  public void warn(String message) {
                    warnings.add(message);
                  }
                });
    for (int pitch : new int[] {1, 2}) {
      assertThat(
              lab.run(
                      Experiment.learnerModel(
                              Learner.of("mine", brain -> brain.sing(() -> brain.steady(pitch))))
                          .seeds(2))
                  .results())
          .allMatch(run -> run.finalError() == pitch);
    }
    assertThat(warnings)
        .hasSize(2)
        .allMatch(text -> text.startsWith("the runs of the learner mine are not stored"));
  }

  @Test
  void drawsAreStandardNormalAndIndependent() {
    CountedDraws draws = new CountedDraws(1, "tutor");
    double[] all = new double[400_000];
    double[] some = new double[100];
    for (int r = 0; r < 4000; r++) {
      draws.start(r, 0);
      draws.normals(some);
      System.arraycopy(some, 0, all, 100 * r, 100);
    }
    org.apache.commons.math3.distribution.NormalDistribution normal =
        new org.apache.commons.math3.distribution.NormalDistribution();
    for (double x : new double[] {-4, -3.7, -3, -2, -1, -0.2, 0, 0.5, 1.5, 2.5, 3.7}) {
      double p = normal.cumulativeProbability(x);
      assertThat((double) DoubleStream.of(all).filter(z -> z < x).count())
          .isCloseTo(p * all.length, within(4 * Math.sqrt(all.length * p * (1 - p))));
    }
    for (int lag : new int[] {1, 2, 99, 100, 101}) {
      assertThat(
              IntStream.range(lag, all.length)
                  .mapToDouble(k -> all[k] * all[k - lag])
                  .average()
                  .orElseThrow())
          .isCloseTo(0, within(4 / Math.sqrt(all.length)));
    }
    draws.start(3999, 0);
    assertThat(DoubleStream.generate(draws::normal).limit(100).toArray()).isEqualTo(some);
  }
}
