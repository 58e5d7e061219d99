package twostage.settings;

import static twostage.settings.Keys.plasticity;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.ScriptLines;
import twostage.base.Spelling;
import twostage.learners.Learner;

/**
 * The settings of one run: an immutable value, changed by copying.
 *
 * <pre>{@code
 * var learner = rateModel().with(plasticity.alpha, 7).with(tutor.tau, ms(320));
 * }</pre>
 *
 * A value is checked when it is set. Whether the values fit together is checked before a run.
 */
public final class Experiment implements Runs {
  private record Given(Object value, Origin origin) {}

  /** A script that calls {@code with} itself is this near in the stack. */
  private static final int CALLERS = 2;

  private final Map<Key<?>, Given> given;
  private final Model model;

  /** The keys of phases and probes: phases by number, then probes in the order given. */
  private final List<Key<?>> scoped;

  /** The defaults of its learner's parameters. */
  private final Map<Key<?>, Object> parameters;

  private int hash;
  private volatile @Nullable List<Phase> phases;

  private Experiment(
      Map<Key<?>, Given> given, List<Key<?>> scoped, Map<Key<?>, Object> parameters) {
    this.scoped = scoped;
    this.given = given;
    this.parameters = parameters;
    Given circuit = given.get(Keys.model);
    this.model = circuit == null ? Model.LEARNER : (Model) circuit.value;
  }

  /** The rate model with its defaults. */
  public static Experiment rateModel() {
    return new Experiment(
        Map.of(Keys.model, new Given(Model.RATE, Origin.UNKNOWN)), List.of(), Map.of());
  }

  /** The spiking model with its defaults. */
  public static Experiment spikingModel() {
    return new Experiment(
        Map.of(Keys.model, new Given(Model.SPIKING, Origin.UNKNOWN)), List.of(), Map.of());
  }

  /** A learner with its defaults. */
  public static Experiment learnerModel(Learner learner) {
    return rateModel().with(Keys.learner, learner, ScriptLines.within(CALLERS));
  }

  /** The experiment in a settings file. Paths in it are relative to the file. */
  public static Experiment fromFile(Path file) {
    return SettingsFile.read(file);
  }

  /** A copy with one setting changed. */
  public <T> Experiment with(Key<T> key, T value) {
    return with(key, value, ScriptLines.within(CALLERS));
  }

  /** A copy with one number changed. */
  public Experiment with(Key<? extends Number> key, double value) {
    return with(key, value, ScriptLines.within(CALLERS));
  }

  /** A copy with one whole number changed. */
  public Experiment with(Key<? extends Number> key, long value) {
    return with(key, value, ScriptLines.within(CALLERS));
  }

  /** A copy with one setting changed, written as in a file: {@code with("tutor.tau", "0.1 s")}. */
  public Experiment with(String name, String text) {
    Key<?> key = Keys.key(name);
    return with(key, key.parse(text, Path.of("")), ScriptLines.within(CALLERS));
  }

  /** A copy with one setting changed; later messages about it start with {@code place}. */
  public Experiment with(Key<?> key, Object value, String place) {
    return with(key, value, Origin.at(place));
  }

  /** The same for a value of any origin. */
  public Experiment with(Key<?> key, Object value, Origin origin) {
    Key<?> numbered = numbered(key);
    Map<Key<?>, Given> changed = new HashMap<>(given);
    changed.put(numbered, new Given(numbered.accept(value), origin));
    changed.keySet().removeIf(other -> replaces(numbered, other));
    List<Key<?>> added =
        numbered.base().equals(Keys.days)
                || numbered.equals(Keys.calendar.day)
                || numbered.equals(Keys.calendar.counts)
                || (numbered.base().equals(Keys.renditions)
                    && changed.containsKey(Keys.calendar.counts))
            ? countDays(changed)
            : List.of();
    return new Experiment(
        Map.copyOf(changed),
        numbered.scope == null
            ? scoped
            : Stream.of(scoped, List.<Key<?>>of(numbered), added)
                .flatMap(List::stream)
                .distinct()
                .filter(one -> one.scope != null && changed.containsKey(one))
                .sorted(
                    Comparator.comparingInt(
                        k ->
                            k.scope == null || k.scope.isProbe()
                                ? Integer.MAX_VALUE
                                : k.scope.number()))
                .toList(),
        value instanceof Learner learner
            ? Learners.defaults(learner)
            : value instanceof Model ? Map.of() : parameters);
  }

