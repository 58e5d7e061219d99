package twostage.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import twostage.InputException;

/** Sorts an experiment's settings into its phases and probes. */
final class PhasesAndProbes {
  private static final int MOST_RENDITIONS = 100_000_000;

  private PhasesAndProbes() {}

  static List<Phase> phases(Experiment e) {
    SortedMap<Integer, List<Key<?>>> byPhase = new TreeMap<>();
    for (Key<?> key : e.scoped()) {
      int number = Objects.requireNonNull(key.scope).number();
      if (number > 1) {
        byPhase.computeIfAbsent(number, n -> new ArrayList<>()).add(key);
      }
    }
    List<Phase> phases = new ArrayList<>(List.of(new Phase(name(e, 1), 0, 0, e.unscoped())));
    if (e.get(Keys.muted)) {
      throw e.mistake(
          "is for a later phase, since a bird must sing first; write it as in phase.2.muted",
          Keys.muted);
    }
    byPhase.forEach(
        (number, keys) -> {
          Phase before = phases.get(phases.size() - 1);
          if (number != phases.size() + 1) {
            throw e.mistake(
                "follows no phase %d; number the phases 2, 3 and so on, without a gap"
                    .formatted(number - 1),
                keys.get(0));
          }
          Key<Integer> length = Keys.renditions.during(number);
          if (!keys.contains(length)) {
            throw e.mistake("is for a phase without a length; add " + length, keys.get(0));
          }
          if (before.end() + e.get(length) > MOST_RENDITIONS) {
            throw e.mistake("makes more than " + MOST_RENDITIONS + " renditions in all", length);
          }
          Experiment settings = e.copyOnto(before.settings(), keys);
          if (settings.get(Keys.muted) && e.find(Keys.calendar.counts).isPresent()) {
            throw e.mistake(
                "is a muted phase, but this bird's days are given one by one, as by a log; its silent days are among those",
                length);
          }
          if (settings.get(Keys.muted) && e.get(length) % e.get(Keys.calendar.day) != 0) {
            throw e.mistake(
                "is no whole number of days, which a muted phase needs; give it in days, or set %s = false"
                    .formatted(Keys.muted.during(number)),
                length);
          }
          phases.add(new Phase(name(e, number), before.end(), before.ageAtEnd(), settings));
        });
    return List.copyOf(phases);
  }

  private static String name(Experiment e, int number) {
    return e.find(Scope.NAME.during(number)).orElse("phase " + number);
  }

  /** The number of the one phase of a name. */
  static int number(Experiment e, String name) {
    int count =
        e.scoped().stream()
            .mapToInt(key -> Objects.requireNonNull(key.scope).number())
            .reduce(1, Math::max);
    int[] found = IntStream.rangeClosed(1, count).filter(n -> name(e, n).equals(name)).toArray();
    if (found.length != 1) {
      throw new InputException(
          found.length > 1
              ? "phases %d and %d are both called '%s'; give each its own name"
                  .formatted(found[0], found[1], name)
              : "there is no phase '%s'; the experiment has: %s"
                  .formatted(
                      name,
                      IntStream.rangeClosed(1, count)
                          .mapToObj(n -> name(e, n))
                          .collect(Collectors.joining(", "))));
    }
    return found[0];
  }

  static List<Probe> probes(Experiment e) {
    Map<String, List<Key<?>>> byName = new LinkedHashMap<>();
    for (Key<?> key : e.scoped()) {
      if (key.scope != null && key.scope.isProbe()) {
        byName.computeIfAbsent(key.scope.name(), name -> new ArrayList<>()).add(key);
      }
    }
    List<Probe> probes = new ArrayList<>();
    byName.forEach(
        (name, keys) -> {
          Key<Integer> every = Scope.EVERY.inProbe(name);
          if (!keys.contains(every)) {
            throw e.mistake("is for a probe that is never made; add " + every, keys.get(0));
          }
          probes.add(
              new Probe(
                  name,
                  e.get(every),
                  e.find(Scope.REPEATS.inProbe(name)).orElse(1),
                  settings -> e.copyOnto(settings, keys),
                  e.find(Scope.FROM.inProbe(name)).orElse(0)));
        });
    return probes;
  }
}
