package twostage.settings;

import static twostage.settings.Keys.plasticity;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;

/**
 * The settings of one run: an immutable value, changed by copying.
 *
 * <pre>{@code
 * var learner = rateModel().with(plasticity.alpha, 7).with(tutor.tau, ms(320));
 * }</pre>
 *
 * A value is checked when it is set. Whether the values fit together is checked before a run.
 */
public final class Experiment {
  /** A value, and where the user gave it ("" if unknown), for messages. */
  private record Given(Object value, String place) {}

  private final Map<Key<?>, Given> given;
  private final Model model;
  private int hash;

  private Experiment(Map<Key<?>, Given> given) {
    this.given = given;
    this.model = (Model) Objects.requireNonNull(given.get(Keys.model)).value;
  }

  /** The rate model with its defaults. */
  public static Experiment rateModel() {
    return new Experiment(Map.of(Keys.model, new Given(Model.RATE, "")));
  }

  /** The spiking model with its defaults. */
  public static Experiment spikingModel() {
    return new Experiment(Map.of(Keys.model, new Given(Model.SPIKING, "")));
  }

  /** The experiment in a settings file. Paths in it are relative to the file. */
  public static Experiment fromFile(Path file) {
    return SettingsFile.read(file);
  }

  /** A copy with one setting changed. */
  public <T> Experiment with(Key<T> key, T value) {
    return with(key, value, "");
  }

  /** A copy with one number changed. */
  public Experiment with(Key<? extends Number> key, double value) {
    return with(key, value, "");
  }

  /** A copy with one whole number changed. */
  public Experiment with(Key<? extends Number> key, long value) {
    return with(key, value, "");
  }

  /** A copy with one setting changed, written as in a file: {@code with("tutor.tau", "0.1 s")}. */
  public Experiment with(String name, String text) {
    Key<?> key = Keys.key(name);
    return with(key, key.parse(text, Path.of("")), "");
  }

  /** A copy with one setting changed; later messages about it start with {@code place}. */
  public Experiment with(Key<?> key, Object value, String place) {
    Map<Key<?>, Given> changed = new HashMap<>(given);
    changed.put(key, new Given(key.accept(value), place));
    changed.keySet().removeIf(other -> replaces(key, other));
    return new Experiment(Map.copyOf(changed));
  }

  /** α and β, or their matched timescale, are two ways to give one thing; the later wins. */
  static boolean replaces(Key<?> key, Key<?> other) {
    List<Key<?>> pair = List.of(key, other);
    return pair.contains(plasticity.matchedTau)
        && (pair.contains(plasticity.alpha) || pair.contains(plasticity.beta));
  }

  /** The kind of neuron. */
  public Model model() {
    return model;
  }

  /** A setting's value or default; none if it is optional or derived and was not given. */
  @SuppressWarnings("unchecked") // Only Key.accept makes the values.
  public <T> Optional<T> find(Key<T> key) {
    Given set = given.get(key);
    if (set != null) {
      return Optional.of((T) set.value);
    }
    return key == plasticity.alpha && given.containsKey(plasticity.matchedTau)
        ? Optional.empty()
        : key.defaultIn(model);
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

  /** The complete settings, defaults included, in the order of {@link Keys#allKeys()}. */
  public Map<Key<?>, Object> values() {
    Map<Key<?>, Object> values = new LinkedHashMap<>();
    for (Key<?> key : Keys.allKeys()) {
      find(key).ifPresent(value -> values.put(key, value));
    }
    return values;
  }

  /** The files that the settings name. */
  public Map<Key<?>, Path> files() {
    Map<Key<?>, Path> files = new LinkedHashMap<>();
    values().forEach((key, value) -> Values.file(value).ifPresent(file -> files.put(key, file)));
    return files;
  }

  /** The settings whose values are the user's own code. */
  public List<Key<?>> plugIns() {
    return Keys.allKeys().stream()
        .filter(key -> find(key).filter(Values::isFunction).isPresent())
        .toList();
  }

  /**
   * A mistake that involves some settings. The message starts with where one of them was given, and
   * with the first one's name and value; {@code problem} continues that sentence.
   */
  public InputException mistake(String problem, Key<?> key, Key<?>... others) {
    String place =
        Stream.concat(Stream.of(key), Stream.of(others))
            .map(given::get)
            .filter(Objects::nonNull)
            .map(Given::place)
            .filter(p -> !p.isEmpty())
            .findFirst()
            .orElse("");
    return new InputException(
            key + find(key).map(v -> " = " + key.format(v)).orElse("") + " " + problem)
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
      for (Object value : values().values()) {
        mixed = (Long.rotateLeft(mixed, 23) + value.hashCode()) * 0x9E3779B97F4A7C15L;
      }
      hash = Long.hashCode(mixed);
    }
    return hash;
  }

  /** The model, and the settings that differ from its defaults. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ").add(Keys.model.format(model) + " model");
    values()
        .forEach(
            (key, value) -> {
              if (!key.defaultIn(model).equals(Optional.of(value))) {
                text.add(key + " = " + key.format(value));
              }
            });
    return text.toString();
  }
}