  /**
   * Gives each length in days as renditions too, and returns those keys. The days stay, since a
   * day's length may be given later.
   */
  private static List<Key<?>> countDays(Map<Key<?>, Given> given) {
    Given day = given.get(Keys.calendar.day);
    int perDay =
        day == null ? Keys.calendar.day.defaultIn(Model.RATE).orElseThrow() : (Integer) day.value;
    Given counts = given.get(Keys.calendar.counts);

    Calendar calendar = new Calendar(perDay, counts == null ? "" : (String) counts.value);
    List<Key<?>> counted = new ArrayList<>();
    Given circuit = given.get(Keys.model);
    long sung =
        given.containsKey(Keys.days) || given.containsKey(Keys.renditions)
            ? 0
            : Keys.renditions
                .defaultIn(circuit == null ? Model.LEARNER : (Model) circuit.value)
                .orElseThrow();
    double time = calendar.between(0, sung);
    for (Key<?> key :
        given.keySet().stream()
            .filter(one -> one.base().equals(Keys.days) || one.base().equals(Keys.renditions))
            .sorted(Comparator.comparingInt(one -> one.scope == null ? 1 : one.scope.number()))
            .toList()) {
      Key<Integer> length = key.scope == null ? Keys.renditions : key.scope.of(Keys.renditions);
      Given set = Objects.requireNonNull(given.get(key));
      if (key.base().equals(Keys.days)) {
        double renditions = calendar.renditions(time, (Double) set.value);
        if (renditions == 0) {
          throw new InputException(
              "%s = %s is less than one rendition, %s"
                  .formatted(
                      key,
                      key.format(set.value),
                      counts == null
                          ? "with " + perDay + " in a day"
                          : "since the bird is silent on those days"));
        }
        given.put(length, new Given(length.accept(renditions), set.origin));
        counted.add(length);
        sung += (long) renditions;
        time += (Double) set.value;
      } else if (!given.containsKey(key.scope == null ? Keys.days : key.scope.of(Keys.days))) {
        sung += (Integer) set.value;
        time = calendar.between(0, sung);
      }
    }
    return counted;
  }

  private <T> Key<T> numbered(Key<T> key) {
    return key.scope == null || key.scope.isProbe() || key.scope.number() > 0
        ? key
        : key.base().during(PhasesAndProbes.number(this, key.scope.name()));
  }

  /**
   * A copy that goes on for another phase, from the weights and the tutor that the last one left.
   *
   * <pre>{@code
   * adult.followedBy("noise", 1000, phase -> phase.with(noise.penalty, 50))
   * }</pre>
   */
  public Experiment followedBy(String name, int renditions, UnaryOperator<Experiment> changes) {
    List<Phase> phases = phases();
    Scope next = Scope.phase(phases.size() + 1);
    return with(next.of(Scope.NAME), name)
        .with(next.of(Keys.renditions), renditions)
        .withChanges(next::of, phases.get(phases.size() - 1).settings(), changes);
  }

  /** The same for a number of days. */
  public Experiment followedByDays(String name, double days, UnaryOperator<Experiment> changes) {
    return followedBy(name, 1, phase -> changes.apply(phase).with(Keys.days, days));
  }

  /** A copy in which a named syllable has these changes to its own window, shift and noise. */
  public Experiment withSyllable(String name, UnaryOperator<Experiment> changes) {
    return withChanges(key -> key.inSyllable(name), seenFrom(name), changes);
  }

  /** The names of its syllables, in alphabetical order. Its own window is not among them. */
  public List<String> syllables() {
    return given.keySet().stream()
        .filter(key -> key.scope == null)
        .map(Key::syllable)
        .filter(name -> !name.isEmpty())
        .distinct()
        .sorted()
        .toList();
  }

  /** The same bird with one syllable for its own window, and without the others. */
  public Experiment syllable(String name) {
    if (!syllables().contains(name)) {
      throw new InputException(
          "there is no syllable '%s'; the experiment has: %s"
              .formatted(
                  Spelling.brief(name),
                  syllables().isEmpty() ? "none" : String.join(", ", syllables())));
    }
    return seenFrom(name);
  }

  private Experiment seenFrom(String syllable) {
    Function<Key<?>, Stream<Key<?>>> seen =
        key ->
            key.syllable().isEmpty()
                ? (Syllables.isOwn(key) ? Stream.empty() : Stream.of(key))
                : key.syllable().equals(syllable)
                    ? Stream.of(Syllables.asOwn(key))
                    : Stream.empty();
    Map<Key<?>, Given> own = new HashMap<>();
    given.forEach((key, value) -> seen.apply(key).forEach(as -> own.put(as, value)));
    return new Experiment(Map.copyOf(own), scoped.stream().flatMap(seen).toList(), parameters);
  }

