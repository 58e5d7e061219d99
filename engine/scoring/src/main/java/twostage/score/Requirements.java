package twostage.score;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.learners.Ability;
import twostage.results.Recording;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.TutorRule;

/** What a benchmark asks of a model: abilities, settings, and signals or states to record. */
final class Requirements {
  private Requirements() {}

  /** The first that a model does not meet, in words. */
  static Optional<String> unmet(Benchmark benchmark, Experiment experiment) {
    Set<Ability> own = EnumSet.allOf(Ability.class);
    experiment.find(Keys.learner).ifPresent(learner -> own.retainAll(learner.abilities()));
    if (experiment
        .find(Keys.tutor.rule)
        .filter(rule -> rule != TutorRule.REINFORCEMENT)
        .isPresent()) {
      own.remove(Ability.NOISE);
    }
    List<Ability> lacking =
        benchmark.needs().stream().filter(ability -> !own.contains(ability)).toList();
    if (!lacking.isEmpty()) {
      return Optional.of(
          "it lacks the "
              + (lacking.size() == 1 ? "ability " : "abilities ")
              + StringUtils.join(lacking, ", "));
    }
    Stream<String> settings =
        benchmark
            .protocols()
            .flatMap(Protocol::keys)
            .filter(key -> !experiment.has(key))
            .map(key -> "setting " + key);
    List<Recording> recordings =
        benchmark.parts.stream().map(part -> part.needs.apply(experiment)).toList();
    Stream<String> signals =
        recordings.stream()
            .flatMap(needs -> needs.selections().keySet().stream())
            .filter(signal -> !signal.existsIn(experiment.model()))
            .map(signal -> signal.fileName().replace('_', ' '));
    Stream<String> states =
        recordings.stream()
            .flatMap(needs -> needs.states().keySet().stream())
            .filter(
                state ->
                    experiment
                        .find(Keys.learner)
                        .filter(learner -> learner.states().contains(state))
                        .isEmpty())
            .map(state -> "state " + state);
    return Stream.of(settings, signals, states)
        .flatMap(some -> some)
        .findFirst()
        .map(what -> "it has no " + what);
  }
}
