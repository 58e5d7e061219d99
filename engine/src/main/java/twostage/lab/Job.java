package twostage.lab;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import twostage.internal.circuit.MemoryLimits;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.circuit.spec.Schedule;
import twostage.internal.store.RunKey;
import twostage.internal.store.Store;
import twostage.internal.work.SecondCore;
import twostage.internal.world.Clock;
import twostage.results.Recording;
import twostage.results.Result;

/** One run on its way from the plan, through the store or the engine, to a result. */
final class Job {
  /** The least time between checkpoints; tests shorten it. */
  private static final long CHECKPOINT_NANOS =
      1_000_000 * Long.getLong("twostage.checkpointMillis", 2000);

  /** Checkpoints may take one part in this many of a run's time. */
  private static final int CHECKPOINT_SHARE = CHECKPOINT_NANOS < 1e9 ? 1 : 50;

  private static final double BYTES_PER_PROBE = 160;

  final Schedule protocol;
  final CircuitSpec spec;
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

  Job(Schedule protocol, Recording recording, Lab lab, @Nullable Store store) {
    this.protocol = protocol;
    spec = protocol.whole();
    this.recording = recording;
    this.lab = lab;
    this.store = store;
    resultBytes =
        Recorder.check(spec, recording)
            + (protocol.keepsMeans() ? 8.0 * spec.renditions() : 0)
            + protocol.probes().stream()
                .mapToDouble(
                    p ->
                        BYTES_PER_PROBE
                            * p.repeats()
                            * (2.0 + (double) spec.renditions() / p.every()))
                .sum();
    cost =
        protocol.stages().stream()
            .mapToDouble(stage -> Cost.seconds(stage, protocol.probes(), lab.engine()))
            .sum();
    key = RunKey.of(spec, lab.engine().toString()).orElse(null);
  }

  Run asRun(Recording asked) {
    if (pastNames == null) {
      pastNames = List.copyOf(SharedPasts.ends(this, lab).values());
    }
    return new Run(
        spec.experiment(), asked, Optional.ofNullable(key).map(RunKey::id), cost, pastNames);
  }

  Result result() {
    return Objects.requireNonNull(result);
  }

  Optional<Result> stored() {
    return store == null || key == null || !RunKey.isCurrent(spec)
        ? Optional.empty()
        : store.load(key, spec, recording);
  }

  boolean hasResult() {
    return result != null;
  }

  /** Returns whether the job now has its result. */
  boolean takeFromStore() {
    Clock.stopIfInterrupted();
    if (result == null && !lab.isFresh()) {
      result = stored().orElse(null);
    }
    return result != null;
  }

  /** Its working memory, with the circuits of its probes and the states that they start from. */
  double workingBytes() {
    return protocol.stages().stream()
        .mapToDouble(
            stage ->
                MemoryLimits.bytes(stage.spec())
                    + 2 * stage.tests().stream().mapToDouble(MemoryLimits::bytes).sum())
        .max()
        .orElseThrow();
  }

  /**
   * Returns how many renditions it performed itself. {@code busy} counts the jobs that are
   * performing any.
   */
  long simulate(SharedPasts pasts, AtomicInteger busy, DoubleConsumer workDone) {
    try (SecondCore core = new SecondCore(() -> 2 * busy.get() <= lab.threads(), true)) {
      return simulate(pasts, busy, core, workDone);
    }
  }

  private long simulate(
      SharedPasts pasts, AtomicInteger busy, SecondCore core, DoubleConsumer workDone) {
    RunKey key = RunKey.isCurrent(spec) ? this.key : null;
    Simulation simulation = new Simulation(protocol, lab.engine(), recording);
    simulation.share(core);
    if (store != null && key != null && !lab.isFresh()) {
      store
          .checkpoints()
          .load(key, spec, recording, simulation::state)
          .ifPresent(simulation::resume);
    }
    double perRendition = cost / spec.renditions();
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
        },
        () -> RunKey.isCurrent(spec));
    workDone.accept((spec.renditions() - performed) * perRendition);
    Result finished = simulation.finish();
    if (store != null && key != null && RunKey.isCurrent(spec)) {
      store.save(key, spec, finished);
      store.checkpoints().discard(key, recording);
    }
    result = finished;
    return performed;
  }

  private void checkpointIfDue(Simulation simulation, @Nullable RunKey key) {
    if (store != null && key != null && simulation.performed() > 0 && System.nanoTime() - due > 0) {
      long start = System.nanoTime();
      store.checkpoints().save(key, spec, simulation.checkpoint());
      due =
          System.nanoTime()
              + Math.max(CHECKPOINT_NANOS, CHECKPOINT_SHARE * (System.nanoTime() - start));
    }
  }
}