  /** A copy with a {@link Probe}. */
  public Experiment probedBy(
      String name, int every, int repeats, UnaryOperator<Experiment> changes) {
    Scope probe = Scope.probe(name);
    if (given.containsKey(probe.of(Scope.EVERY))) {
      throw new InputException("there is already a probe '" + name + "'; give each its own name");
    }
    return with(probe.of(Scope.EVERY), every)
        .with(probe.of(Scope.REPEATS), repeats)
        .withChanges(probe::of, unscoped(), changes);
  }

  /** Whatever was set counts, even to the value that it had. */
  @SuppressWarnings("ReferenceEquality")
  private Experiment withChanges(
      UnaryOperator<Key<?>> within, Experiment before, UnaryOperator<Experiment> changes) {
    Experiment after = changes.apply(before);
    Experiment result = this;
    for (Key<?> key : after.keys()) {
      Given set = after.given.get(key);
      if (set != null && set != before.given.get(key)) {
        try {
          result = result.with(within.apply(key), set.value, set.origin);
        } catch (InputException e) {
          throw e.at(set.origin.place());
        }
      }
    }
    return result;
  }

  @Override
  public Sweep asSweep() {
    return Sweep.of(this);
  }

  /** Its runs with {@code count} seeds: its own and those that follow. */
  public Sweep seeds(int count) {
    return Sweep.of(this).seeds(count);
  }

  /** Its phases, of which its own settings are the first. */
  public List<Phase> phases() {
    List<Phase> known = phases;
    if (known == null) {
      known = PhasesAndProbes.phases(this);
      // A sweep of a million plain runs should not keep a list for each.
      phases = scoped.isEmpty() ? null : known;
    }
    return known;
  }

  /** The phase of a name. */
  public Phase phase(String name) {
    return phases().get(PhasesAndProbes.number(this, name) - 1);
  }

  /** Its probes, in the order given. */
  public List<Probe> probes() {
    return PhasesAndProbes.probes(this);
  }

  /** The renditions that are sung in all its phases. */
  public int totalRenditions() {
    if (scoped.stream().anyMatch(key -> key.base().equals(Keys.muted))) {
      return phases().get(phases().size() - 1).end();
    }
    return (int)
        Math.min(
            Integer.MAX_VALUE,
            get(Keys.renditions)
                + scoped.stream()
                    .filter(key -> key.base().equals(Keys.renditions))
                    .mapToLong(key -> (long) number(key))
                    .sum());
  }

  List<Key<?>> scoped() {
    return scoped;
  }

  Experiment unscoped() {
    if (scoped.isEmpty()) {
      return this;
    }
    Map<Key<?>, Given> own = new HashMap<>(given);
    scoped.forEach(own::remove);
    return new Experiment(Map.copyOf(own), List.of(), parameters);
  }

  /** Another experiment, with the values that this one has for some keys of a phase or probe. */
  Experiment copyOnto(Experiment other, List<Key<?>> keys) {
    for (Key<?> key : keys) {
      Given set = Objects.requireNonNull(given.get(key));
      other =
          List.<Key<?>>of(Keys.days, Scope.NAME, Scope.EVERY, Scope.REPEATS, Scope.FROM)
                  .contains(key.base())
              ? other
              : other.with(key.base(), set.value, set.origin);
    }
    return other;
  }

  /**
   * Whether two keys are two ways to give one thing, so that the later wins: α and β or their
   * matched timescale, a model or a learner, and renditions or days.
   */
  static boolean replaces(Key<?> key, Key<?> other) {
    List<Key<?>> pair = List.of(key.base(), other.base());
    return Objects.equals(key.scope, other.scope)
        && (pair.contains(plasticity.matchedTau)
            ? pair.contains(plasticity.alpha) || pair.contains(plasticity.beta)
            : pair.containsAll(List.of(Keys.model, Keys.learner))
                || pair.containsAll(List.of(Keys.renditions, Keys.days)));
  }

  /** The kind of model. */
  public Model model() {
    return model;
  }

  /** Whether its model has a setting, or its learner a parameter. */
  public boolean has(Key<?> key) {
    return key.is(Trait.PARAMETER) ? parameters.containsKey(key.base()) : key.appliesTo(model);
  }

  /** A setting's value or default; none if it is optional or derived and was not given. */
  @SuppressWarnings("unchecked") // Only Key.accept makes the values.
  public <T> Optional<T> find(Key<T> key) {
    Given set = given.get(numbered(key));
    if (set != null) {
      return Optional.of((T) set.value);
    }
    return key.equals(plasticity.alpha) && given.containsKey(plasticity.matchedTau)
        ? Optional.empty()
        : (Optional<T>) standard(key);
  }

