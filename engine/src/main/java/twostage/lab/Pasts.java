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
import twostage.internal.circuit.spec.Protocol;
import twostage.internal.circuit.spec.Setup;
import twostage.internal.files.Hashes;
import twostage.internal.store.Checkpoints;
import twostage.internal.store.RunKey;
import twostage.internal.store.Store;
import twostage.internal.store.StoredPasts;
import twostage.internal.store.StoredPasts.Point;
import twostage.settings.Keys;

/**
 * Lets runs that start alike compute that start once. Among the runs of one batch, the first to get
 * there hands it to the others. The store keeps the end of each long phase for later commands.
 */
final class Pasts {
  /** Less work than this is done again sooner than it is stored. */
  private static final double WORTH_STORING_SECONDS = 0.05;

  /**
   * A phase of a run. Its lineage stands for all settings up to here, but for its own length.
   *
   * @param storable whether all code in the lineage has a key
   */
  private record Leg(String lineage, boolean storable, Protocol.Stage stage) {}

  /** A point that several runs pass. */
  private static final class Meeting {
    final Lock lock = new ReentrantLock();
    final AtomicInteger awaited = new AtomicInteger();
    volatile Checkpoints.@Nullable Saved past;
  }

  private final Lab lab;
  private final @Nullable Store store;
  private final Map<Job, List<Leg>> legs = new HashMap<>();
  private final Map<String, NavigableSet<Integer>> ends = new HashMap<>();
  private final Map<Point, Meeting> meetings = new HashMap<>();

  Pasts(Collection<Job> jobs, Lab lab, @Nullable Store store) {
    this.lab = lab;
    this.store = store;
    Map<Object, String> unkeyed = new HashMap<>();
    for (Job job : jobs) {
      legs.put(job, legs(job.protocol, lab, unkeyed));
      legs(job)
          .forEach(
              leg -> ends.computeIfAbsent(leg.lineage, l -> new TreeSet<>()).add(leg.stage.end()));
    }
    jobs.stream()
        .flatMap(this::points)
        .forEach(
            point -> meetings.computeIfAbsent(point, p -> new Meeting()).awaited.incrementAndGet());
    meetings.values().removeIf(meeting -> meeting.awaited.get() == 1);
  }

  /** Names the ends of a job's phases that are worth keeping, by their renditions. */
  static NavigableMap<Integer, String> ends(Job job, Lab lab) {
    NavigableMap<Integer, String> names = new TreeMap<>();
    double unsaved = 0;
    for (Leg leg :
        job.cost < WORTH_STORING_SECONDS
            ? List.<Leg>of()
            : legs(job.protocol, lab, new HashMap<>())) {
      unsaved += Cost.seconds(leg.stage, job.protocol.probes(), lab.engine());
      if (leg.storable && unsaved >= WORTH_STORING_SECONDS) {
        names.put(leg.stage.end(), leg.lineage + "-" + leg.stage.end());
        unsaved = 0;
      }
    }
    return names;
  }

  private List<Leg> legs(Job job) {
    return Objects.requireNonNull(legs.get(job));
  }

  /** Settings without a key are told apart by numbers, which {@code unkeyed} remembers. */
  private static List<Leg> legs(Protocol protocol, Lab lab, Map<Object, String> unkeyed) {
    List<Leg> path = new ArrayList<>();
    String lineage =
        lab.engine()
            + " "
            + RunKey.NUMERICS
            + protocol.probes().stream()
                .map(p -> p.name() + "." + p.every() + "." + p.repeats())
                .toList();
    String before = "";
    boolean storable = true;
    for (Protocol.Stage stage : protocol.stages()) {
      StringBuilder settings = new StringBuilder();
      for (Setup setup : Stream.concat(Stream.of(stage.setup()), stage.tests().stream()).toList()) {
        Optional<String> keyed = RunKey.ofAnyLength(setup);
        storable &= keyed.isPresent();
        settings
            .append(
                keyed.orElseGet(
                    () ->
                        unkeyed.computeIfAbsent(
                            setup.experiment().with(Keys.renditions, 1),
                            e -> "own " + unkeyed.size())))
            .append('\n');
      }
      // A phase that changes nothing only makes the one before it longer.
      if (!before.contentEquals(settings)) {
        before = settings.toString();
        lineage =
            Hashes.of(lineage + "\n" + stage.setup().first() + "\n" + before).substring(0, 32);
      }
      path.add(new Leg(lineage, storable, stage));
    }
    return path;
  }

  private Stream<Point> points(Job job) {
    return legs(job).stream().flatMap(this::points);
  }

  /** Where some run's phase ends within a leg. */
  private Stream<Point> points(Leg leg) {
    return Objects.requireNonNull(ends.get(leg.lineage))
        .subSet(leg.stage.setup().first(), false, leg.stage.end(), true)
        .stream()
        .map(n -> new Point(leg.lineage, n));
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
                            .filter(meetings::containsKey)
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
    for (Leg leg : legs(job)) {
      int[] own = {0};
      IntConsumer counted =
          until -> {
            int from = simulation.performed();
            runTo.accept(until);
            own[0] += simulation.performed() - from;
          };
      points(leg).forEachOrdered(point -> pass(point, simulation, counted));
      unsaved +=
          Cost.seconds(leg.stage, job.protocol.probes(), lab.engine())
              * own[0]
              / leg.stage.setup().renditions();
      if (store != null
          && leg.storable
          && unsaved >= WORTH_STORING_SECONDS
          && isAt(simulation, leg.stage.end())
          && usesStore.getAsBoolean()) {
        store
            .pasts()
            .save(
                new Point(leg.lineage, leg.stage.end()),
                simulation.checkpoint(),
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
        stored.load(entry, job.setup).ifPresent(simulation::resume);
      }
    }
  }

  private boolean passes(Job job, Point point) {
    return legs(job).stream()
        .anyMatch(
            leg ->
                leg.storable
                    && leg.lineage.equals(point.lineage())
                    && leg.stage.setup().first() < point.renditions()
                    && point.renditions() <= leg.stage.end());
  }

  private void pass(Point point, Simulation simulation, IntConsumer runTo) {
    Meeting meeting = meetings.get(point);
    if (meeting != null) {
      try {
        meeting.lock.lockInterruptibly();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
      try {
        Checkpoints.Saved past = meeting.past;
        if (past == null) {
          runTo.accept(point.renditions());
          past = isAt(simulation, point.renditions()) ? simulation.checkpoint() : null;
        } else {
          simulation.resume(past);
        }
        meeting.past = meeting.awaited.decrementAndGet() > 0 ? past : null;
      } finally {
        meeting.lock.unlock();
      }
    }
    runTo.accept(point.renditions());
  }
}
