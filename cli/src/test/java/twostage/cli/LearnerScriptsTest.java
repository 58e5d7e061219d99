package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class LearnerScriptsTest extends InProcess {
  private static final String MINE =
      """
      val mine = learnerOf("mine") {
          can(SHIFT)
          val rate = parameter("rate", 0.01)
          val lag = parameter("lag", 20.ms, "Unused")
          val pitch = state("pitch"); val count = state("count")
          val motor = draws("motor")
          sing { steady(pitch[0] + 40 * motor.normal()) }
          learn { heard ->
              check(rate < 1 || ++count[0] < 8) { "too fast" }
              pitch[0] -= rate * heard.meanError()
          }
      }
      val rates = sweep(learnerModel(mine) { parameter("lag", 5.ms); feedback { shift = 50 } }) { vary(parameter("rate"), listOf(0.01, 0.02)) }
      """;

  @Test
  void theNewLearnerRunsBesideBasalGangliaAndAnyOfItsRunsCanBeRepeated() throws IOException {
    ok("new", "@forgetful", "--learner");
    Ended first = ok("run", "@forgetful.exp.kts", "--out=@a", "--store=@store");
    assertThat(first.err()).doesNotContain("warning", "not stored").contains("16 simulated");
    Table split = Table.read().csv(folder.resolve("a/forgetful-B.csv").toFile());
    ToDoubleBiFunction<String, Integer> at =
        (part, r) ->
            split.where(split.intColumn("rendition").isEqualTo(r)).numberColumn(part).mean();
    assertThat(at.applyAsDouble("student", 3500)).isGreaterThan(10);
    assertThat(at.applyAsDouble("tutor", 6999)).isLessThan(at.applyAsDouble("tutor", 1995) / 2);
    assertThat(
            ok("run", "@a/forgetful.provenance.json", "--run=3", "--out=@b", "--store=@other")
                .out())
        .contains("byte for byte");
    assertThat(ok("check", "@forgetful.exp.kts", "--store=@store").out())
        .contains("learner forgetful: no memory outside its state was found", "16 stored");
  }

  @Test
  void anEditIsNeverServedAnOldResultAndAMistakeKeepsFinishedRuns() throws IOException {
    write("m.exp.kts", MINE);
    write(
        "s.properties",
        "learner = m.exp.kts\nlearner.rate = 0.02\nlearner.lag = 5 ms\nfeedback.shift = 50\n");
    ok("run", "@m.exp.kts", "--out=@a", "--store=@store");
    ok("run", "@s.properties", "--out=@b", "--store=@store", "--record=state.pitch:every100");
    assertThat(folder.resolve("b").toFile().list())
        .contains("errors.csv", "window.csv", "output.csv", "state.csv", "state_pitch.csv");
    assertThat(ok("run", "@b/settings.properties", "--out=@c", "--store=@store").err())
        .contains("0 simulated");

    write("m.exp.kts", MINE.replace("-= rate", "-= 2 * rate").replace("0.02)", "0.02, 1.0)"));
    ok("run", "@s.properties", "--out=@c", "--store=@store");
    assertThat(Files.mismatch(folder.resolve("b/errors.csv"), folder.resolve("c/errors.csv")))
        .isNotNegative();
    assertThat(run("run", "@m.exp.kts", "--out=@a", "--store=@store", "--threads=1").err())
        .contains(
            "m.exp.kts:9: the learner mine (seed 1) failed in rendition 7, in learn: IllegalStateException: too fast");
    assertThat(ok("check", "@m.exp.kts", "--store=@store").out()).contains("2 stored, 1 to run");
    assertThat(refused("run", "@m.exp.kts", "--set=learner.rat=1"))
        .contains("no experiment here has that setting");
    assertThat(refused("run", "@m.exp.kts", "--set=noise.penalty=1"))
        .contains("needs the ability NOISE");
  }

  @Test
  void checkCatchesStateOutsideTheBird() throws IOException {
    write(
        "m.exp.kts",
        """
        var pitch = 0.0
        val mine = learnerOf("mine") {
            sing { steady(pitch) }
            learn { pitch += 1 }
        }
        """);
    assertThat(refused("check", "@m.exp.kts"))
        .contains("m.exp.kts:4: this plug-in changes 'pitch'");
    write("m.exp.kts", "val mine = learnerOf(\"mine\") {\nsing { steady(Math.random()) } }");
    assertThat(refused("check", "@m.exp.kts"))
        .contains("m.exp.kts:2: the learner mine gives other numbers each time");
    assertThat(refused("run", "@m.exp.kts", "--out=@a")).contains("has nothing to run");
  }

  @Test
  void checkRefusesAVariableThatWouldMatterOnlyAfterItsTrial() throws IOException {
    write(
        "m.exp.kts",
        """
        val slow = learnerOf("slow") {
            val w = state("w"); var count = 0
            sing { steady(w[0]) }
            learn { if (++count == 5000) w[0] += 1.0 }
        }
        """);
    assertThat(refused("check", "@m.exp.kts"))
        .contains("m.exp.kts:3: the learner slow keeps 'count' from one rendition to the next");
  }

  private static final String TWO_SYLLABLES =
      """
      val two = learnerModel(basalGanglia) {
          syllable("a") { window { from = 20.ms; to = 30.ms } }; syllable("b") { window { from = 160.ms; to = 170.ms } }
      }.then("noise", 1500) { syllable("a") { noise { penalty = 1 } }; syllable("b") { noise { penalty = 1; escape = down } } }
      """;

  @Test
  void eachSyllableHasItsOwnSplit() throws IOException {
    write("m.exp.kts", TWO_SYLLABLES + "figure(\"f\") { panel { pitchSplit(two) } }");
    assertThat(ok("run", "@m.exp.kts", "--out=@a").err()).doesNotContain("warning");
    Table split = Table.read().csv(folder.resolve("a/f.csv").toFile());
    Table last = split.where(split.intColumn("rendition").isEqualTo(1749));
    assertThat(last.stringColumn("syllable")).containsExactly("a", "b");
    assertThat(last.numberColumn("tutor").getDouble(0)).isGreaterThan(20);
    assertThat(last.numberColumn("tutor").getDouble(1)).isLessThan(-20);
    assertThat(read("a/f.svg")).contains("a, tutor’s bias", "b, student");
  }

  @Test
  void aSplitWhoseWindowMovesIsRefused() throws IOException {
    write(
        "m.exp.kts",
        "figure(\"f\") { panel { pitchSplit(learnerModel(basalGanglia).then(\"b\", 9) { window { to = 20.ms } }) } }");
    assertThat(refused("run", "@m.exp.kts", "--out=@a")).contains("another window than 'phase 1'");
  }

  @Test
  void whatAPanelOrATableCannotShowIsRefusedWithItsPlace() throws IOException {
    write(
        "m.exp.kts",
        TWO_SYLLABLES + "figure(\"f\") {\npanel { windowDistribution(two, \"noise\") } }");
    assertThat(refused("run", "@m.exp.kts", "--out=@a"))
        .contains("m.exp.kts:5: this bird has the syllables a, b", "pitchHistogram");
    write("m.exp.kts", TWO_SYLLABLES + "export(\"t\", table(two.seeds(2), windowSd(\"noise\")))");
    assertThat(refused("run", "@m.exp.kts", "--out=@a"))
        .contains("m.exp.kts, table t: this bird has the syllables a, b");
  }

  @Test
  void aNotebookHasLearnersToo() throws IOException {
    write(
        "n.md",
        """
        ```java
        var mine = Learner.of("mine", brain -> {
          brain.can(SHIFT);
          double[] pitch = brain.state("pitch");
          brain.sing(() -> brain.steady(pitch[0]));
          brain.learn(heard -> pitch[0] += 1 + 0 / (3 - (int) pitch[0]));
        });
        run(learnerModel(leaky).with(parameter("rate"), 0.1));
        run(learnerModel(mine))
        ```
        """);
    assertThat(run("notebook", "@n.md", "--out=@a", "--store=@store").err())
        .contains("n.md:6", "failed in rendition 3, in learn: ArithmeticException");
  }
}
