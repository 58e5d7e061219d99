package twostage.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static twostage.Fixtures.after;
import static twostage.Fixtures.hatch;
import static twostage.Fixtures.plan;

import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.Fixtures;
import twostage.circuit.spec.CircuitState;
import twostage.internal.store.RunKey;
import twostage.internal.store.Store;
import twostage.lab.Engine;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.world.BirdPlan;
import twostage.world.BirdState;

class CircuitStateTest {
  private static final String SMALL =
      "; renditions=4; dt=4 ms; conductor.count=5; student.perChannel=2; program.relaxation=0";
  private static final String SPIKING = "model=spiking; dt=1 ms; student.perChannel=6; ";
  private static final String REWARD =
      SPIKING + "tutor.rule=reinforcement; tutor.learningRate=0.5; ";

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
    BirdPlan before = plan(base);
    BirdPlan later = plan(base + change);
    BirdState handed = later.takeOver(after(2, hatch(before, false)), before);
    Matrix fast = after(2, hatch(later, false), handed).get(CircuitState.WEIGHTS);
    Fixtures.assertClose(
        change,
        fast.toArray(),
        after(2, hatch(later, true), handed).get(CircuitState.WEIGHTS).toArray(),
        1e-9);
    assertThat(fast).isNotEqualTo(after(4, hatch(later, false)).get(CircuitState.WEIGHTS));
  }

  @Test
  void aNewRuleDropsTheTutorAndClampingDropsNegativeWeights() {
    BirdPlan free = plan(SPIKING + "plasticity.nonNegative=false");
    BirdState state = after(2, hatch(free, false));
    assertThat(DoubleStream.of(state.get(CircuitState.WEIGHTS).toArray())).anyMatch(w -> w < 0);
    BirdState handed = plan(REWARD).takeOver(state, free);
    assertThat(handed.parts()).containsOnlyKeys(CircuitState.WEIGHTS);
    assertThat(DoubleStream.of(handed.get(CircuitState.WEIGHTS).toArray())).allMatch(w -> w >= 0);
  }

  @Test
  void aPlanAboveANarrowerRangeIsStillFiredInFull() {
    BirdPlan wide = plan(REWARD);
    BirdState state = after(3, hatch(wide, false));
    double[] counts =
        Stream.of(wide, plan(REWARD + "tutor.range=1 Hz"))
            .map(plan -> hatch(plan, false))
            .mapToDouble(
                circuit -> {
                  after(1, circuit, state);
                  return circuit.signal("tutor_spikes").rows();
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
  void checkpointsWithOnePackedArrayAreRead(String text) {
    BirdPlan plan = plan(text + SMALL);
    Store store =
        new Store(Path.of("src/test/resources/checkpoints-format-1"), System.err::println);
    for (Engine engine : Engine.values()) {
      RunKey key = RunKey.of(plan.world(), engine.toString()).orElseThrow();
      BirdState stored =
          store.checkpoints().load(key, plan.world(), Recording.ERRORS).orElseThrow().state();
      assertThat(after(0, hatch(plan, engine == Engine.PLAIN), stored))
          .isEqualTo(after(2, hatch(plan, engine == Engine.PLAIN)));
    }
  }
}
