package twostage.circuit;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import twostage.circuit.spec.CircuitSpec;
import twostage.settings.Key;
import twostage.world.BirdPlan.Use;

/** When some settings do nothing. {@code reason} goes on from "has no effect". */
record Idle(BiPredicate<CircuitSpec, Use> when, String reason, Set<Key<?>> keys) {
  static Idle idle(BiPredicate<CircuitSpec, Use> when, String reason, Key<?>... keys) {
    return new Idle(when, reason, Set.of(keys));
  }

  static Idle replacedBy(Key<Path> file, Key<?>... keys) {
    return idle(
        (s, use) -> s.experiment().find(file).isPresent(),
        "beside " + file + ", which replaces it; keep one",
        keys);
  }

  static <T> Idle idleAt(Key<T> other, T value, Key<?>... keys) {
    return idle(
        (s, use) -> s.experiment().find(other).equals(Optional.of(value)),
        "while %s = %s; change that too".formatted(other, other.format(value)),
        keys);
  }

  static Idle idleAtZero(Key<?> other, Key<?>... keys) {
    return idle(
        (s, use) -> s.experiment().find(other).isPresent() && s.experiment().number(other) == 0,
        "while " + other + " is 0; change that too",
        keys);
  }

  Idle onlyIf(BiPredicate<CircuitSpec, Use> also) {
    return new Idle(when.and(also), reason, keys);
  }

  Idle and(Key<?>... more) {
    Set<Key<?>> all = new HashSet<>(keys);
    all.addAll(List.of(more));
    return new Idle(when, reason, Set.copyOf(all));
  }

  Idle but(Key<?>... spared) {
    Set<Key<?>> left = new HashSet<>(keys);
    List.of(spared).forEach(left::remove);
    return new Idle(when, reason, Set.copyOf(left));
  }
}