  private Optional<?> standard(Key<?> key) {
    return parameters.containsKey(key) ? Optional.of(parameters.get(key)) : key.defaultIn(model);
  }

  /** Where a setting was given, such as a file and its line; "" if that is not known. */
  public String placeOf(Key<?> key) {
    return originOf(key).place();
  }

  /** Who gave a setting. */
  public Origin originOf(Key<?> key) {
    Given set = given.get(numbered(key));
    return set == null ? Origin.UNKNOWN : set.origin;
  }

  /** A setting's value or default. */
  public <T> T get(Key<T> key) {
    return find(key)
        .orElseThrow(() -> new InputException(key + " has no value in this experiment"));
  }

  /** A setting's number, in ms, Hz, mV, pA, MΩ or mM where it has a unit. */
  public double number(Key<?> key) {
    Object value = get(key);
    if (value instanceof Quantity quantity) {
      return quantity.value();
    }
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw mistake("is not a number", key);
  }

  /**
   * The complete settings, defaults included, in the order of {@link Keys#allKeys()}; then a
   * learner's parameters, and those of phases and probes.
   */
  public Map<Key<?>, Object> values() {
    Map<Key<?>, Object> values = new LinkedHashMap<>();
    for (Key<?> key : keys()) {
      // Days are given as the renditions that they come to.
      find(key)
          .filter(value -> !key.base().equals(Keys.days))
          .ifPresent(value -> values.put(key, value));
    }
    return values;
  }

  private List<Key<?>> keys() {
    Stream<Key<?>> named =
        given.keySet().stream()
            .filter(
                key ->
                    key.scope == null
                        && (key.is(Trait.PARAMETER) ? !has(key) : !key.syllable().isEmpty()))
            .sorted(Comparator.comparing(Key::name));
    return Stream.of(Keys.allKeys().stream(), parameters.keySet().stream(), named, scoped.stream())
        .flatMap(some -> some)
        .toList();
  }

  /** The files that the settings name. */
  public Map<Key<?>, Path> files() {
    Map<Key<?>, Path> files = new LinkedHashMap<>();
    values().forEach((key, value) -> Values.file(value).ifPresent(file -> files.put(key, file)));
    return files;
  }

  /** The settings whose values are the user's own code. */
  public List<Key<?>> plugIns() {
    return keys().stream().filter(key -> find(key).filter(Values::isFunction).isPresent()).toList();
  }

  /**
   * A mistake that involves some settings. The message starts with where one of them was given, and
   * with the first one's name and value; {@code problem} continues that sentence.
   */
  public InputException mistake(String problem, Key<?> key, Key<?>... others) {
    if (key.equals(Keys.model) && model == Model.LEARNER) {
      return mistake(problem, Keys.learner, others);
    }
    String place =
        Stream.concat(Stream.of(key), Stream.of(others))
            .map(given::get)
            .filter(Objects::nonNull)
            .map(set -> set.origin.place())
            .filter(p -> !p.isEmpty())
            .findFirst()
            .orElse("");
    return new InputException(
            key
                + find(key).map(v -> " = " + (v instanceof Learner ? v : key.format(v))).orElse("")
                + " "
                + problem)
        .about(key.name())
        .at(place);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Experiment that
            && hashCode() == that.hashCode()
            && values().equals(that.values()));
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      // In order, and mixed: the cells of a grid would collide under Map's sum of entries.
      long mixed = 0;
      for (Object value : unscoped().values().values()) {
        mixed = (Long.rotateLeft(mixed, 23) + value.hashCode()) * 0x9E3779B97F4A7C15L;
      }
      for (Key<?> key : scoped) {
        mixed +=
            key.base().equals(Keys.days)
                ? 0
                : Long.rotateLeft(
                    (31L * key.hashCode() + get(key).hashCode()) * 0x9E3779B97F4A7C15L,
                    key.hashCode());
      }
      hash = Long.hashCode(mixed);
    }
    return hash;
  }

  /** The model, and then each setting that differs from its default, as "key = value". */
  public List<String> description() {
    List<String> parts = new ArrayList<>();
    parts.add(
        find(Keys.learner)
            .map(learner -> "learner " + learner)
            .orElseGet(() -> Keys.model.format(model) + " model"));
    values()
        .forEach(
            (key, value) -> {
              if (!standard(key).equals(Optional.of(value)) && !key.equals(Keys.learner)) {
                parts.add(key + " = " + key.format(value));
              }
            });
    return parts;
  }

  @Override
  public String toString() {
    return String.join(", ", description());
  }
}
