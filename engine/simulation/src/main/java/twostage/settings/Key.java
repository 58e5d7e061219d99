package twostage.settings;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Spelling;

/**
 * One setting: its name, values, defaults and meaning. {@link Keys} declares them all.
 *
 * @param <T> the type of its values
 */
public final class Key<T> {
  private final String name;
  private final Domain<T> domain;
  private final String meaning;
  private final Key<T> base;
  private final Key<T> declared;
  private final Set<Trait> traits;
  private final String syllable;
  final @Nullable Scope scope;

  /** A model that has this setting is a key here; its default may still be absent. */
  private final Map<Model, Optional<T>> defaults = new EnumMap<>(Model.class);

  /** One that every model has, with one default, which is "" for none. */
  Key(String name, Domain<T> domain, String standard, String meaning, Trait... traits) {
    this(name, domain, standard, standard, standard, meaning, traits);
  }

  /** A default is null where the model lacks the setting, and "" where it has no default. */
  Key(
      String name,
      Domain<T> domain,
      @Nullable String rate,
      @Nullable String spiking,
      @Nullable String learner,
      String meaning,
      Trait... traits) {
    this.name = name;
    this.domain = domain;
    this.meaning = meaning;
    this.traits = Set.of(traits);
    base = this;
    declared = this;
    syllable = "";
    scope = null;
    for (Model model : Model.values()) {
      String text =
          switch (model) {
            case RATE -> rate;
            case SPIKING -> spiking;
            case LEARNER -> learner;
          };
      if (text != null) {
        defaults.put(
            model, text.isEmpty() ? Optional.empty() : Optional.of(parse(text, Path.of(""))));
      }
    }
  }

  Key(Key<T> base, Scope scope) {
    this(scope + "." + base.name, base, scope, base.syllable);
  }

  private Key(String name, Key<T> from, @Nullable Scope scope, String syllable) {
    this.name = name;
    this.scope = scope;
    this.syllable = syllable;
    domain = from.domain;
    meaning = from.meaning;
    traits = from.traits;
    declared = from.declared;
    base = scope == null ? this : from;
    from.defaults.keySet().forEach(model -> defaults.put(model, Optional.empty()));
  }

  /** This setting from a phase on, as {@code phase.N.KEY}. Phases are numbered from 1. */
  public Key<T> during(int phase) {
    return Scope.phase(phase).of(this);
  }

  /** This setting from the phase of that name on. */
  public Key<T> during(String phase) {
    return new Scope(false, phase).of(this);
  }

  /** This setting in a probe's tests, as {@code probe.NAME.KEY}. */
  public Key<T> inProbe(String probe) {
    return Scope.probe(probe).of(this);
  }

  /** This setting of a named syllable, as {@code syllable.NAME.KEY}. */
  public Key<T> inSyllable(String syllable) {
    Key<T> own = new Key<>(Syllables.name(syllable, base), base, null, syllable);
    return scope == null ? own : scope.of(own);
  }

  /** The same setting, of no phase or probe. */
  public Key<T> base() {
    return base;
  }

  /** The setting as {@link Keys} declares it: of no phase, probe or syllable. */
  public Key<T> declared() {
    return declared;
  }

  /** The number of its phase. It is 0 for a key of no phase, or of one that goes by its name. */
  public int phase() {
    return scope == null ? 0 : scope.number();
  }

  /** The name of its probe, or "". */
  public String probe() {
    return scope != null && scope.isProbe() ? scope.name() : "";
  }

  /** The name of its syllable, or "". */
  public String syllable() {
    return syllable;
  }

  /** The block that it is declared in, such as {@code tutor}; "" for one such as the seed. */
  public String block() {
    return declared.name.substring(0, Math.max(0, declared.name.indexOf('.')));
  }

  /** Its name within that block, such as {@code tau}. */
  public String ownName() {
    return declared.name.substring(declared.name.indexOf('.') + 1);
  }

  /** Whether it has a trait. */
  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** Itself, and the keys that give the same thing in another way. */
  public Stream<Key<?>> sameAs() {
    return Stream.concat(
        Stream.of(this),
        Keys.allKeys().stream()
            .filter(other -> !is(Trait.FIXED) && Experiment.replaces(this, other)));
  }

  /** What is said if it replaces an earlier key of the same block or command. */
  public String setTwice(Key<?> earlier, String earlierPlace) {
    return "%s%s. Keep one%s"
        .formatted(
            equals(earlier)
                ? this + " is set twice"
                : "%s and %s are two ways to give one %s"
                    .formatted(this, earlier, block().isEmpty() ? "length" : "rule"),
            earlierPlace.isEmpty() ? "" : "; the first is at " + earlierPlace,
            equals(declared) && block().equals(Keys.window.from.block())
                ? ": a phase has one window, and any more need names, as in syllable(\"b\") { window { … } }"
                : "");
  }

  /** The name in files, {@code --set} and scripts, such as {@code tutor.tau}. */
  public String name() {
    return name;
  }

  /** What the setting does, in one line. */
  public String meaning() {
    return meaning;
  }

  /** The values that it takes, in words. */
  public String expected() {
    return domain.expected();
  }

  /** The unit of its numbers, or "". */
  public String unit() {
    return domain.unit();
  }

  /** The Java type of its values. */
  public Class<?> type() {
    return domain.type();
  }

  /** The values that are written as words, such as {@code matched}. */
  public Map<String, T> words() {
    return Collections.unmodifiableMap(domain.words());
  }

  /** Whether a model has this setting. */
  public boolean appliesTo(Model model) {
    return defaults.containsKey(model);
  }

  /** Its value in a model when it is not set; none if it is derived from others or optional. */
  public Optional<T> defaultIn(Model model) {
    return defaults.getOrDefault(model, Optional.empty());
  }

  /** A value as it is written in a settings file. */
  public String format(Object value) {
    return domain.words().entrySet().stream()
        .filter(word -> word.getValue().equals(value))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseGet(() -> Values.format(value));
  }

  /** The value that a text stands for; a file's path is taken from {@code folder}. */
  public T parse(String text, Path folder) {
    for (Map.Entry<String, T> word : domain.words().entrySet()) {
      if (word.getKey().equalsIgnoreCase(text)) {
        return word.getValue();
      }
    }
    if (domain.file().isPresent() && !text.isEmpty()) {
      return accept(domain.file().get().apply(locate(text, folder)));
    }
    return domain
        .accept()
        .apply(domain.type() == String.class ? text : Values.parse(text))
        .orElseThrow(() -> refusal(text.isEmpty() ? "empty" : "'" + text + "'"));
  }

  /** A value in its stored form, such as 7.0 for 7; refuses one that the setting does not take. */
  @SuppressWarnings("ReferenceEquality")
  public T accept(Object value) {
    for (T word : domain.words().values()) {
      // A word may be kept as NaN or infinity. One that a calculation gave is not that word.
      if (word instanceof Double ? word == value : word.equals(value)) {
        return word;
      }
    }
    return domain.accept().apply(value).orElseThrow(() -> refusal(Values.format(value)));
  }

  boolean takesFile() {
    return domain.file().isPresent();
  }

  private Path locate(String text, Path folder) {
    try {
      Path file = folder.resolve(text);
      return Files.exists(file) ? file : folder.resolve(text.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw refusal("'" + text + "'");
    }
  }

  private InputException refusal(String value) {
    String hint = value.matches("'-?\\d+,\\d.*") ? ". Write decimals with a point" : "";
    return new InputException(
        name + " is " + Spelling.brief(value) + "; give " + expected() + hint);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key<?> that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
