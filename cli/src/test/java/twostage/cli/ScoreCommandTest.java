package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import twostage.lab.Lab;
import twostage.score.Candidate;
import twostage.score.Score;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Learners;

/** Users' own learners and benchmarks, from their scripts to the files of a scoring. */
class ScoreCommandTest extends InProcess {
  private static final Lab LAB = Lab.standard().withoutStore();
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
        .containsOnly(Score.Agreement.DIFFERS)
        .hasSize(3);
    Score sharp = scoring("sharp.exp.kts").only("consolidation").run(LAB).scores().get(0);
    assertThat(sharp.verdict()).isEqualTo(Score.Agreement.DIFFERS);
    assertThat(sharp.reason()).contains("training moved pitch by 0", "under 10");
    assertThat(scoring("loud.exp.kts").only("drift").run(LAB).scores().get(0).verdict())
        .isEqualTo(Score.Agreement.DIFFERS);
    List<Score.Prediction> sticky =
        scoring("sticky.exp.kts").only("variability").run(LAB).scores().get(0).predictions();
    assertThat(sticky.get(0).value()).isCloseTo(40.3, within(1.0));
    assertThat(sticky.get(1).value()).isCloseTo(0.618, within(0.001));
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
  void aScriptsBenchmarkMayHaveTwoSyllables() throws IOException {
    fault("two-syllables");
    ok("score", "@b.exp.kts", "basalGanglia", "--only=generalisation", "--birds=1", "--out=@out");
  }
}
