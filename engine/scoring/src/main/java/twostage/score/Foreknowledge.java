package twostage.score;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import twostage.learners.Learner;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.Quantity;

/**
 * Not meant for users. Finds how a model may know the data which a comparison leaves out. A number
 * does not show where it came from, so each needs a reason to be trusted.
 *
 * <p>A setting that is fitted needs bounds that were stated, and are wide. One that is held must be
 * 0, the paper's, fitted to other data, or assumed. The user's word counts for any setting, except
 * for a value that is known to come from a fit to these data.
 *
 * @param model its name
 * @param benchmarks those of the comparison; none for a curve
 * @param assumed the settings for which the user has given their word
 */
public record Foreknowledge(String model, List<String> benchmarks, List<Key<?>> assumed) {
  /** Bounds that are closer than this factor say what the value is. */
  private static final double WIDE = 10;

  /** A setting that is fitted, with its bounds and the value where its search starts. */
  public record Free(Key<?> key, double low, double middle, double high) {}

  /** Why a candidate cannot be compared, if so. {@code named} bounds are not its learner's own. */
  public Optional<String> objection(Candidate candidate, List<Free> free, boolean named) {
    Experiment e = candidate.experiment();
    return inCode(e)
        .or(() -> held(e, free, candidate.fitted(), candidate.fittedTo()))
        .or(() -> named ? Optional.empty() : unstated(e, free))
        .or(() -> bounds(e, free));
  }

  /** The same for the model of a curve. */
  public Optional<String> objection(Experiment e, List<Free> free) {
    return held(e, free, e, List.of()).or(() -> bounds(e, free));
  }

  private Optional<String> inCode(Experiment e) {
    return e.find(Keys.learner)
        .filter(one -> one.parameters().stream().noneMatch(p -> p.basis() == Learner.Basis.FITTED))
        .map(one -> seen(one.fittedTo()))
        .filter(names -> !names.isEmpty())
        .map(
            names ->
                "%s was fitted to %s, but has no parameter that could be fitted anew, so nothing can be left out; make its fitted numbers parameters"
                    .formatted(model, String.join(", ", names)));
  }

  private Optional<String> unstated(Experiment e, List<Free> free) {
    return among(free, p -> declared(e, p.key()).filter(own -> !own.bounded()).isPresent())
        .map(
            keys ->
                "%s states no bounds for %s. They would follow from its defaults, which may come from the data that a comparison leaves out. Give bounds that come from the units and the biology, with fitBetween in the learner (in Python, bounds=), or with --vary"
                    .formatted(model, String.join(", ", keys)));
  }

  /** The names of the settings that pass a test, if there are any. */
  private static Optional<List<String>> among(List<Free> free, Predicate<Free> test) {
    return Optional.of(free.stream().filter(test).map(p -> p.key().name()).toList())
        .filter(keys -> !keys.isEmpty());
  }

  private List<String> seen(List<String> fittedTo) {
    return fittedTo.stream().filter(benchmarks::contains).toList();
  }

  private static Optional<Learner.Parameter> declared(Experiment e, Key<?> key) {
    return e.find(Keys.learner).stream()
        .flatMap(learner -> learner.parameters().stream())
        .filter(p -> Learners.parameter(p.name()).equals(key.base()))
        .findFirst();
  }

  /** The numbers of the model itself, and not of what is done to it, that are not 0. */
  private static List<Key<?>> numbers(Experiment e) {
    Experiment bare = Experiment.learnerModel(Learners.still);
    return e.values().entrySet().stream()
        .filter(one -> one.getValue() instanceof Number || one.getValue() instanceof Quantity)
        .<Key<?>>map(one -> one.getKey())
        .filter(key -> !bare.has(key))
        .filter(key -> e.number(key) != 0)
        .toList();
  }

  /** {@code fitted} has the settings as a fit to the benchmarks {@code fittedTo} left them. */
  private Optional<String> held(
      Experiment e, List<Free> free, Experiment fitted, List<String> fittedTo) {
    Experiment paper = Candidate.reinforcement().experiment();
    List<Key<?>> known = new ArrayList<>();
    List<Key<?>> unknown = new ArrayList<>();
    for (Key<?> key : numbers(e)) {
      if (free.stream().anyMatch(p -> p.key().equals(key))
          || e.find(key).equals(key.base().defaultIn(e.model()))
          || (e.model() == paper.model() && e.find(key).equals(paper.find(key.base())))) {
        continue;
      }
      Optional<Learner.Parameter> usual =
          declared(e, key).filter(p -> p.standard() == e.number(key));
      List<String> source =
          usual.isEmpty()
              ? e.find(key).equals(fitted.find(key)) ? fittedTo : List.of()
              : usual.get().basis() == Learner.Basis.FITTED
                  ? e.get(Keys.learner).fittedTo()
                  : List.of();
      if (!seen(source).isEmpty()) {
        known.add(key);
      } else if (source.isEmpty()
          && !assumed.contains(key)
          && usual.filter(p -> p.basis() == Learner.Basis.ASSUMED).isEmpty()) {
        unknown.add(key);
      }
    }
    if (!known.isEmpty()) {
      return Optional.of(
          "%s holds values that were fitted to %s, so those cannot be left out: %s. Let the comparison fit these settings too, or compare on other benchmarks"
              .formatted(model, String.join(", ", seen(fittedTo)), listed(e, known)));
    }
    return unknown.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "%s holds values that may come from the data that a comparison leaves out: %s. Let it fit these settings too. If you chose them without those data, %s"
                .formatted(model, listed(e, unknown), word(unknown)));
  }

  private static String word(List<?> keys) {
    return "say so with --assume %s (in a script .assuming(…), and in Python assume=[…])"
        .formatted(StringUtils.join(keys, ","));
  }

  private static String listed(Experiment e, List<Key<?>> keys) {
    return keys.stream()
        .map(key -> key + " = " + key.format(e.get(key)))
        .collect(Collectors.joining(", "));
  }

  private Optional<String> bounds(Experiment e, List<Free> free) {
    return among(free, p -> !assumed.contains(p.key()) && (isNarrow(p) || isAroundFit(e, p)))
        .map(
            keys ->
                "%s has bounds that may give away the data that a comparison leaves out: those of %s span less than a factor of ten, or are centred on a fitted value. Give bounds that come from the units and the biology. If these do, %s"
                    .formatted(model, String.join(", ", keys), word(keys)));
  }

  private static boolean isNarrow(Free p) {
    double ratio = Math.max(p.high() / p.low(), p.low() / p.high());
    return p.low() * p.high() > 0 && ratio < WIDE * (1 - 1e-9);
  }

  /** Such bounds were computed from the fitted default, as by a factor to either side. */
  private boolean isAroundFit(Experiment e, Free p) {
    return declared(e, p.key())
        .filter(
            own ->
                own.basis() == Learner.Basis.FITTED
                    && !seen(e.get(Keys.learner).fittedTo()).isEmpty())
        .filter(own -> Math.abs(p.middle() - own.standard()) < 1e-3 * Math.abs(own.standard()))
        .isPresent();
  }
}
