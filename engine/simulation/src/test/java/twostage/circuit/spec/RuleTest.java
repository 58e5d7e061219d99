package twostage.circuit.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static twostage.Fixtures.LAB;
import static twostage.Fixtures.assertClose;
import static twostage.Fixtures.settings;
import static twostage.Fixtures.spec;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.analysis.PlasticityCurve;
import twostage.settings.Experiment;
import twostage.settings.Kernel;
import twostage.settings.Keys;

class RuleTest {
  private static double box(double t) {
    return t < 120 ? 1 : 0;
  }

  private static Experiment with(String settings, DoubleUnaryOperator kernel) {
    return settings(settings).with(Keys.plasticity.kernel, Kernel.of(kernel));
  }

  private static double bell(double t, double mean, double sd) {
    return StrictMath.exp(-(t - mean) * (t - mean) / (2 * sd * sd));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.7})
  void aKernelKeepsItsSignWhateverItsArea(double depth) {
    DoubleUnaryOperator change =
        PlasticityCurve.BURST.of(
            with(
                "plasticity.alpha=1; plasticity.threshold=0; tutor.tau=200 ms",
                t -> bell(t, 30, 15) - depth * bell(t, 120, 30)));
    assertThat(change.applyAsDouble(30)).isPositive();
    assertThat(change.applyAsDouble(120)).isNegative();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rate", "spiking"})
  void aNegativeKernelIsAPositiveOneWithANegativeWeight(String model) {
    String both = "model=" + model + "; renditions=3; plasticity.beta=0.5; plasticity.alpha=";
    Experiment negative = with(both + 2, t -> -box(t));
    assertThat(spec(negative).rule().area()).isEqualTo(-2.5);
    assertThat(spec(negative).rule().matchedTau())
        .isCloseTo((2 * 60 + 0.5 * 40) / 2.5, within(1e-9));
    assertClose(
        "errors",
        LAB.run(negative).errorValues(),
        LAB.run(with(both + -2, RuleTest::box)).errorValues(),
        1e-12);
  }

  @Test
  void matchedTauIsReachedWithANegativeKernel() {
    DoubleUnaryOperator kernel = t -> -box(t);
    double alpha = spec(with("plasticity.matchedTau=200 ms", kernel)).rule().alpha();
    assertThat(spec(with("plasticity.alpha=" + alpha, kernel)).rule().matchedTau())
        .isCloseTo(200, within(1e-9));
  }

  @Test
  void aRuleWithoutAreaIsRefused() {
    assertThatThrownBy(() -> spec(with("plasticity.alpha=0.5", t -> -box(t))))
        .hasMessageContaining("cancels the first kernel");
    assertThatThrownBy(
            () ->
                spec(
                    with(
                        "plasticity.alpha=1", t -> t < 100 ? StrictMath.sin(Math.PI * t / 50) : 0)))
        .hasMessageContaining("an area other than 0");
  }
}
