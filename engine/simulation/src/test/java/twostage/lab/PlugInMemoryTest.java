package twostage.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import twostage.learners.Learner;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.TutorRule;

/** A learner or plug-in may remember nothing outside its declared state. */
class PlugInMemoryTest {
  private static Result run(Experiment e) {
    return Lab.standard().withoutStore().run(e);
  }

  /** It writes to a variable only in its 1,500th rendition, after the trial has ended. */
  private static Experiment rarely(Supplier<double[]> variable) {
    return Experiment.learnerModel(
            Learner.of(
                "rarely",
                brain -> {
                  double[] count = brain.state("count");
                  double[] kept = variable.get();
                  brain.sing(() -> brain.steady(count[0] > 5000 ? kept[0] : 0));
                  brain.learn(heard -> kept[0] += ++count[0] == 1500 ? 1 : 0);
                }))
        .with(Keys.renditions, 2000);
  }

  @Test
  void memoryThatOnlyALongRunWritesToIsRefused() {
    assertThatThrownBy(() -> run(rarely(() -> new double[1])))
        .hasMessageContaining("keeps a variable from one rendition to the next");
    double[] outside = new double[1];
    assertThatThrownBy(() -> run(rarely(() -> outside)))
        .hasMessageContaining("changes a variable, which is declared outside it");
  }

  @Test
  void scratchSpaceThatIsUsedOnceADayIsNoMemory() {
    Learner nightly =
        Learner.of(
            "nightly",
            brain -> {
              double[] count = brain.state("count");
              double[] pitch = brain.state("pitch");
              double[] scratch = new double[1];
              brain.sing(() -> brain.steady(pitch[0]));
              brain.learn(
                  heard -> {
                    if (++count[0] % 1000 == 0) {
                      scratch[0] = pitch[0] + 1;
                      pitch[0] = scratch[0];
                    }
                  });
            });
    assertThat(run(Experiment.learnerModel(nightly).with(Keys.renditions, 2500)).finalError())
        .isEqualTo(2);
  }

  @Test
  void aCircuitsPlugInThatChangesAnOutsideVariableIsRefused() {
    double[] last = new double[1];
    Experiment e =
        Experiment.rateModel()
            .with(Keys.renditions, 2)
            .with(Keys.tutor.rule, TutorRule.of(dt -> drive -> last[0] += (drive - last[0]) / 60));
    assertThatThrownBy(() -> run(e))
        .hasMessageContaining("tutor.rule")
        .hasMessageContaining("changes a variable, which is declared outside it");
  }
}
