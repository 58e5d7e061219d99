package twostage.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import twostage.Fixtures;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;

class DeafAndBlockedTest {
  private static final String SPIKING = "model=spiking; dt=1 ms; student.perChannel=6";

  private static Result run(String settings, Engine engine) {
    return Fixtures.LAB
        .withEngine(engine)
        .withProgress(Progress.SILENT)
        .run(
            Fixtures.settings("renditions=5; " + settings),
            Recording.parse("output weights tutor_rates"));
  }

  static Stream<Arguments> circuits() {
    return Stream.of(
            "model=rate",
            "plasticity.nonNegative=true",
            SPIKING,
            SPIKING + "; tutor.rule=reinforcement")
        .flatMap(text -> Stream.of(Engine.values()).map(engine -> Arguments.of(text, engine)));
  }

  @ParameterizedTest
  @MethodSource("circuits")
  void aDeafTutorStaysAtItsThreshold(String circuit, Engine engine) {
    String noisy =
        circuit
            + (circuit.contains("reinforcement") ? "; noise.penalty=50" : "")
            + "; feedback.shift=9";
    assertThat(
            run(noisy + "; feedback.deaf=true", engine)
                .matrix(Signal.TUTOR_RATES, Selection.LAST)
                .toArray())
        .contains(80)
        .matches(rates -> DoubleStream.of(rates).allMatch(rate -> rate == 80 || rate == 0));
    assertThat(
            DoubleStream.of(run(noisy, engine).matrix(Signal.TUTOR_RATES, Selection.LAST).toArray())
                .distinct()
                .count())
        .isGreaterThan(100);
  }

  @ParameterizedTest
  @MethodSource("circuits")
  void aBlockedTutorWorksWithoutWeightOrPlasticity(String circuit, Engine engine) {
    assertThat(Fixtures.bits(run(circuit + "; tutor.state=blocked", engine)))
        .isEqualTo(Fixtures.bits(run(circuit + "; tutor.weight=0; plasticity.rate=0", engine)))
        .isNotEqualTo(Fixtures.bits(run(circuit + "; tutor.state=silent", engine)));
  }
}
