package twostage.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import twostage.lab.Lab;
import twostage.learners.Ability;
import twostage.learners.Draws;
import twostage.learners.Learner;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Point;
import twostage.score.Score;
import twostage.score.Scoreboard;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;

/** What the benchmarks that come with twostage say of models whose verdicts are known. */
class BuiltInBenchmarksTest {
  private static final Lab LAB = Lab.standard().withoutStore();

  @BeforeAll
  static void findTheBenchmarks() {
    System.setProperty("twostage.install", "..");
  }

  private static List<String> differing(String... assignments) {
    Scoring all = Scoring.of(Learners.basalGanglia).set(assignments);
    return (assignments.length == 0
            ? all
            : all.only("covert", "consolidation", "headphones", "staircase").birds(4))
        .run(Lab.standard().withoutStore()).scores().stream()
            .filter(score -> score.verdict() == Score.Agreement.DIFFERS)
            .map(score -> score.benchmark().name())
            .toList();
  }

  @Tag("slow")
  @Test
  void basalGangliaAgreesOnNineAndEachPartEarnsItsBenchmark() {
    assertThat(differing())
        .containsExactlyInAnyOrder(
            "variability",
            "deaf-return",
            "drift",
            "spread",
            "deaf-trained",
            "tails",
            "correlation");
    assertThat(differing("learner.efference=0")).contains("covert").doesNotContain("headphones");
    assertThat(differing("learner.studentRate=0"))
        .contains("consolidation")
        .doesNotContain("covert");
    assertThat(differing("learner.habit=1e12")).contains("staircase").doesNotContain("covert");
    assertThat(differing("learner.body=0")).contains("headphones").doesNotContain("covert");
  }

  /** The manual's board is a quotation, and must stay true. */
  @Tag("slow")
  @Test
  void theBoardIsTheManualsAndNearTheSecondImplementations() throws IOException {
    Lab lab = Lab.standard().withoutStore();
    Scoreboard board = Scoring.of(Learners.basalGanglia, Learners.songbird).run(lab);
    assertThat(Files.readString(Path.of("../docs/scoreboard.md")))
        .contains(
            board
                .toString()
                .lines()
                .takeWhile(line -> !line.startsWith("The number"))
                .collect(Collectors.joining("\n")));
    Map.of(
            Learners.perturbation,
            "2 of 16",
            Learners.leaky,
            "2 of 6",
            Learners.bayesian,
            "3 of 6",
            Learners.still,
            "0 of 16")
        .forEach(
            (learner, tally) ->
                assertThat(Scoring.of(learner).run(lab).tally(Candidate.of(learner)))
                    .isEqualTo(tally));
    for (String line :
        Files.readAllLines(Path.of("src/test/resources/trial-predictions.csv")).stream()
            .skip(1)
            .toList()) {
      String[] row = line.split(",", -1);
      Score score = board.cell("basalGanglia", row[0]);
      Score.Prediction ours =
          score.predictions().stream()
              .filter(one -> one.point().equals(new Point(row[1], row[2])))
              .findFirst()
              .orElseThrow();
      // The trial's birds have other random numbers, and its values have three digits.
      assertThat(ours.value())
          .as(line)
          .isCloseTo(
              Double.parseDouble(row[3]),
              within(6 * ours.se() + 0.005 * Math.abs(ours.value()) + 1e-9));
    }
  }

  @Tag("slow")
  @Test
  void reinforcementIsTheAdultOfTheBirdsScripts() {
    assertThat(Candidate.reinforcement().experiment())
        .isEqualTo(
            new ScriptHost().load(Path.of("../figures/birds/adult.exp.kts")).experiment("adult"));
  }

