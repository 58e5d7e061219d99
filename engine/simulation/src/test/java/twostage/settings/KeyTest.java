package twostage.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.InputException;

class KeyTest {
  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void noSettingTakesWhatIsNoNumber(double value) {
    for (Key<?> key : Keys.allKeys()) {
      assertThatThrownBy(() -> key.accept(value), key.name())
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith(key + " is ");
    }
    assertThatThrownBy(() -> Learners.parameter("rate").accept(value))
        .hasMessageContaining("finite");
    assertThatThrownBy(() -> Keys.noise.threshold.inSyllable("a").during(2).accept(value))
        .hasMessageContaining("give running, or a finite number");
  }

  @Test
  void aWordOutlastsCopying() {
    Experiment e =
        Experiment.rateModel()
            .followedBy("noise", 5, phase -> phase.with("noise.threshold", "running"));
    Double running = e.phase("noise").settings().get(Keys.noise.threshold);
    assertThat(Keys.noise.threshold.format(Keys.noise.threshold.accept(running)))
        .isEqualTo("running");
  }
}
