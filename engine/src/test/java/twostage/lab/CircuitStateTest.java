package twostage.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static twostage.Fixtures.settings;

import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.Fixtures;
import twostage.internal.circuit.model.Circuit;
import twostage.internal.circuit.model.CircuitState;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.store.Checkpoints;
import twostage.internal.store.RunKey;
import twostage.internal.store.Store;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Signal;

class CircuitStateTest {
  private static final String SMALL =
      "; renditions=4; dt=4 ms; conductor.count=5; student.perChannel=2; program.relaxation=0";
  private static final String SPIKING = "model=spiking; dt=1 ms; student.perChannel=6; ";
  private static final String REWARD =
      SPIKING + "tutor.rule=reinforcement; tutor.learningRate=0.5; ";

  private static CircuitSpec spec(String text) {
    return Fixtures.spec(settings(text.replaceFirst("; $", "")));
  }

  private static CircuitState after(int renditions, Circuit circuit, CircuitState from) {
    circuit.restore(from);
    IntStream.range(0, renditions).forEach(k -> circuit.perform(from.rendition() + k));
    return circuit.state(from.rendition() + renditions);
  }

  private static CircuitState after(int renditions, Circuit circuit) {
    IntStream.range(0, renditions).forEach(circuit::perform);
    return circuit.state(renditions);
  }

  @ParameterizedTest
  @ValueSource(strings = {"readout.mode=pushPull", "plasticity.nonNegative=true", SPIKING, REWARD})
  void anyCircuitGoesOnFromAStateWithTheBitsOfOneRun(String text) {
    CircuitSpec spec = spec(text);
    for (Engine engine : Engine.values()) {
      CircuitState whole = after(4, engine.circuit(spec));
      Circuit used = engine.circuit(spec);
      CircuitState start = used.state(0);
      CircuitState half = after(2, used).across(spec, spec);
      assertThat(after(2, engine.circuit(spec), half)).isEqualTo(whole);
      assertThat(after(4, used, start)).isEqualTo(whole);
      assertThat(after(0, used, half)).isEqualTo(half).isNotEqualTo(start);
    }
  }

  static Stream<Arguments> changes() {
    return Stream.of(
        Arguments.of("student.perChannel=4; ", "tutor.misassigned=0.5"),
        Arguments.of("plasticity.rate=0.002; ", "plasticity.nonNegative=true"),
        Arguments.of("model=rate; ", "plasticity.alpha=7"),
        Arguments.of(SPIKING, "tutor.misassigned=0.5"),
        Arguments.of(SPIKING, "plasticity.threshold=60 Hz"),
        Arguments.of(SPIKING, "tutor.rule=reinforcement"),
        Arguments.of(REWARD, "tutor.rule=error"),
        Arguments.of(REWARD, "tutor.range=10 Hz"));
  }

  @ParameterizedTest
  @MethodSource("changes")
  void bothEnginesGoOnAlikeUnderOtherSettings(String base, String change) {
    CircuitSpec before = spec(base);
    CircuitSpec later = spec(base + change);
    CircuitState handed = after(2, Engine.FAST.circuit(before)).across(before, later);
    Matrix fast = after(2, Engine.FAST.circuit(later), handed).get(CircuitState.Part.WEIGHTS);
    Fixtures.assertClose(
        change,
        fast.toArray(),
        after(2, Engine.PLAIN.circuit(later), handed).get(CircuitState.Part.WEIGHTS).toArray(),
        1e-9);
    assertThat(fast)
        .isNotEqualTo(after(4, Engine.FAST.circuit(later)).get(CircuitState.Part.WEIGHTS));
  }

  @Test
  void aNewRuleDropsTheTutorAndClampingDropsNegativeWeights() {
    CircuitSpec free = spec(SPIKING + "plasticity.nonNegative=false");
    CircuitState state = after(2, Engine.FAST.circuit(free));
    assertThat(DoubleStream.of(state.get(CircuitState.Part.WEIGHTS).toArray()))
        .anyMatch(w -> w < 0);
    CircuitState handed = state.across(free, spec(REWARD));
    assertThat(handed.parts()).containsOnlyKeys(CircuitState.Part.WEIGHTS);
    assertThat(DoubleStream.of(handed.get(CircuitState.Part.WEIGHTS).toArray()))
        .allMatch(w -> w >= 0);
  }

  @Test
  void aPlanAboveANarrowerRangeIsStillFiredInFull() {
    CircuitSpec wide = spec(REWARD);
    CircuitState state = after(3, Engine.FAST.circuit(wide));
    double[] counts =
        Stream.of(wide, spec(REWARD + "tutor.range=1 Hz"))
            .map(Engine.FAST::circuit)
            .mapToDouble(
                circuit -> {
                  after(1, circuit, state);
                  return ((Circuit.Spiking) circuit).spikes(Signal.TUTOR_SPIKES).size();
                })
            .toArray();
    assertThat(counts[1]).isCloseTo(counts[0], withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model=rate",
        "plasticity.nonNegative=true",
        "model=spiking",
        "model=spiking; tutor.rule=reinforcement"
      })
  void theFirstReleasesCheckpointsAreRead(String text) {
    CircuitSpec spec = spec(text + SMALL);
    Store store =
        new Store(Path.of("src/test/resources/checkpoints-format-1"), System.err::println);
    for (Engine engine : Engine.values()) {
      Circuit circuit = engine.circuit(spec);
      assertThat(
              store
                  .checkpoints()
                  .load(
                      RunKey.of(spec, engine.toString()).orElseThrow(),
                      spec,
                      Recording.ERRORS,
                      () -> circuit.state(0)))
          .map(Checkpoints.Saved::state)
          .contains(after(2, engine.circuit(spec)));
    }
  }
}
