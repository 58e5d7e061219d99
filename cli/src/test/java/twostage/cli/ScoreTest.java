package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import twostage.dsl.ScriptHost;
import twostage.lab.Lab;
import twostage.score.Candidate;
import twostage.score.Point;
import twostage.score.Score;
import twostage.score.Scoreboard;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Learners;

class ScoreTest extends InProcess {
  private static final String OWN =
      """
      benchmark("small-shift") {
          source("<b>Our</b> lab"); standing("provisional")
          observations(file("ours.csv"))
          val shifted = underHeadphones.thenDays(2) { feedback { shift = 80 } }
          for (day in 1..2) predict(x = day) { -shifted.mean(day) }
      }
      val brittle = learnerOf("brittle") {
          can(SHIFT, NOISE, SILENCE)
          val rate = parameter("rate", 0.0003); val unused = parameter("unused", 1)
          val m = state("m"); val motor = draws("motor"); val silent = tutorIsSilent()
          sing { check(!silent) { "no voice" }; steady(m[0] + 40 * motor.normal()) }
          learn { m[0] -= it.penalty() * (1 + abs(m[0])) + rate * it.meanError() }
      }
      """;

  @BeforeEach
  void install() {
    System.setProperty("twostage.install", "..");
  }

  private static List<String> differing(String... assignments) {
    Scoring all = Scoring.of(Learners.basalGanglia).set(assignments);
    return (assignments.length == 0
            ? all
            : all.only("covert", "consolidation", "headphones", "staircase").birds(4))
        .run(Lab.standard().withoutStore()).scores().stream()
            .filter(score -> score.verdict() == Score.Verdict.DIFFERS)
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
  void aUsersLearnerAndBenchmarkTakeOneFileAndAFailureStaysInItsCell() throws IOException {
    write("own.exp.kts", OWN);
    write("ours.csv", "x;value;se\n1;30,5;2\n2;61;2\n");
    Ended ended =
        ok(
            "score",
            "@own.exp.kts",
            "leaky",
            "still",
            "--birds=2",
            "--only=variability,return,small-shift",
            "--out=@a",
            "--store=@store");
    assertThat(read("a/scores.csv"))
        .startsWith(
            "learner,benchmark,version,standing,z,limit,verdict,fitted,reason,low,high,group\n")
        .containsPattern(
            "brittle,variability,2,[^,]+,,1.73\\d+,differs,false,.*own.exp.kts:11: .* rendition 2000, in sing: .*no voice")
        .containsPattern("brittle,return,.*,differs,false,the bird of seed 1 diverged")
        .containsPattern("leaky,return,.*,not applicable,false,it lacks the ability NOISE")
        .containsPattern("still,return,.*,differs,false,\"training moved pitch by .* under 10");
    assertThat(read("a/predictions.csv"))
        .startsWith("learner,benchmark,condition,x,value,se\n")
        .contains("brittle,small-shift,,2,");
    assertThat(ended.out()).contains("small-shift †", "0 of 3");
    assertThat(read("a/report.html"))
        .contains("&lt;b&gt;Our", "do not contradict", "small-shift (provisional)");
    assertThat(folder.resolve("a").toFile().list())
        .contains("board.png", "small-shift.pdf", "return.svg");

    // The birds' numbers are those of a rate of 0.001.
    String[] fit = {
      "score",
      "@own.exp.kts",
      "--fit",
      "--only=small-shift",
      "--birds=2",
      "--evaluations=240",
      "--out=@b",
      "--store=@store"
    };
    String first = ok(fit).out();
    assertThat(first)
        .containsPattern("learner.unused = .*the data leave it open")
        .containsPattern("agrees \\d\\.\\d\\*");
    assertThat(
            Experiment.fromFile(folder.resolve("b/brittle.properties"))
                .number(Learners.parameter("rate")))
        .isCloseTo(0.001, within(0.0001));
    assertThat(folder.resolve("store/fits").toFile().list()).hasSize(2);
    assertThat(ok(fit).out()).isEqualTo(first);
    write("bench.exp.kts", OWN.substring(0, OWN.indexOf("val brittle")));
    ok(
        "score",
        "@b/brittle.properties",
        "@bench.exp.kts",
        "--only=small-shift",
        "--birds=2",
        "--out=@c");
    assertThat(read("c/scores.csv")).isEqualTo(read("b/scores.csv")).contains("agrees,true");

    for (Map.Entry<String, String> bad :
        Map.of(
                "x,value,se\n1,30,0\n",
                "ours.csv:2: se is 0",
                "x,value,se\n1,30,2\n3,30,2\n",
                "ours.csv:3: the benchmark small-shift has no prediction for x = 3",
                "x,value,se\n1,30,\n",
                "ours.csv:2: se is empty",
                "x,value,se\n03-Jan,30,2\n",
                "ours.csv:2: x is '03-Jan'",
                "x,value,se\n1,30,2\n1.0,3,2\n",
                "ours.csv:3: small-shift is observed twice",
                "benchmark,x,value,se\nsmall-shift,1,30,2\nsmall-shfit,2,3,2\n",
                "ours.csv:3: no benchmark 'small-shfit' reads this row")
            .entrySet()) {
      write("ours.csv", bad.getKey());
      assertThat(refused("score", "@bench.exp.kts", "--out=@d")).contains(bad.getValue());
    }
    assertThat(refused("score", "--set=learner.efferense=0", "--out=@d"))
        .contains("did you mean learner.efference?");
    assertThat(refused("score", "--set=noise.penalty=3", "--out=@d"))
        .contains("is for the benchmarks to set");
    assertThat(refused("score", "--only=retrun", "--out=@d"))
        .contains("there is no benchmark 'retrun'");
    assertThat(refused("score", "still", "--fit", "--out=@d")).contains("no free parameters");
    assertThat(folder.resolve("d")).doesNotExist();
  }

  @Tag("slow")
  @Test
  void reinforcementIsTheAdultOfTheBirdsScripts() {
    assertThat(Candidate.reinforcement().experiment())
        .isEqualTo(
            new ScriptHost().load(Path.of("../figures/birds/adult.exp.kts")).experiment("adult"));
  }
}