  /**
   * It sags, jumps overnight, grows noisier, and changes with its tutor's state and with deafness.
   */
  private static Learner neverListening(long seed) {
    double[] knob = new Random(seed).doubles(6, -1, 1).toArray();
    return Learner.of(
        "unhearing" + seed,
        brain -> {
          brain.can(Ability.values());
          double[] pitch = brain.state("pitch");
          Draws motor = brain.draws("motor");
          double gain = brain.tutorIsSilent() || brain.tutorIsBlocked() ? 0.7 + 0.2 * knob[0] : 1;
          brain.sing(
              () ->
                  brain.steady(
                      gain
                          * (120 * knob[1]
                              + pitch[0]
                              + 40 * (1 + Math.abs(knob[2]) * brain.age() / 30) * motor.normal())));
          brain.learn(heard -> pitch[0] += 0.03 * knob[3] + (brain.hears() ? 0 : 0.03 * knob[4]));
          brain.night(() -> pitch[0] += 30 * knob[5] * motor.normal());
        });
  }

  @Tag("slow")
  @Test
  void aModelThatNeverListensAgreesOnNothingInLearning() {
    Scoring all =
        Scoring.of(
                LongStream.range(0, 6)
                    .mapToObj(BuiltInBenchmarksTest::neverListening)
                    .toArray(Learner[]::new))
            .birds(2);
    String[] learning =
        all.groups().get("learning").stream().map(Benchmark::name).toArray(String[]::new);
    assertThat(all.only(learning).run(LAB).scores())
        .hasSize(6 * 12)
        .extracting(Score::verdict)
        .containsOnly(Score.Agreement.DIFFERS);
  }

  @Tag("slow")
  @Test
  void aVerdictThatOtherBirdsCouldTurnIsClose() {
    BiFunction<Scoring, Integer, Score> scored =
        (scoring, seed) -> scoring.set("seed=" + seed).run(LAB).scores().get(0);
    Scoring near = Scoring.of(Learners.songbird).only("deaf-return");
    List<Score> turned = List.of(scored.apply(near, 1), scored.apply(near, 25));
    assertThat(turned.get(0).verdict()).isNotEqualTo(turned.get(1).verdict());
    for (Score score : turned) {
      assertThat(score.benchmark().limit()).isBetween(score.low(), score.high());
      assertThat(score.toString()).endsWith("close");
    }
    // Without a bias, the control takes away all luck, so this narrow miss is a sure one.
    Scoring sure = Scoring.of(Learners.perturbation).only("reversed-bias");
    assertThat(List.of(scored.apply(sure, 1).toString(), scored.apply(sure, 9).toString()))
        .containsOnly("differs 1.7");
    assertThat(
            Scoring.of(Learners.basalGanglia)
                .only("deaf-trained")
                .run(LAB)
                .scores()
                .get(0)
                .isClose())
        .isFalse();
  }

  @Tag("slow")
  @Test
  void theNeuronsOfFigure6BAreTheReferences() {
    // The reference is of the adult that is scored, which has sung 8,000 of the figure's 10,000
    // renditions.
    Experiment circuit =
        new ScriptHost()
            .load(Path.of("../figures/paper/figure6.exp.kts"))
            .experiment("rewarded")
            .with(Keys.renditions, 8000);
    Scoreboard board =
        Scoring.of(List.of(Candidate.of("6B", circuit), Candidate.of(Learners.still)), List.of())
            .only("synapses", "ra-firing")
            .birds(2)
            .run(LAB);
    // The reference is the bird of seed 1, which is what remains without the second.
    Map<String, Double> values =
        board.scores().stream()
            .flatMap(score -> score.withoutEach().stream().skip(1).flatMap(List::stream))
            .collect(
                Collectors.toMap(
                    one -> one.point().condition() + " " + one.point().x(),
                    Score.Prediction::value));
    Map.of(
            "number adult",
            0.36,
            "strength adult",
            2.65,
            "rate in bursts juvenile",
            120.0,
            "rate in bursts adult",
            380.0,
            "burst length juvenile",
            41.0,
            "burst length adult",
            85.0)
        .forEach(
            (name, expected) ->
                assertThat(values.get(name))
                    .as(name + " of " + values)
                    .isCloseTo(expected, withinPercentage(5)));
    assertThat(board.cell("still", "ra-firing").reason()).isEqualTo("it has no student spikes");
  }
}
