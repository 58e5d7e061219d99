package twostage.lab;

import java.nio.file.Path;
import java.util.Optional;
import twostage.InputException;
import twostage.Product;
import twostage.internal.birds.Birds;
import twostage.learners.Learner;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.results.SweepResult;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Sweep;

/**
 * Where and how experiments run: an immutable value, changed by copying.
 *
 * <pre>{@code
 * Result result = Lab.standard().run(rateModel().with(plasticity.alpha, 7));
 * }</pre>
 *
 * Interrupting the calling thread stops the work with a {@code CancellationException}.
 */
public final class Lab {
  /**
   * What {@link #run(Experiment)} keeps of a circuit: the last rendition's output, and the weights
   * after it.
   */
  public static final Recording USUAL = Recording.of(Signal.OUTPUT).and(Signal.WEIGHTS);

  private final Engine engine;
  private final int threads;
  private final Optional<Path> store;
  private final Reuse reuse;
  private final Progress progress;
  final Tally tally;

  /** What is taken from the store. */
  private enum Reuse {
    WHAT_IS_THERE,
    NOTHING,
    EVERYTHING
  }

  private Lab(
      Engine engine,
      int threads,
      Optional<Path> store,
      Reuse reuse,
      Progress progress,
      Tally tally) {
    this.engine = engine;
    this.threads = threads;
    this.store = store;
    this.reuse = reuse;
    this.progress = progress;
    this.tally = tally;
  }

  /** The fast engine on every core, with the user's default store. */
  public static Lab standard() {
    return new Lab(
        Engine.FAST,
        Runtime.getRuntime().availableProcessors(),
        Optional.of(Product.home().resolve("store")),
        Reuse.WHAT_IS_THERE,
        Progress.QUIET,
        new Tally(null));
  }

  /** With another engine. */
  public Lab withEngine(Engine other) {
    return new Lab(other, threads, store, reuse, progress, tally);
  }

  /** With at most this many runs at once. */
  public Lab withThreads(int count) {
    if (count < 1) {
      throw new InputException("the number of threads is " + count + "; give 1 or more");
    }
    return new Lab(engine, count, store, reuse, progress, tally);
  }

  /** With the store in this folder. */
  public Lab withStore(Path folder) {
    return new Lab(
        engine, threads, Optional.of(folder.toAbsolutePath().normalize()), reuse, progress, tally);
  }

  /** Keeping nothing on disk. */
  public Lab withoutStore() {
    return new Lab(engine, threads, Optional.empty(), reuse, progress, tally);
  }

  /** Computing everything again, and storing it in place of what is there. */
  public Lab fresh() {
    return new Lab(engine, threads, store, Reuse.NOTHING, progress, tally);
  }

  Lab replaying() {
    return new Lab(engine, threads, store, Reuse.EVERYTHING, Progress.SILENT, tally);
  }

  /** The same with a count of its own. */
  Lab counting() {
    return new Lab(engine, threads, store, reuse, progress, new Tally(tally));
  }

  boolean onlyReplays() {
    return reuse == Reuse.EVERYTHING;
  }

  /** Reporting to this listener. */
  public Lab withProgress(Progress listener) {
    return new Lab(engine, threads, store, reuse, listener, tally);
  }

  /** The engine. */
  public Engine engine() {
    return engine;
  }

  /** The most runs at once. */
  public int threads() {
    return threads;
  }

  /** The store's folder. */
  public Optional<Path> store() {
    return store;
  }

  /** Whether stored results are passed over. */
  public boolean isFresh() {
    return reuse == Reuse.NOTHING;
  }

  /** The listener. */
  public Progress progress() {
    return progress;
  }

  /**
   * What {@link #run(Experiment)} keeps: {@link #USUAL}, but of a learner its last state in place
   * of weights.
   */
  public static Recording usual(Experiment experiment) {
    return experiment
        .find(Keys.learner)
        .map(
            learner ->
                learner.states().stream()
                    .reduce(
                        Recording.of(Signal.OUTPUT),
                        (kept, name) -> kept.andState(name, Selection.of(Selection.LAST)),
                        Recording::and))
        .orElse(USUAL);
  }

  /** Runs an experiment, keeping what is {@link #usual}. */
  public Result run(Experiment experiment) {
    return run(experiment, usual(experiment));
  }

  /**
   * Puts a learner through all that it can do, and refuses it unless a seed gives the same bits,
   * two birds share nothing, restoring equals going on, and a probe leaves no trace. Returns a line
   * that says so.
   */
  public static String check(Learner learner) {
    return Birds.check(learner);
  }

  /** Runs an experiment. */
  public Result run(Experiment experiment, Recording recording) {
    return Session.in(this).result(experiment, recording);
  }

  /** Runs a sweep, keeping its errors. */
  public SweepResult run(Sweep sweep) {
    return run(sweep, Recording.ERRORS);
  }

  /** Runs a sweep. */
  public SweepResult run(Sweep sweep, Recording recording) {
    return Session.in(this).results(sweep, recording);
  }
}
