package twostage.lab;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.base.Hashes;
import twostage.internal.store.RunKey;
import twostage.internal.store.Store;
import twostage.internal.store.StoredPasts;
import twostage.internal.store.StoredPasts.Point;
import twostage.settings.Keys;
import twostage.settings.Probe;
import twostage.window.Baseline;
import twostage.window.RelativePitch;
import twostage.world.World;
import twostage.world.run.Schedule;
import twostage.world.run.Simulation;

/**
 * Lets runs that start alike compute that start once. Among the runs of one batch, the first to get
 * there hands it to the others. The store keeps the end of each long phase for later commands.
 */
final class SharedPasts {
  /** Less work than this is done again sooner than it is stored. */
  private static final double WORTH_STORING_SECONDS = 0.05;

  /**
   * A phase of a run. Its lineage stands for all settings up to here, but for its own length.
   *
   * @param storable whether all code in the lineage has a key
   */
  private record PhaseOfRun(String lineage, boolean storable, Schedule.Stage stage) {}

  /** A point that several runs pass. */
  private static final class SharedPoint {
    final Lock lock = new ReentrantLock();
    final AtomicInteger awaited = new AtomicInteger();
    volatile Simulation.@Nullable Snapshot past;
  }

  private final Lab lab;
  private final @Nullable Store store;
  private final Map<Job, List<PhaseOfRun>> phases = new HashMap<>();
  private final Map<String, NavigableSet<Integer>> ends = new HashMap<>();
  private final Map<Point, SharedPoint> sharedPoints = new HashMap<>();

  SharedPasts(Collection<Job> jobs, Lab lab, @Nullable Store store) {
    this.lab = lab;
    this.store = store;
    Map<Object, String> unkeyed = new HashMap<>();
    for (Job job : jobs) {
      phases.put(job, phases(job.schedule, lab, unkeyed));
      phases(job)
          .forEach(
              phase ->
                  ends.computeIfAbsent(phase.lineage, l -> new TreeSet<>()).add(phase.stage.end()));
    }
    jobs.stream()
        .flatMap(this::points)
        .forEach(
            point ->
                sharedPoints
                    .computeIfAbsent(point, p -> new SharedPoint())
                    .awaited
                    .incrementAndGet());
    sharedPoints.values().removeIf(shared -> shared.awaited.get() == 1);
  }

  /** Names the ends of a job's phases that are worth keeping, by their renditions. */
  static NavigableMap<Integer, String> ends(Job job, Lab lab) {
    NavigableMap<Integer, String> names = new TreeMap<>();
    double unsaved = 0;
    for (PhaseOfRun phase :
        job.cost < WORTH_STORING_SECONDS
            ? List.<PhaseOfRun>of()
            : phases(job.schedule, lab, new HashMap<>())) {
      unsaved += job.seconds(phase.stage);
      if (phase.storable && unsaved >= WORTH_STORING_SECONDS) {
        names.put(phase.stage.end(), phase.lineage + "-" + phase.stage.end());
        unsaved = 0;
      }
    }
    return names;
  }

  private List<PhaseOfRun> phases(Job job) {
    return Objects.requireNonNull(phases.get(job));
  }

  /** Settings without a key are told apart by numbers, which {@code unkeyed} remembers. */
  private static List<PhaseOfRun> phases(Schedule schedule, Lab lab, Map<Object, String> unkeyed) {
    List<PhaseOfRun> path = new ArrayList<>();
    List<Probe> probes = schedule.probes();
    String lineage =
        lab.engine()
            + " "
            + RunKey.NUMERICS
            + probes.stream()
                .filter(p -> p.from() == 0)
                .map(p -> p.name() + "." + p.every() + "." + p.repeats())
                .toList();
    String before = "";
    boolean storable = true;
    for (Schedule.Stage stage : schedule.stages()) {
      StringBuilder settings = new StringBuilder();
      List<World> worlds = new ArrayList<>(List.of(stage.world()));
      // A probe that has not begun has left nothing in the past. Results know a probe by its
      // number.
      for (int p = 0; p < probes.size(); p++) {
        Probe probe = probes.get(p);
        if (probe.from() < stage.end()) {
          if (probe.from() > 0 || worlds.size() != p + 1) {
            settings.append(List.of(p, probe.name(), probe.from(), probe.every(), probe.repeats()));
          }
          worlds.add(stage.tests().get(p).world());
        }
      }
      for (World world : worlds) {
        if (RelativePitch.isIn(world.experiment())) {
          settings.append(
              List.of(
                  Baseline.start(schedule.whole().experiment()),
                  Baseline.phase(schedule.whole().experiment()).end()));
        }
        Optional<String> keyed = RunKey.ofAnyLength(world);
        storable &= keyed.isPresent();
        settings
            .append(
                keyed.orElseGet(
                    () ->
                        unkeyed.computeIfAbsent(
                            world.experiment().with(Keys.renditions, 1),
                            e -> "own " + unkeyed.size())))
            .append('\n');
      }
      if (stage.world().mutedDays() > 0) {
        settings.append(List.of(stage.world().age(), stage.world().mutedDays()));
      }
      // A phase that changes nothing only makes the one before it longer.
      if (!before.contentEquals(settings)) {
        before = settings.toString();
        lineage =
            Hashes.of(lineage + "\n" + stage.world().first() + "\n" + before).substring(0, 32);
      }
      if (stage.world().renditions() > 0) {
        path.add(new PhaseOfRun(lineage, storable, stage));
      }
    }
    return path;
  }

