package twostage.internal.birds;

import static org.assertj.core.api.Assertions.assertThat;
import static twostage.Fixtures.after;
import static twostage.Fixtures.hatch;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import twostage.Fixtures;
import twostage.lab.Engine;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Model;
import twostage.world.Bird;
import twostage.world.BirdPlan;
import twostage.world.BirdState;

/** What the world relies on, of every kind of bird on every engine. */
class BirdContractTest {
  private static final String SPIKING = "model=spiking; dt=1 ms; student.perChannel=6; ";
  private static final List<String> BIRDS =
      List.of(
          "readout.mode=pushPull",
          "plasticity.nonNegative=true",
          "plasticity.kernel=tExp",
          SPIKING + "tutor.gain=1",
          SPIKING + "tutor.rule=reinforcement; tutor.learningRate=0.5",
          "learner=basalGanglia; noise.penalty=1",
          "learner=perturbation",
          "learner=leaky; feedback.shift=30",
          "learner=bayesian");

  static Stream<Arguments> birds() {
    assertThat(BIRDS.stream().map(text -> Fixtures.settings(text).model()))
        .as("every kind is tried")
        .contains(Model.values());
    return BIRDS.stream()
        .flatMap(text -> Stream.of(Engine.values()).map(engine -> Arguments.of(text, engine)));
  }

  private static Result run(String text, Engine engine) {
    return Fixtures.LAB
        .withEngine(engine)
        .run(
            Fixtures.settings(text + "; renditions=6; window.to=100 ms"),
            Recording.parse("output:all"));
  }

  @ParameterizedTest
  @MethodSource("birds")
  void aSeedGivesTheSameBits(String text, Engine engine) {
    assertThat(Fixtures.bits(run(text, engine)))
        .isEqualTo(Fixtures.bits(run(text, engine)))
        .isNotEqualTo(Fixtures.bits(run(text + "; seed=2", engine)));
  }

  @ParameterizedTest
  @MethodSource("birds")
  void restoringEqualsGoingOn(String text, Engine engine) {
    BirdPlan plan = Fixtures.plan(text);
    boolean plain = engine == Engine.PLAIN;
    BirdState whole = after(4, hatch(plan, plain));
    Bird used = hatch(plan, plain);
    BirdState start = used.state(0);
    BirdState half = plan.takeOver(after(2, used), plan);
    assertThat(after(2, hatch(plan, plain), half)).isEqualTo(whole);
    assertThat(after(4, used, start)).isEqualTo(whole);
    assertThat(after(0, used, half)).isEqualTo(half).isNotEqualTo(start);
  }

  @ParameterizedTest
  @MethodSource("birds")
  void aProbeLeavesNoTrace(String text, Engine engine) {
    Result probed = run(text + "; probe.p.every=2; probe.p.repeats=3", engine);
    assertThat(Fixtures.bits(probed)).isEqualTo(Fixtures.bits(run(text, engine)));
    // Nor does it learn from its own repeats, which then would depend on how many came before.
    assertThat(probed.probe("p"))
        .hasSize(12)
        .containsAll(run(text + "; probe.p.every=2", engine).probe("p"));
  }
}
