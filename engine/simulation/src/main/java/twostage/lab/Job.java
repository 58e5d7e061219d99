package twostage.lab;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import twostage.internal.store.RunKey;
import twostage.internal.store.Store;
import twostage.internal.work.SecondCore;
import twostage.internal.work.Workers;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.world.World;
import twostage.world.run.Recorder;
import twostage.world.run.Schedule;
import twostage.world.run.Simulation;

/** One run on its way from the plan, through the store or the engine, to a result. */
final class Job {
  /** The least time between checkpoints; tests shorten it. */
  private static final long CHECKPOINT_NANOS =
      1_000_000 * Long.getLong("twostage.checkpointMillis", 2000);

  /** Checkpoints may take one part in this many of a run's time. */
  private static final int CHECKPOINT_SHARE = CHECKPOINT_NANOS < 1e9 ? 1 : 50;

  private static final double BYTES_PER_PROBE = 160;

  final Schedule schedule;
  final World world;
  final Recording recording;
  final double resultBytes;
  final double cost;
  private final Lab lab;
  private final @Nullable Store store;
  private final @Nullable RunKey key;
  private volatile @Nullable Result result;
  private @Nullable List<String> pastNames;
  private long due;
  private int performed;

  Job(Schedule schedule, Recording recording, Lab lab, @Nullable Store store) {
    this.schedule = schedule;
    world = schedule.whole();
    this.recording = recording;
    this.lab = lab;
    this.store = store;
    resultBytes =
        Recorder.check(schedule, recording)
            + (schedule.keepsMeans() ? 8.0 * world.renditions() * world.syllables().size() : 0)
            + schedule.probes().stream()
                .mapToDouble(
                    p ->
                        BYTES_PER_PROBE
                            * p.repeats()
                            * (2.0 + (double) world.renditions() / p.every()))
                .sum();
    cost = schedule.stages().stream().mapToDouble(this::seconds).sum();
    key = RunKey.of(world, lab.engine().toString()).orElse(null);
  }

  double seconds(Schedule.Stage stage) {
    return schedule.seconds(stage, lab.engine() == Engine.PLAIN);
  }

  Run asRun(Recording asked) {
    if (pastNames == null) {
      pastNames = List.copyOf(SharedPasts.ends(this, lab).values());
    }
    return new Run(
        world.experiment(), asked, Optional.ofNullable(key).map(RunKey::id), cost, pastNames);
  }

  boolean hasKey() {
    return key != null;
  }

  Result result() {
    return Objects.requireNonNull(result);
  }

  Optional<Result> stored() {
    return store == null || key == null || !RunKey.isCurrent(world)
        ? Optional.empty()
        : store.load(key, world, recording);
  }

  boolean hasResult() {
    return result != null;
  }

  /** Returns whether the job now has its result. */
  boolean takeFromStore() {
    Workers.stopIfInterrupted();
    if (result == null && !lab.isFresh()) {
      result = stored().orElse(null);
    }
    return result != null;
  }

  /**
   * Returns how many renditions it performed itself. {@code busy} counts the jobs that are
   * performing any.
   */
  long simulate(SharedPasts pasts, AtomicInteger busy, DoubleConsumer workDone) {
    try (SecondCore core = new SecondCore(() -> 2 * busy.get() <= lab.threads(), true)) {

      RunKey key = RunKey.isCurrent(world) ? this.key : null;
      SharedVariables shared = new SharedVariables(world.experiment());
      Simulation simulation =
          new Simulation(schedule, lab.engine() == Engine.PLAIN, recording, core);
      if (store != null && key != null && !lab.isFresh()) {
        store.checkpoints().load(key, world, recording).ifPresent(simulation::resume);
      }
      double perRendition = cost / world.renditions();
      due = System.nanoTime() + CHECKPOINT_NANOS;
      performed = 0;
      pasts.complete(
          this,
          simulation,
          until -> {
            busy.incrementAndGet();
            while (!simulation.isOver() && simulation.performed() < until) {
              checkpointIfDue(simulation, key);
              simulation.performNext();
              performed++;
              workDone.accept(perRendition);
            }
            busy.decrementAndGet();
            shared.requireUnchanged();
          },
          () -> RunKey.isCurrent(world));

      Result finished = simulation.finish();
      if (store != null && key != null && RunKey.isCurrent(world)) {
        store.save(key, world, finished);
        store.checkpoints().discard(key, recording);
      }
      result = finished;
      return performed;
    }
  }

  private void checkpointIfDue(Simulation simulation, @Nullable RunKey key) {
    if (store != null && key != null && simulation.performed() > 0 && System.nanoTime() - due > 0) {
      long start = System.nanoTime();
      store.checkpoints().save(key, world, simulation.snapshot());
      due =
          System.nanoTime()
              + Math.max(CHECKPOINT_NANOS, CHECKPOINT_SHARE * (System.nanoTime() - start));
    }
  }
}
