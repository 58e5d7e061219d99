package twostage.internal.ineffective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.InFolder;
import twostage.InputException;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;

/**
 * A value that cannot have its effect is refused if the run would not be what it says, and
 * otherwise told of once.
 */
class IneffectiveSettingsTest extends InFolder {
  /** What is said when s.properties is planned, and perhaps run. */
  private List<String> warnings(boolean run) {
    List<String> said = new ArrayList<>();
    Progress listener =
        new Progress() {
          @Override
          public void warn(String message) {
            said.add(message.replace(folder + "/", "").replace("warning: ", ""));
          }
        };
    Session session =
        Session.in(Lab.standard().withStore(folder.resolve("store")).withProgress(listener));
    Experiment experiment = Experiment.fromFile(folder.resolve("s.properties"));
    session.plan(experiment, Lab.usual(experiment));
    session.warnOfIdleSettings(List.of());
    if (run) {
      session.result(experiment, Lab.usual(experiment));
    }
    return said;
  }

  private String refusal() {
    return assertThrows(InputException.class, () -> warnings(false))
        .getMessage()
        .replace(folder + "/", "");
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
                ? String.join("\n", warnings(false))
                : refusal())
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
    assertThat(warnings(false)).isEmpty();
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
      assertThat(warnings(true))
          .hasSize(said == null ? 0 : 1)
          .allMatch(
              line ->
                  line.startsWith("s.properties:" + lines.length + ": ") && line.contains(said));
    }
  }
}
