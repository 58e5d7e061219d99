package twostage.lab;

import java.util.LinkedHashMap;
import java.util.Map;
import twostage.internal.store.RunKey;
import twostage.internal.store.code.Variables;
import twostage.settings.Experiment;
import twostage.settings.Key;

/**
 * Watches the variables outside a run's plug-ins. All runs share those, so if a plug-in changes
 * one, a result depends on which other runs there are.
 */
final class SharedVariables {
  private final Experiment experiment;
  private final Map<Key<?>, Variables> before = new LinkedHashMap<>();

  SharedVariables(Experiment experiment) {
    this.experiment = experiment;
    experiment.plugIns().forEach(key -> before.put(key, now(key)));
  }

  private Variables now(Key<?> key) {
    return Variables.of(RunKey.function(experiment.get(key)));
  }

  /** Refuses the run if any has changed. */
  void requireUnchanged() {
    before.forEach(
        (key, was) ->
            was.differing(now(key))
                .ifPresent(
                    variable -> {
                      throw experiment.mistake(
                          "changes %s, which is declared outside it, so all runs would share that. Declare a learner's memory with state(…), and a tutor's inside its own function"
                              .formatted(variable),
                          key);
                    }));
  }
}
