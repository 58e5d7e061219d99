package twostage.lab;

import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import twostage.internal.setup.Clock;
import twostage.internal.setup.Setup;
import twostage.internal.store.RunKey;
import twostage.internal.store.Store;
import twostage.results.Recording;
import twostage.results.Result;

/** One run on its way from the plan, through the store or the engine, to a result. */
final class Job {
  /** The least time between checkpoints; tests shorten it. */
  private static final long CHECKPOINT_NANOS =
      1_000_000 * Long.getLong("twostage.checkpointMillis", 2000);

  /** Checkpoints may take one part in this many of a run's time. */
  private static final int CHECKPOINT_SHARE = CHECKPOINT_NANOS < 1e9 ? 1 : 50;

  final Setup setup;
  final Recording recording;
  final double resultBytes;
  final double cost;
  private final Lab lab;
  private final @Nullable Store store;
  private final @Nullable RunKey key;
  private volatile @Nullable Result result;

  Job(Setup setup, Recording recording, Lab lab, @Nullable Store store) {
    this.setup = setup;
    this.recording = recording;
    this.lab = lab;
    this.store = store;
    resultBytes = Recorder.check(setup, recording);
    cost = Cost.seconds(setup, lab.engine());
    key = RunKey.of(setup, lab.engine().toString()).orElse(null);
  }

  Run asRun(Recording asked) {
    return new Run(setup.experiment(), asked, Optional.ofNullable(key).map(RunKey::id), cost);
  }

  Result result() {
    return Objects.requireNonNull(result);
  }

  Optional<Result> stored() {
    return store == null || key == null || !RunKey.isCurrent(setup)
        ? Optional.empty()
        : store.load(key, setup, recording);
  }

  /** Returns whether the job now has its result. */
  boolean takeFromStore() {
    Clock.stopIfInterrupted();
    if (result == null && !lab.isFresh()) {
      result = stored().orElse(null);
    }
    return result != null;
  }

  void simulate(DoubleConsumer workDone) {
    RunKey key = RunKey.isCurrent(setup) ? this.key : null;
    Simulation simulation = new Simulation(setup, lab.engine(), recording);
    if (store != null && key != null && !lab.isFresh()) {
      store
          .checkpoints()
          .load(key, setup, recording, simulation::state)
          .ifPresent(simulation::resume);
    }
    double perRendition = cost / setup.renditions();
    workDone.accept(simulation.performed() * perRendition);
    long due = System.nanoTime() + CHECKPOINT_NANOS;
    while (!simulation.isOver()) {
      if (store != null
          && key != null
          && simulation.performed() > 0
          && System.nanoTime() - due > 0) {
        long start = System.nanoTime();
        store.checkpoints().save(key, setup, simulation.checkpoint());
        due =
            System.nanoTime()
                + Math.max(CHECKPOINT_NANOS, CHECKPOINT_SHARE * (System.nanoTime() - start));
      }
      simulation.performNext();
      workDone.accept(perRendition);
    }
    workDone.accept((setup.renditions() - simulation.performed()) * perRendition);
    Result finished = simulation.result();
    if (store != null && key != null && RunKey.isCurrent(setup)) {
      store.save(key, setup, finished);
      store.checkpoints().discard(key, recording);
    }
    result = finished;
  }
}
