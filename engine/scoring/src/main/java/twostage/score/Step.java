package twostage.score;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import twostage.lab.Session;
import twostage.learners.Ability;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.Origin;
import twostage.settings.Phase;
import twostage.settings.Trait;

/**
 * A stretch of a protocol: its length, and what was set for it.
 *
 * @param given an experiment whose second phase has those settings, and knows where each was given
 */
record Step(int renditions, Experiment given, List<Key<?>> keys) {
  private static final Experiment ANY_BIRD = Experiment.learnerModel(Learners.still);

  /** The changes are read now, so that a variable which they use may change afterwards. */
  static Step of(int renditions, UnaryOperator<Experiment> changes) {
    Experiment given = ANY_BIRD.followedBy("step", 1, changes);
    if (given.get(Keys.renditions.during(2)) != 1) {
      throw given.mistake(
          "is the protocol's to give, as in thenDays(3)", Keys.renditions.during(2));
    }
    return new Step(
        renditions,
        given,
        given.values().keySet().stream()
            .filter(key -> key.phase() == 2)
            .<Key<?>>map(Key::base)
            .filter(key -> !key.equals(Keys.renditions) && !key.equals(Phase.NAME))
            .toList());
  }

  /** Its renditions that are sung. */
  int sung() {
    return keys.contains(Keys.muted) && value(Keys.muted).equals(true) ? 0 : renditions;
  }

  Object value(Key<?> key) {
    return given.get(key.during(2));
  }

  Origin origin(Key<?> key) {
    return given.originOf(key.during(2));
  }

  boolean isTreated() {
    return keys.stream()
        .anyMatch(
            key ->
                List.of(Keys.noise.penalty, Keys.feedback.shift).contains(key.declared())
                    && (Double) value(key) != 0);
  }

  /** The same stretch for the control, which has no noise and no shift. */
  Step untreated() {
    return new Step(
        renditions, given, keys.stream().filter(key -> !key.is(Trait.TREATMENT)).toList());
  }

  Set<Ability> needs() {
    return Session.needs(
        keys.stream().reduce(ANY_BIRD, (e, key) -> e.with(key, value(key), ""), (a, b) -> b));
  }
}
