package twostage.settings;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.learners.Learner;

/**
 * The values that a setting takes.
 *
 * @param type their Java type
 * @param expected what would be right, in words
 * @param unit the unit of their numbers, or ""
 * @param accept gives a value in its stored form, or nothing if it is not in the domain
 * @param words the values that are written as words
 * @param file makes a value from a path, for settings that take one
 */
record Domain<T>(
    Class<?> type,
    String expected,
    String unit,
    Function<Object, Optional<T>> accept,
    Map<String, T> words,
    Optional<Function<Path, T>> file) {

  private static <T> Domain<T> of(
      Class<?> type, String expected, String unit, Function<Object, Optional<T>> accept) {
    return new Domain<>(type, expected, unit, accept, Map.of(), Optional.empty());
  }

  static Domain<Double> number(Range range) {
    // Adding 0.0 turns −0.0 into 0.0, so that equal settings are equal.
    return of(
        Number.class,
        "a finite number" + range.words + ", without a unit",
        "",
        v ->
            v instanceof Number n && range.holds(n.doubleValue())
                ? Optional.of(n.doubleValue() + 0.0)
                : Optional.empty());
  }

  static Domain<Integer> count(int most) {
    return of(
        Integer.class,
        "a whole number from 1 to " + most,
        "",
        v -> whole(v).filter(n -> n >= 1 && n <= most).map(Long::intValue));
  }

  static Domain<Integer> index(int count) {
    return of(
        Integer.class,
        "a whole number of 0 or more",
        "",
        v -> whole(v).filter(n -> n >= 0 && n < count).map(Long::intValue));
  }

  /** Text that a settings file gives back as it is. */
  static Domain<String> name() {
    return of(
        String.class,
        "a name of up to 60 characters, without # \" or \\",
        "",
        v ->
            Optional.of(v)
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .filter(
                    name ->
                        name.matches("[^#\"\\\\\\p{Cc}\\p{Zl}\\p{Zp}]{1,60}")
                            && name.equals(name.strip())
                            && !name.equals(SettingsFile.FUNCTION)));
  }

  /** Whole numbers with spaces between them, of which the first is above 0. */
  static Domain<String> counts() {
    return of(
        String.class,
        "whole numbers below a million, as in 200 180 0 220, of which the first is above 0",
        "",
        v ->
            Optional.of(v)
                .filter(String.class::isInstance)
                .map(text -> StringUtils.split(text.toString(), " ,\t"))
                .filter(
                    all ->
                        all.length > 0
                            && !all[0].matches("0+")
                            && Stream.of(all).allMatch(count -> count.matches("\\d{1,6}")))
                .map(all -> String.join(" ", all)));
  }

  static Domain<Long> seed() {
    return of(Long.class, "a whole number of 0 or more", "", v -> whole(v).filter(n -> n >= 0));
  }

  private static Optional<Long> whole(Object value) {
    try {
      return value instanceof Number
          ? Optional.of(new BigDecimal(value.toString()).longValueExact())
          : Optional.empty();
    } catch (ArithmeticException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  static Domain<Boolean> flag() {
    return choice(Boolean.class, true, false);
  }

  /** A quantity. Only zero may go without its unit. */
  static <Q extends Quantity> Domain<Q> quantity(Class<Q> type, Range range) {
    Dimension dimension =
        Stream.of(Dimension.values()).filter(d -> d.type == type).findFirst().orElseThrow();
    return of(
        type,
        dimension.noun + range.words + " with its unit, such as " + dimension.unit,
        dimension.unit,
        v ->
            Optional.of(v instanceof Number n && n.doubleValue() == 0 ? dimension.make.apply(0) : v)
                .filter(type::isInstance)
                .map(type::cast)
                .filter(q -> range.holds(q.value())));
  }

  static Domain<Timescale> timescale() {
    Domain<Time> time = quantity(Time.class, Range.NON_NEGATIVE);
    return Domain.<Timescale>of(
            Timescale.class, time.expected, time.unit, v -> time.accept.apply(v).map(t -> t))
        .or("matched", Timescale.MATCHED);
  }

  /** A number or a current, which Comparable admits at compile time and other quantities lack. */
  static Domain<Comparable<?>> weight(Range range) {
    Domain<Double> number = number(range);
    Domain<Current> current = quantity(Current.class, range);
    return of(
        Comparable.class,
        "a weight"
            + range.words
            + ": a number in the rate model, a current such as 30 pA in the spiking model",
        "pA",
        v -> number.accept.apply(v).<Comparable<?>>map(n -> n).or(() -> current.accept.apply(v)));
  }

  static Domain<Path> path() {
    return new Domain<>(
        Path.class,
        "a file",
        "",
        v -> v instanceof Path p ? Optional.of(p.toAbsolutePath().normalize()) : Optional.empty(),
        Map.of(),
        Optional.of(p -> p));
  }

  static Domain<Target> target() {
    Domain<Target> builtIn =
        choice(
            Target.class,
            Target.SMOOTH,
            Target.FIVE_CHANNELS,
            Target.SMOOTH_RATE,
            Target.SMOOTH_SPIKING,
            Target.FLAT);
    return new Domain<>(
        Target.class,
        builtIn.expected + ", or a file",
        "",
        builtIn.accept,
        builtIn.words,
        Optional.of(Target::of));
  }

  static Domain<Learner> learner() {
    Map<String, Learner> words = new LinkedHashMap<>();
    Learners.builtInLearners().forEach(learner -> words.put(learner.name(), learner));
    return new Domain<>(
        Learner.class,
        String.join(" or ", words.keySet()) + ", or a script that defines one",
        "",
        v -> Optional.of(v).filter(Learner.class::isInstance).map(Learner.class::cast),
        words,
        Optional.of(Learners::read));
  }

  /** A number or a time. Which of them is right is known only with the learner. */
  static Domain<Object> parameter() {
    Domain<Double> number = number(Range.ANY);
    Domain<Time> time = quantity(Time.class, Range.NON_NEGATIVE);
    return of(
        Object.class,
        "a finite number, or a time of 0 or more with its unit",
        "ms",
        v -> number.accept.apply(v).<Object>map(n -> n).or(() -> time.accept.apply(v)));
  }

  /** One of some constants, or the user's own implementation of their interface. */
  @SafeVarargs
  static <T> Domain<T> choice(Class<T> type, T... constants) {
    Map<String, T> words = new LinkedHashMap<>();
    for (T constant : constants) {
      words.put(Values.format(constant), constant);
    }
    return new Domain<>(
        type,
        String.join(" or ", words.keySet()),
        "",
        v ->
            Optional.of(v)
                .filter(type::isInstance)
                .filter(x -> !(x instanceof Enum<?>))
                .map(type::cast),
        words,
        Optional.empty());
  }

  /** This domain and one more value, written as a word. */
  Domain<T> or(String word, T value) {
    return new Domain<>(type, word + ", or " + expected, unit, accept, Map.of(word, value), file);
  }
}
