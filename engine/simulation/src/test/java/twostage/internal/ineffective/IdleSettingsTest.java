package twostage.internal.ineffective;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import twostage.Fixtures;
import twostage.internal.birds.Birds;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.results.Recording;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.world.Inputs;

/** A setting is said to have no effect exactly where changing it leaves the errors as they are. */
class IdleSettingsTest {
  private static final Lab LAB = Fixtures.LAB.withProgress(Progress.SILENT);

  private static final String RATE =
      "renditions=4; dt=1 ms; conductor.count=60; student.perChannel=4";
  private static final String SPIKING = RATE + "; model=spiking; conductor.count=300";

  /** Each change may start with others that it needs. */
  private static final String OF_BOTH =
      """
      conductor.count=50 | conductor.overhang=50 ms
      conductor.onsetJitter=4 ms | conductor.lesioned=0.5 | student.lesioned=0.5 | weights.mean=M
      weights.sd=M | weights.perStudent=20 | plasticity.alpha=3 | plasticity.alpha=3; plasticity.beta=1
      plasticity.matchedTau=200 ms | plasticity.alpha=3; plasticity.tau1=50 ms
      plasticity.alpha=3; plasticity.tau2=110 ms | plasticity.alpha=3; plasticity.kernel=tExp
      plasticity.rate=2e-5 | plasticity.threshold=50 Hz | tutor.tau=300 ms | tutor.gain=2
      tutor.loss=absolute | readout.nonlinearity=sigmoid; tutor.knowsNonlinearity=true
      tutor.range=30 Hz | tutor.weight=M | readout.mode=pushPull
      readout.scale=0.8 | readout.tau=10 ms | readout.nonlinearity=sigmoid | feedback.delay=30 ms
      feedback.shift=20 | feedback.deaf=true | stimulus.rate=30 Hz
      stimulus.rate=30 Hz; stimulus.tau=50 ms
      """;

  private static final String OF_RATE =
      """
      conductor.burstLength=30 ms | conductor.pattern=random | tutor.saturating=true
      conductor.pattern=random; conductor.activeFraction=0.3
      student.activation=softplus; plasticity.postsynaptic=true
      """;

  private static final String OF_SPIKING =
      """
      conductor.spikesPerBurst=3 | conductor.burstRate=300 Hz | conductor.spikeJitter=1 ms
      student.rest=-65 mV | student.threshold=-55 mV | student.resistance=500 MOhm
      student.tauMembrane=15 ms | student.refractory=5 ms | student.tauAmpa=9 ms
      student.tauNmda=40 ms | student.inhibition=1 | student.tauInhibition=9 ms
      student.current=50 pA | student.spread=0.2 | tutor.nmdaFraction=0.3 | tutor.magnesium=2 mM
      tutor.smoothing=20 ms | tutor.learningRate=0.05 | tutor.spikesPerBurst=3
      tutor.spikesPerBurst=3; tutor.burstRate=200 Hz | tutor.saturating=false
      """;

  private static final String OF_REINFORCEMENT =
      """
      window.to=100 ms; noise.threshold=1000; noise.penalty=50
      window.to=100 ms; noise.threshold=1000; noise.penalty=50; noise.delay=50 ms
      window.to=100 ms; noise.threshold=1000; noise.penalty=50; noise.length=20 ms
      window.to=100 ms; noise.threshold=1000; noise.penalty=50; noise.escape=down
      """;

  private static final Map<String, String> CHANGES =
      Map.of(
          RATE,
          (OF_BOTH + OF_RATE + "tutor.misassigned=0.5").replace("=M", "=2"),
          SPIKING,
          (OF_BOTH + OF_SPIKING + "tutor.misassigned=0.5").replace("=M", "=60 pA"),
          SPIKING + "; tutor.rule=reinforcement",
          (OF_BOTH + OF_SPIKING + OF_REINFORCEMENT).replace("=M", "=60 pA"));

  static Stream<Arguments> circuits() {
    return CHANGES.keySet().stream()
        .sorted()
        .flatMap(
            model ->
                Stream.of(
                        "tutor.state=active",
                        "tutor.state=neutral",
                        "tutor.state=silent",
                        "tutor.state=blocked",
                        "feedback.deaf=true",
                        "plasticity.rate=0",
                        "plasticity.rate=0; tutor.tau=50 ms",
                        "tutor.weight=0",
                        "tutor.range=0",
                        "conductor.lesioned=1",
                        "student.lesioned=1",
                        model.endsWith("reinforcement") ? "tutor.learningRate=0" : "tutor.gain=0")
                    .map(state -> Arguments.of(model, state)));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("circuits")
  void everySettingOfACircuit(String model, String state) {
    Map<String, double[]> errors = new HashMap<>();
    Function<String, double[]> run =
        text -> errors.computeIfAbsent(text, any -> LAB.run(Fixtures.settings(text)).errorValues());
    List<String> wrong = new ArrayList<>();
    for (String change : CHANGES.get(model).strip().split(" \\| |\n", -1)) {
      String all = model + "; " + state + "; " + change;
      int cut = all.lastIndexOf("; ");
      String key = all.substring(cut + 2, all.lastIndexOf('='));
      if (!state.contains(key + "=")) {
        boolean told = isTold(key, all);
        if (told == differ(run.apply(all), run.apply(all.substring(0, cut)))) {
          wrong.add(key + (told ? " acts, and is said not to" : " is idle, and nothing is said"));
        }
      }
    }
    assertThat(wrong).isEmpty();
  }

  @Test
  void aBlockedTutorsSettingsActIfItIsRecordedOrLearnsForLater() {
    String shifted = "; tutor.state=blocked; feedback.shift=20";
    String later = "; phase.2.renditions=4; phase.2.tutor.state=active; phase.2.feedback.shift=0";
    assertThat(isTold("feedback.shift", RATE + shifted + later)).isTrue();
    assertThat(isTold("feedback.shift", SPIKING + shifted + later)).isFalse();
    IneffectiveSettings recorded = new IneffectiveSettings();
    recorded.add(
        Birds.schedule(Fixtures.settings(RATE + shifted), new Inputs()),
        Recording.ERRORS.and(Signal.TUTOR_RATES, Selection.all()));
    assertThat(recorded.news()).isEmpty();
  }

  private static boolean isTold(String key, String settings) {
    return IneffectiveSettings.of(List.of(Fixtures.settings(settings))).stream()
        .anyMatch(line -> line.matches(".*\\b" + key + " = [^;]* has no effect .*"));
  }

  private static boolean differ(double[] one, double[] other) {
    return one.length != other.length
        || IntStream.range(0, one.length)
            .anyMatch(r -> Math.abs(one[r] - other[r]) > 1e-12 * Math.abs(one[r]));
  }
}
