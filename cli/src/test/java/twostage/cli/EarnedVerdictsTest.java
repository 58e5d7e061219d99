package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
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
import twostage.base.Scripts;
import twostage.dsl.ScriptHost;
import twostage.lab.Lab;
import twostage.learners.Ability;
import twostage.learners.Draws;
import twostage.learners.Learner;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Score;
import twostage.score.Scoreboard;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;

/** A verdict comes from what the treatment did to a model, and from nothing else. */
class EarnedVerdictsTest extends InProcess {
  private static final Lab LAB = Lab.standard().withoutStore();

  @BeforeAll
  static void findTheBenchmarks() {
    System.setProperty("twostage.install", "..");
  }

  private Scoring scoring(String script) {
    return Scoring.of(Candidate.named(folder.resolve(script).toString()), List.of());
  }

  @Tag("slow")
  @Test
  void modelsThatNeverLearnDiffer() throws IOException {
    fault("never-learns");
    assertThat(
            scoring("ageing.exp.kts").only("headphones", "staircase", "spread").run(LAB).scores())
        .extracting(Score::verdict)
        .containsOnly(Score.Verdict.DIFFERS)
        .hasSize(3);
    Score sharp = scoring("sharp.exp.kts").only("consolidation").run(LAB).scores().get(0);
    assertThat(sharp.verdict()).isEqualTo(Score.Verdict.DIFFERS);
    assertThat(sharp.reason()).contains("training moved pitch by 0", "under 10");
    assertThat(scoring("loud.exp.kts").only("drift").run(LAB).scores().get(0).verdict())
        .isEqualTo(Score.Verdict.DIFFERS);
    List<Score.Prediction> sticky =
        scoring("sticky.exp.kts").only("variability").run(LAB).scores().get(0).predictions();
    assertThat(sticky.get(0).value()).isCloseTo(40.3, within(1.0));
    assertThat(sticky.get(1).value()).isCloseTo(0.618, within(0.001));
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
                    .mapToObj(EarnedVerdictsTest::neverListening)
                    .toArray(Learner[]::new))
            .birds(2);
    String[] learning =
        all.groups().get("learning").stream().map(Benchmark::name).toArray(String[]::new);
    assertThat(all.only(learning).run(LAB).scores())
        .hasSize(6 * 12)
        .extracting(Score::verdict)
        .containsOnly(Score.Verdict.DIFFERS);
  }

  @Test
  void aTreatmentThatCanDoNothingIsRefusedWithItsLine() throws IOException {
    fault("idle-treatment");
    assertThat(refused("score", "@b.exp.kts", "basalGanglia", "--only=toolate", "--out=@out"))
        .contains("b.exp.kts:3:", "is never felt", "after the rendition");
    assertThat(refused("score", "@b.exp.kts", "basalGanglia", "--only=nopenalty", "--out=@out"))
        .contains("b.exp.kts:7:", "noise.penalty");
  }

  @Test
  void aMistakeInTheSettingsIsNoVerdict() {

    assertThat(refused("score", "basalGanglia", "--only=return", "--set=dt=25ms", "--out=@out"))
        .contains("dt");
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
  void theMarkOfAFitStaysWithItsSettings() throws IOException {
    fault("fitted-marks");
    assertThat(refused("score", "@typo.exp.kts", "--out=@out"))
        .contains("'headphone', which is no benchmark; did you mean headphones?");
    ok(
        "score",
        "@c.exp.kts",
        "--only=headphones",
        "--fit",
        "--birds=1",
        "--evaluations=12",
        "--out=@fit",
        "--store=@store");
    ok("run", "@fit/c.properties", "--out=@run", "--store=@store");
    String[] again = {
      "score", "@run/settings.properties", "--only=headphones", "--birds=1", "--out=@again"
    };
    assertThat(ok(again).out()).contains("*").doesNotContain("changed");
    write(
        "run/settings.properties",
        read("run/settings.properties")
            .replaceFirst("(?m)^learner.rate *=.*", "learner.rate = 0.001"));
    ok(again);
    assertThat(read("again/scores.csv")).contains("changed since its fit: learner.rate");
  }

  @Test
  void aBenchmarkTrainsOneSyllableAndMeasuresAnother() throws IOException {
    write(
        "neighbours.exp.kts",
        """
        benchmark("neighbours") {
            source("made up"); standing("made up")
            val birds = baseline.thenDays(1) {
                syllable("a") { window { from = 40.ms; to = 50.ms }; noise { penalty = 1 } }
                syllable("b") { window { from = 160.ms; to = 170.ms } }
            }
            for (name in listOf("a", "b")) { observed(name, value = 0, se = 5); predict(name) { birds.syllable(name).mean(1) } }
        }
        """);
    Scoring scoring =
        Scoring.of(
            List.of(Candidate.of(Learners.basalGanglia)),
            Scripts.read(folder.resolve("neighbours.exp.kts"), Benchmark.class));
    List<Score.Prediction> moved =
        scoring.only("neighbours").birds(2).run(LAB).scores().get(0).predictions();
    assertThat(moved.get(0).value()).isGreaterThan(10);
    assertThat(Math.abs(moved.get(1).value())).isLessThan(moved.get(0).value() / 3);
    fault("two-syllables");
    ok("score", "@b.exp.kts", "basalGanglia", "--only=generalisation", "--birds=1", "--out=@out");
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
