package twostage.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import twostage.InputException;

/**
 * The phase or probe that a key is for.
 *
 * @param name a probe's name, or a phase's name or number
 */
record Scope(boolean isProbe, String name) {
  static final int MOST_PHASES = 1000;
  static final Key<String> NAME =
      new Key<>("name", Domain.name(), "", "What figures call the phase");
  static final Key<Integer> EVERY =
      new Key<>("every", Domain.count(100_000_000), "", "The renditions between a probe's tests");
  static final Key<Integer> REPEATS =
      new Key<>("repeats", Domain.count(100_000), "1", "The renditions of one test");

  static final Key<Integer> FROM =
      new Key<>(
          "from",
          Domain.index(100_000_001),
          "0",
          "The rendition before which a probe is first made");

  private static final Pattern KEY = Pattern.compile("(phase|probe)\\.([^.]+)\\.(.+)");

  static Scope phase(int number) {
    if (number < 1 || number > MOST_PHASES) {
      throw new InputException(
          "there is no phase %d; they are numbered from 1 to %d".formatted(number, MOST_PHASES));
    }
    return new Scope(false, Integer.toString(number));
  }

  static Scope probe(String name) {
    if (!name.matches("[^.=:]+") || Domain.name().accept().apply(name).isEmpty()) {
      throw new InputException(
          "a probe's name is '%s'; give one of up to 60 characters, without any of . = : # \" \\"
              .formatted(name));
    }
    return new Scope(true, name);
  }

  /** The key that is written as {@code phase.N.KEY} or {@code probe.NAME.KEY}. */
  static Key<?> key(String text) {
    Matcher parts = KEY.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "there is no setting '%s'; write it as in phase.2.renditions or probe.NAME.every"
              .formatted(text));
    }
    String name = parts.group(2);
    Scope scope =
        parts.group(1).equals("probe")
            ? probe(name)
            : name.matches("\\d{1,9}") ? phase(Integer.parseInt(name)) : new Scope(false, name);
    if (parts.group(3).matches("(phase|probe)\\..*")) {
      throw new InputException(
          "there is no setting '%s'; phases and probes are not nested".formatted(text));
    }
    return scope.of(
        (scope.isProbe ? Stream.<Key<?>>of(EVERY, REPEATS, FROM) : Stream.<Key<?>>of(NAME))
            .filter(own -> own.name().equals(parts.group(3)))
            .findFirst()
            .orElseGet(() -> Keys.key(parts.group(3))));
  }

  /** A key within this scope. Phase 1 is the experiment's own settings. */
  <T> Key<T> of(Key<T> key) {
    if (key.scope != null) {
      throw new InputException(key + " is already of a phase or probe; they are not nested");
    }
    if (number() == 1 && !key.equals(NAME)) {
      return key;
    }
    Key<T> scoped = new Key<>(key, this);
    // Which phase a name stands for is known only with an experiment.
    if ((isProbe || number() > 0) && key.is(Trait.FIXED)) {
      throw new InputException(
          "%s: a %s cannot change %s; set it for the whole experiment"
              .formatted(scoped, isProbe ? "probe" : "phase", key));
    }
    if (isProbe && key.is(Trait.NOT_IN_PROBE)) {
      throw new InputException(
          scoped + ": a probe never learns, and has 'every' and 'repeats' for its renditions");
    }
    return scoped;
  }

  /** A phase's number; 0 for a probe, or a phase that goes by its name. */
  int number() {
    return !isProbe
            && name.length() <= 4
            && name.chars().allMatch(c -> c >= '0' && c <= '9')
            && !name.isEmpty()
        ? Integer.parseInt(name)
        : 0;
  }

  @Override
  public String toString() {
    return (isProbe ? "probe." : "phase.") + name;
  }
}
