package twostage.lab;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Memory;
import twostage.internal.birds.Birds;
import twostage.results.Recording;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Sweep;
import twostage.world.Inputs;
import twostage.world.run.Recorder;

/** What is checked of a sweep as a whole. Messages start with where its first axis was given. */
final class SweepChecks {
  private SweepChecks() {}

  /** Refuses a sweep that cannot fit in memory, before any of its runs is made. */
  static void requireRoom(Sweep sweep, Recording recording, Inputs inputs) {
    double runs =
        sweep.shape().stream().mapToDouble(n -> n).reduce(sweep.seedCount(), (a, b) -> a * b);
    if (runs == 1) {
      return;
    }
    Experiment first = sweep.base();
    double renditions =
        sweep.bases().stream().mapToInt(base -> base.get(Keys.renditions)).average().orElseThrow();
    for (Sweep.Axis axis : sweep.axes()) {
      first = axis.isSetting() ? first.with(axis.key(), axis.values().get(0), axis.place()) : first;
      if (axis.key().equals(Keys.renditions)) {
        renditions = axis.values().stream().mapToDouble(v -> (Integer) v).average().orElseThrow();
      }
    }
    // Under other axes the recordings may differ in size, and are counted as the runs are planned.
    double each =
        sweep.axes().stream()
                .map(Sweep.Axis::key)
                .allMatch(
                    key ->
                        key.equals(Keys.seed)
                            || (key.equals(key.declared())
                                && List.of(Keys.plasticity.rate.block(), Keys.tutor.rule.block())
                                    .contains(key.block())))
            ? Recorder.check(Birds.schedule(first, inputs), recording)
            : Recorder.leastBytes(renditions);
    try {
      Memory.requireRuns(runs, each);
    } catch (InputException e) {
      throw e.at(place(sweep));
    }
  }

  /**
   * Refuses a sweep in which a run would count twice. Two named conditions may be the same, since
   * each keeps its own label; that is only told.
   */
  static Optional<String> repeats(Sweep sweep, List<Experiment> runs) {
    Set<Experiment> seen = new HashSet<>();
    List<Experiment> again = runs.stream().filter(run -> !seen.add(run)).toList();
    if (again.isEmpty()) {
      return Optional.empty();
    }
    long conditions = sweep.bases().stream().distinct().count();
    if (seen.size() * (long) sweep.bases().size() == runs.size() * conditions) {
      return Optional.of("two of a sweep's conditions are the same experiment: " + again.get(0));
    }
    Experiment first = again.get(0);
    boolean overlap =
        sweep.seedCount() > 1
            && sweep.axes().stream().anyMatch(axis -> axis.key().equals(Keys.seed));
    String values =
        Stream.<Key<?>>concat(
                sweep.axes().stream().filter(Sweep.Axis::isSetting).map(Sweep.Axis::key),
                Stream.of(Keys.seed))
            .distinct()
            .map(key -> key + " = " + key.format(first.get(key)))
            .collect(Collectors.joining(", "));
    throw new InputException(
        "%s: the run with %s would count twice; only %d of its %d runs differ. %s"
            .formatted(
                place(sweep),
                values,
                seen.size(),
                runs.size(),
                overlap
                    ? "'seeds' repeats each cell with the seeds that follow its own, so vary seed or set seeds, not both."
                    : "Give each value once."));
  }

  private static String place(Sweep sweep) {
    String where = sweep.axes().isEmpty() ? "" : sweep.axis(0).place();
    return (where.isEmpty() ? "" : where + ": ")
        + "the sweep over "
        + (sweep.axes().isEmpty()
            ? "seeds"
            : sweep.axes().stream()
                .map(axis -> axis.key().name())
                .collect(Collectors.joining(" and ")));
  }
}
