package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;

/**
 * A value that cannot have its effect is refused if the run would not be what it says, and
 * otherwise told of once.
 */
class IneffectiveSettingsTest extends InProcess {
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

  /**
   * Each row's last setting is the one that is lost. Where it is said to have no effect, it has
   * none.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      conductor.lesioned=0.004 | rounds to none of the conductors, of which there are 100; raise conductor.count
      student.perChannel=2; student.lesioned=0.3 | rounds to 1 of the students
      program.relaxation=0.3 ms | rounds to 0 steps
      window.from=100 ms; window.to=101.4 ms | leaves a window that rounds to 1 step of 1 ms; lower dt
      window.from=598.6 ms | leaves a window that rounds to 1 step of 1 ms; lower dt
      feedback.delay=2 s | longer than the rendition
      conductor.overhang=500 ms | reaches past the rendition
      conductor.burstLength=0.2 ms | rounds to 1 step of 1 ms
      weights.perStudent=500 | more than the 100 conductors
      conductor.activeFraction=0.5 | has no effect while conductor.pattern = sequence
      conductor.pattern=random; conductor.onsetJitter=5 ms | has no effect while conductor.pattern = random
      plasticity.tau1=200 ms | has no effect while α is 0
      plasticity.kernel=tExp | has no effect while α is 0
      plasticity.alpha=1; plasticity.tau2=20 ms | has no effect while β is 0
      plasticity.postsynaptic=true | has no effect while student.activation = linear
      tutor.knowsNonlinearity=true | has no effect while readout.nonlinearity = none
      tutor.state=neutral; feedback.shift=5 | has no effect while tutor.state = neutral
      tutor.state=silent; stimulus.rate=5 Hz | has no effect while tutor.state = silent
      tutor.state=silent; plasticity.rate=0.01 | has no effect while tutor.state = silent
      tutor.state=silent; plasticity.matchedTau=300 ms | has no effect while tutor.state = silent
      tutor.state=silent; plasticity.tau2=20 ms | has no effect while tutor.state = silent
      S; tutor.state=silent; tutor.weight=50 pA | has no effect while tutor.state = silent
      S; tutor.state=silent; plasticity.threshold=50 Hz | has no effect while tutor.state = silent
      stimulus.tau=50 ms | has no effect while stimulus.rate is 0
      weights.mean=0; weights.sd=9 | has no effect while weights.mean is 0
      weights.sd=0; conductor.onsetJitter=0; seed=5 | has no effect since nothing in this run is random
      S; student.refractory=0.4 ms | rounds to 0 steps of 1 ms
      S; tutor.spikesPerBurst=3; tutor.burstRate=3 kHz | several spikes of a burst in one step
      S; tutor.burstRate=100 Hz | has no effect while tutor.spikesPerBurst = 1
      S; conductor.spikesPerBurst=1; conductor.spikeJitter=2 ms | has no effect while conductor.spikesPerBurst = 1
      S; tutor.learningRate=0.5 | has no effect unless tutor.rule = reinforcement
      S; student.inhibition=0; student.tauInhibition=5 ms | has no effect while student.inhibition is 0
      S; tutor.nmdaFraction=0; tutor.magnesium=2 mM | has no effect while tutor.nmdaFraction is 0
      S; weights.prunedBelow=1 pA | has no effect unless synapses are recorded
      S; probe.p.every=1; probe.p.feedback.shift=9 | has no effect in a probe of the spiking model
      R; tutor.gain=2 | has no effect while tutor.rule = reinforcement
      R; tutor.saturating=false; tutor.range=5 Hz | has no effect on a reinforcement tutor unless
      R; noise.delay=50 ms | has no effect while noise.penalty is 0
      R; noise.penalty=5; noise.length=0.2 ms | rounds to 0 steps
      R; noise.delay=400 ms; noise.penalty=5 | is never felt
      R; noise.delay=380 ms; noise.penalty=5 | is felt for only 20 ms
      """)
  void everySettingThatCanBeLost(String settings, String said) throws IOException {
    List<String> lines =
        List.of(
            ("renditions=3; "
                    + settings
                        .replace("R;", "S; tutor.rule=reinforcement;")
                        .replace("S;", "model=spiking; dt=1 ms; student.perChannel=8;"))
                .split("; ", -1));
    Path all = write("s.properties", String.join("\n", lines));
    assertThat(
            said.matches("has no effect.*|reaches past.*")
                ? String.join("\n", warnings("check", "@s.properties"))
                : refusal("check", "@s.properties"))
        .hasLineCount(1)
        .startsWith("s.properties:" + lines.size() + ": ")
        .contains(said);
    if (said.startsWith("has no effect")) {
      Lab lab = Lab.standard().withoutStore().withProgress(Progress.SILENT);
      Result with = lab.run(Experiment.fromFile(all));
      Result without =
          lab.run(
              Experiment.fromFile(
                  write("t.properties", String.join("\n", lines.subList(0, lines.size() - 1)))));
      assertThat(with.errorValues()).containsExactly(without.errorValues(), within(1e-9));
      assertThat(with.table(Signal.PROBES).print()).isEqualTo(without.table(Signal.PROBES).print());
    }
  }

  @Test
  void aSilentTutorOfTheRateModelStillGivesItsBaselineThroughItsWeight() throws IOException {
    write("s.properties", "tutor.state = silent\ntutor.weight = 0.5\n");
    assertThat(warnings("check", "@s.properties")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      phase.2.noise.penalty=1; phase.2.noise.threshold=-500 | is never crossed, so the noise plays in no rendition
      phase.2.noise.penalty=1; phase.2.noise.threshold=2300 | is never crossed, so the noise plays in every rendition
      phase.2.noise.penalty=1; phase.2.noise.unit=percent; phase.2.noise.threshold=103 | is never crossed, so the noise plays in every rendition
      syllable.a.window.from=0 ms; syllable.a.window.to=20 ms; syllable.a.noise.penalty=1; syllable.a.noise.threshold=-500 | is never crossed, so the noise plays in no rendition
      phase.2.noise.penalty=1; phase.2.noise.threshold=10 |
      """)
  void aThresholdThatNoRenditionCrosses(String settings, String said) throws IOException {
    String[] lines = ("learner=still; phase.2.renditions=100; " + settings).split("; ", -1);
    write("s.properties", String.join("\n", lines));
    // The second time, the run comes from the store.
    for (int time = 0; time < 2; time++) {
      assertThat(warnings("run", "@s.properties", "--out=@out"))
          .hasSize(said == null ? 0 : 1)
          .allMatch(
              line ->
                  line.startsWith("s.properties:" + lines.length + ": ") && line.contains(said));
    }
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