  private Stream<Point> points(Job job) {
    return phases(job).stream().flatMap(this::points);
  }

  /** Where some run's phase ends within a phase. */
  private Stream<Point> points(PhaseOfRun phase) {
    return Objects.requireNonNull(ends.get(phase.lineage))
        .subSet(phase.stage.world().first(), false, phase.stage.end(), true)
        .stream()
        .map(n -> new Point(phase.lineage, n));
  }

  /** The work of all the jobs, in which a past that they share counts once. */
  double seconds() {
    Map<String, Double> longest = new HashMap<>();
    phases.forEach(
        (job, own) -> {
          Map<String, Double> byLineage = new HashMap<>();
          own.forEach(
              phase ->
                  byLineage.merge(
                      phase.lineage,
                      job.cost * phase.stage.world().renditions() / job.world.renditions(),
                      Double::sum));
          byLineage.forEach((lineage, seconds) -> longest.merge(lineage, seconds, Math::max));
        });
    return longest.values().stream().mapToDouble(seconds -> seconds).sum();
  }

  /** The jobs, with those last that could only wait for another's past. */
  List<Job> leadersFirst(List<Job> jobs) {
    Set<Point> led = new HashSet<>();
    Map<Boolean, List<Job>> byLead =
        jobs.stream()
            .collect(
                Collectors.partitioningBy(
                    job ->
                        points(job)
                            .filter(sharedPoints::containsKey)
                            .findFirst()
                            .map(led::add)
                            .orElse(true)));
    return Stream.of(true, false)
        .flatMap(leads -> Objects.requireNonNull(byLead.get(leads)).stream())
        .toList();
  }

  /**
   * Takes a simulation to its end.
   *
   * @param runTo performs its renditions up to a number
   * @param usesStore whether the run's code is as its key says
   */
  void complete(Job job, Simulation simulation, IntConsumer runTo, BooleanSupplier usesStore) {
    if (store != null
        && !lab.isFresh()
        && job.cost >= WORTH_STORING_SECONDS
        && usesStore.getAsBoolean()) {
      takeStored(store.pasts(), job, simulation);
    }
    double unsaved = 0;
    for (PhaseOfRun phase : phases(job)) {
      int[] own = {0};
      IntConsumer counted =
          until -> {
            int from = simulation.performed();
            runTo.accept(until);
            own[0] += simulation.performed() - from;
          };
      points(phase).forEachOrdered(point -> pass(point, simulation, counted));
      unsaved += job.seconds(phase.stage) * own[0] / phase.stage.world().renditions();
      if (store != null
          && phase.storable
          && unsaved >= WORTH_STORING_SECONDS
          && isAt(simulation, phase.stage.end())
          && usesStore.getAsBoolean()) {
        store
            .pasts()
            .save(
                new Point(phase.lineage, phase.stage.end()),
                simulation.snapshot(),
                point -> passes(job, point));
        unsaved = 0;
      }
    }
  }

  private static boolean isAt(Simulation simulation, int renditions) {
    return simulation.performed() == renditions && !simulation.diverged();
  }

  private void takeStored(StoredPasts stored, Job job, Simulation simulation) {
    for (StoredPasts.Entry entry : stored.longestFirst()) {
      if (entry.point().renditions() > simulation.performed() && passes(job, entry.point())) {
        stored.load(entry, job.world).ifPresent(simulation::resume);
      }
    }
  }

  private boolean passes(Job job, Point point) {
    return phases(job).stream()
        .anyMatch(
            phase ->
                phase.storable
                    && phase.lineage.equals(point.lineage())
                    && phase.stage.world().first() < point.renditions()
                    && point.renditions() <= phase.stage.end());
  }

  private void pass(Point point, Simulation simulation, IntConsumer runTo) {
    SharedPoint shared = sharedPoints.get(point);
    if (shared != null) {
      try {
        shared.lock.lockInterruptibly();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
      try {
        Simulation.Snapshot past = shared.past;
        if (past == null) {
          runTo.accept(point.renditions());
          past = isAt(simulation, point.renditions()) ? simulation.snapshot() : null;
        } else {
          simulation.resume(past);
        }
        shared.past = shared.awaited.decrementAndGet() > 0 ? past : null;
      } finally {
        shared.lock.unlock();
      }
    }
    runTo.accept(point.renditions());
  }
}
