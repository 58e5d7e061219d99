package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** The values and intervals of fits and comparisons, as the commands give them. */
@Tag("slow")
class FitCommandsTest extends InProcess {
  @BeforeEach
  void install() {
    System.setProperty("twostage.install", "..");
  }

  private double cell(String file, String column) {
    return Table.read().csv(folder.resolve(file).toFile()).numberColumn(column).getDouble(0);
  }

  @Test
  void anEditedBenchmarkIsFittedAnew() throws IOException {
    fault("stale-fit");
    String[] fit = {
      "score",
      "@c.exp.kts",
      "@b.exp.kts",
      "--only=own",
      "--fit",
      "--birds=2",
      "--evaluations=60",
      "--store=@st",
      "--out=@out"
    };
    write("b.exp.kts", read("b100.exp.kts"));
    ok(fit);
    assertThat(cell("out/c-fit.csv", "value")).isCloseTo(3.74e-4, within(0.2e-4));
    write("b.exp.kts", read("b300.exp.kts"));
    ok(fit);
    assertThat(cell("out/c-fit.csv", "value")).isCloseTo(1.03e-4, within(0.06e-4));
    // The runs are the same, and only the measure differs.
    write("b.exp.kts", read("b300.exp.kts").replace("mean(2)", "mean(1)"));
    Ended first = ok(fit);
    assertThat(cell("out/c-fit.csv", "value")).isGreaterThan(2e-4);
    Ended again = ok(fit);
    assertThat(again.out()).isEqualTo(first.out());
    assertThat(runs(again)).isPositive().isLessThan(runs(first) / 4);
  }

  private static int runs(Ended ended) {
    return Integer.parseInt(ended.err().replaceFirst("(?s).*?(\\d+) runs: .*", "$1"));
  }

  @Test
  void aBoundOfZeroDoesNotLeaveAKnownValueOpen() throws IOException {
    fault("bounds-from-zero");
    assertThat(
            ok(
                    "score",
                    "@z.exp.kts",
                    "--only=staircase",
                    "--fit",
                    "--birds=1",
                    "--store=@st",
                    "--out=@out")
                .out())
        .doesNotContain("open");
    for (String file : List.of("out/fromZero-fit.csv", "out/fromTiny-fit.csv")) {
      assertThat(cell(file, "value")).isCloseTo(7.5e-5, within(0.8e-5));
      assertThat(cell(file, "low")).isBetween(2.5e-5, 5e-5);
      assertThat(cell(file, "high")).isBetween(1.1e-4, 1.6e-4);
    }
  }

  @Test
  void theGainIsThatOnNewBirdsAndLuckyBirdsAreNotEnough() throws IOException {
    fault("fit-to-seeds");
    String said =
        ok(
                "score",
                "@sleeper.exp.kts",
                "--fit",
                "--only=drift,headphones,return,consolidation",
                "--birds=2",
                "--evaluations=100",
                "--store=@st",
                "--out=@out")
            .out();
    assertThat(said).containsPattern("evaluations of (8|32|64) birds");
    double told = cell("out/sleeper-fit.csv", "cost");
    ok(
        "score",
        "@out/sleeper.properties",
        "--only=drift,headphones,return,consolidation",
        "--birds=64",
        "--store=@st",
        "--out=@new");
    assertThat(
            Table.read()
                .csv(folder.resolve("new/scores.csv").toFile())
                .numberColumn("z")
                .sumOfSquares())
        .isCloseTo(told, withinPercentage(35));
  }

  @Test
  void aModelSingsAsOftenAsTheLoggedBirdAndInItsSyllable() throws IOException {
    fault("curve-fit");
    Files.copy(Path.of("../examples/own-log.csv"), folder.resolve("own-log.csv"));
    ok("run", "@day-length.exp.kts", "--store=@st", "--out=@out");
    assertThat(cell("out/noday-parameters.csv", "value")).isCloseTo(0.016, within(0.003));
    assertThat(cell("out/noday-parameters.csv", "score")).isBetween(0.2, 2.0);
    assertThat(refused("run", "@other-syllable.exp.kts", "--store=@st", "--out=@out"))
        .contains("the model has no syllable 'a'", "it has: A");
  }

  @Test
  void negativeDaysCountFromTheOnsetAndALegendGivesTheRangeOfBirds() throws IOException {
    fault("group");
    ok("run", "@negative-days.exp.kts", "--store=@st", "--out=@out");
    assertThat(cell("out/fit-parameters.csv", "value")).isCloseTo(0.02, within(0.003));
    ok("run", "@legend.exp.kts", "--store=@st", "--out=@out");
    assertThat(read("out/six.svg")).containsPattern("\\d(–|&#8211;|&#x2013;)6 birds");
  }

  @Test
  void theCommandComparesAndASeparationSaysHowManyBirdsAreNeeded() throws IOException {
    String said =
        ok(
                "score",
                "leaky",
                "still",
                "--compare",
                "--only=headphones,staircase,covert",
                "--birds=1",
                "--set=learner.noise=40",
                "--assume=learner.noise",
                "--store=@st",
                "--out=@out")
            .out();
    assertThat(said).contains("On 2 benchmarks, each left out of the fit in turn, ");
    assertThat(read("out/comparison.csv"))
        .startsWith(
            "learner,parameters,benchmark,fitted_score,left_out_score\nleaky,3,headphones,");
    assertThat(read("out/differences.csv"))
        .startsWith("a,b,benchmarks,difference,low,high,verdict\nleaky,still,2,");
    assertThat(read("out/report.html")).contains("Which model predicts better?");
    assertThat(
            refused(
                "score",
                "songbird",
                "basalGanglia",
                "--compare",
                "--only=drift,tails",
                "--vary=learner.noiseCost=1..5",
                "--out=@d"))
        .contains("songbird holds values that were fitted to drift, tails", "learner.jump = 26.4");
    assertThat(
            refused("score", "reinforcement", "--fit", "--vary=plasticity.rate=1e-6", "--out=@d"))
        .contains("write it as in");
    assertThat(refused("score", "leaky", "--fit", "--vary=learner.rat=0..1", "--out=@d"))
        .contains("no model here has that setting");

    write(
        "apart.exp.kts",
        """
        val shifted = learnerModel(still) { days = 1 }.thenDays("shift", 1) { feedback { shift = 50 } }
        export("apart", separation(leaky, still, sweep(shifted) { vary(feedback.shift.during("shift"), listOf(0, 50)) }, meanPitch(1..1)))
        """);
    ok("run", "@apart.exp.kts", "--store=@st", "--out=@out");
    Table apart = Table.read().csv(folder.resolve("out/apart.csv").toFile());
    assertThat(apart.column("birds").isMissing(0))
        .as("without a shift, nothing tells them apart")
        .isTrue();
    double d = apart.numberColumn("separation").getDouble(1);
    assertThat(d)
        .isCloseTo(
            -apart.numberColumn("mean_a").getDouble(1) / apart.numberColumn("sd_a").getDouble(1),
            within(0.4));
    assertThat(apart.numberColumn("birds").getDouble(1))
        .isGreaterThanOrEqualTo(Math.ceil(7.849 / (d * d)));
  }
}
