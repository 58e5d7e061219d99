package twostage.score;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import twostage.internal.birds.Birds;
import twostage.learners.Ability;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;

/**
 * A stretch of a protocol: its length, and what was set for it.
 *
 * @param given an experiment whose second phase has those settings, and knows where each was given
 */
record Step(int renditions, Experiment given, List<Key<?>> keys) {
  private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();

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
            .filter(key -> key.name().matches("phase\\.2\\.(?!(name|renditions)$).*"))
            .<Key<?>>map(Key::base)
            .toList());
  }

  static boolean isOf(Key<?> key, String names) {
    return PATTERNS
        .computeIfAbsent(names, any -> Pattern.compile("(syllable\\.[^.]+\\.)?(" + names + ")"))
        .matcher(key.name())
        .matches();
  }

  /** Its renditions that are sung. */
  int sung() {
    return keys.contains(Keys.muted) && value(Keys.muted).equals(true) ? 0 : renditions;
  }

  Object value(Key<?> key) {
    return given.get(key.during(2));
  }

  String place(Key<?> key) {
    return given.placeOf(key.during(2));
  }

  boolean isTreated() {
    return keys.stream()
        .anyMatch(key -> isOf(key, "noise\\.penalty|feedback\\.shift") && (Double) value(key) != 0);
  }

  /** The same stretch for the control, which has no noise and no shift. */
  Step untreated() {
    return new Step(
        renditions,
        given,
        keys.stream().filter(key -> !isOf(key, "noise\\..*|feedback\\.(shift|unit)")).toList());
  }

  Set<Ability> needs() {
    return Birds.needs(
        keys.stream().reduce(ANY_BIRD, (e, key) -> e.with(key, value(key), ""), (a, b) -> b));
  }
}
