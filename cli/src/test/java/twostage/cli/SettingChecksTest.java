package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Scripts and commands refuse, or tell once of, a value that cannot have its effect. */
class SettingChecksTest extends InProcess {
  private List<String> warnings(String... command) {
    return ok(Stream.concat(Stream.of(command), Stream.of("--store=@store")).toArray(String[]::new))
        .err()
        .lines()
        .filter(line -> line.contains("warning: "))
        .map(line -> line.replace(folder + "/", "").replace("twostage: warning: ", ""))
        .toList();
  }

  private String refusal(String... command) {
    return refused(
            Stream.concat(Stream.of(command), Stream.of("--store=@store")).toArray(String[]::new))
        .replace(folder + "/", "")
        .replace("twostage: ", "")
        .strip();
  }

  @Test
  void aShareOfTooFewStudents() throws IOException {
    fault("lesion-rounds-to-none");
    assertThat(refusal("check", "@s.exp.kts"))
        .containsPattern(
            "s.exp.kts:\\d: \\S+ = 0.\\d rounds to none of the students of a channel, of which there is 1; raise student.perChannel");
    assertThat(warnings("check", "@s.exp.kts", "--set=student.perChannel=10")).isEmpty();
  }

  @Test
  void aDelayOfLessThanAStep() throws IOException {
    fault("delay-rounded-silently");
    assertThat(refusal("run", "@delay.properties", "--out=@out"))
        .isEqualTo(
            "delay.properties:2: feedback.delay = 0.4 ms rounds to 0 steps of 1 ms; lower dt");
    assertThat(refused("theory", "@delay.properties", "--out=@theory"))
        .containsOnlyOnce("rounds to 0 steps");
    write(
        "t.exp.kts", "figure(\"t\") { panel { predictedCurve(settings(\"delay.properties\")) } }");
    assertThat(refusal("run", "@t.exp.kts", "--out=@t")).contains("rounds to 0 steps");
    assertThat(warnings("check", "@delay.properties", "--set=dt=0.2 ms")).isEmpty();
    assertThat(refusal("check", "@delay.properties", "--set=dt=0.1 ms", "--set=dt=0.2 ms"))
        .isEqualTo("--set dt is set twice. Keep one");
  }

  @Test
  void aCommandLineThatAPhaseOrASweepOverrides() throws IOException {
    fault("set-misses-phase");
    assertThat(warnings("check", "@setphase.exp.kts", "--set=phase.1.feedback.shift=10")).isEmpty();
    assertThat(
            warnings(
                "check",
                "@setphase.exp.kts",
                "--set=feedback.shift=10",
                "--set=phase.shift.feedback.shift=10"))
        .isEmpty();
    assertThat(refusal("run", "@setphase.exp.kts", "--set=feedback.shift=10", "--out=@out"))
        .isEqualTo(
            "--set feedback.shift=10 does not reach the phase 'shift', which sets feedback.shift itself. To change it there too, add --set phase.shift.feedback.shift=…; to change only the first phase, write --set phase.1.feedback.shift=10");
    assertThat(
            warnings(
                "run", "@setphase.exp.kts", "--set=phase.shift.feedback.shift=10", "--out=@out"))
        .isEmpty();
    assertThat(read("out/runs.csv")).contains("1,-9.47");

    write(
        "s.exp.kts",
        "val s = sweep(rateModel()) { vary(plasticity.matchedTau, listOf(80.ms, 160.ms)) }");
    assertThat(warnings("check", "@s.exp.kts", "--set=plasticity.alpha=3"))
        .containsExactly(
            "--set plasticity.alpha=3 has no effect on the sweep at s.exp.kts:1, which varies plasticity.matchedTau. Change its values there");
  }

  @Test
  void aKeyThatABlockSetsTwice() throws IOException {
    fault("second-window-dropped");
    assertThat(refusal("check", "@two.exp.kts"))
        .isEqualTo(
            "two.exp.kts:3: window.from is set twice; the first is at two.exp.kts:2. Keep one: a phase has one window, and any more need names, as in syllable(\"b\") { window { … } }");
    write(
        "rule.exp.kts",
        """
        val fine = rateModel { renditions = 5; renditions *= 2; seed = 2; seed = 2 }.with { renditions = 3 }
        val rule = rateModel { plasticity { alpha = 3; matchedTau = 80.ms } }
        """);
    assertThat(refusal("check", "@rule.exp.kts"))
        .startsWith(
            "rule.exp.kts:2: plasticity.matchedTau and plasticity.alpha are two ways to give one rule");
  }

  @Test
  void renditionsOutsideTheRun() throws IOException {
    fault("empty-panel-silent");
    write(
        "empty.exp.kts",
        read("empty.exp.kts")
            + """

        figure("high") { panel { learningCurve(b); range = 900..1000 } }
        export("late", recorded(b, "output:0,300"))
        """);
    assertThat(warnings("run", "@empty.exp.kts", "--out=@out"))
        .hasSize(4)
        .contains(
            "empty.exp.kts:2: the panel is empty: its xRange is 7000 to 12000, and the run has renditions 0 to 249",
            "empty.exp.kts:3: there is no value for rendition 400: the run has renditions 0 to 249",
            "output of rendition 300 cannot be recorded: the run has renditions 0 to 249")
        .anyMatch(line -> line.contains("its range is 900 to 1000"));
  }

  @Test
  void aTargetThatChangesWithinAStep() throws IOException {
    fault("target-finer-than-dt");
    assertThat(refusal("check", "@run.properties"))
        .endsWith(
            "fine.csv changes within a step of dt = 1 ms, so another target would be learned. Smooth it, or set dt = 0.1 ms");
    assertThat(warnings("check", "@run.properties", "--set=dt=0.1 ms")).isEmpty();
    String slow =
        IntStream.range(0, 2000)
            .mapToObj(k -> k / 10.0 + "," + Math.sin(k / 200.0))
            .collect(Collectors.joining("\n"));
    write("fine.csv", "time_ms,a\n" + slow);
    assertThat(warnings("check", "@run.properties")).isEmpty();
    write("fine.csv", "time,a\n" + slow);
    assertThat(refused("check", "@run.properties"))
        .contains(
            "fine.csv:1: the column of the time does not say its unit; call it time_s or time_ms");
  }

  @Test
  void aColumnThatIsNotUsed() throws IOException {
    write("s.properties", "weights.initial = w.csv\n");
    write("w.csv", ",conductor,student,weight,bird\n0,0,0,1,a\n1,1,0,2,b\n");
    assertThat(warnings("check", "@s.properties"))
        .containsExactly(
            "w.csv:1: these columns are not used, and all rows are read whatever they hold there: 'bird'");
  }

  @Test
  void aValueThatActsInAnyRunOrPhaseIsNotToldOf() throws IOException {
    write(
        "s.exp.kts",
        """
        val bird = spikingModel { tutor { rule = reinforcement }; window { to = 100.ms }; noise { delay = 20.ms } }.then("noise", 5)
        val both = sweep(bird) { vary(noise.penalty.during("noise"), listOf(0, 50)) }
        val idle = rateModel().with(stimulus.tau, 20.ms)
        figure("f") { panel { windowCurve(both) }; panel { learningCurve(idle) } }
        """);
    assertThat(warnings("check", "@s.exp.kts"))
        .containsExactly(
            "s.exp.kts:3: stimulus.tau = 20 ms has no effect while stimulus.rate is 0; change that too");
  }
}
