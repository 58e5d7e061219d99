package twostage.world.run;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import twostage.internal.work.SecondCore;
import twostage.internal.work.Workers;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.world.Bird;
import twostage.world.BirdState;
import twostage.world.Booth;

/** Takes a bird through the renditions of its phases, until they are done or it diverges. */
public final class Simulation {
  /** A run's result so far, and its bird's state. */
  public record Snapshot(Result soFar, BirdState state) {}

  private final Schedule schedule;
  private final boolean plain;
  private final Recorder recorder;
  private final Prober prober;
  private final double[] errors;

  /** By syllable and rendition. */
  private final double[][] means;

  private final @Nullable SecondCore core;
  private Schedule.Stage stage;
  private Booth booth;
  private Bird bird;

  private int place;

  /** The stage's end, which takes too long to work out for each rendition. */
  private int end;

  private int performed;
  private boolean diverged;

  /** A run before its first rendition, whose birds may use a second core. */
  public Simulation(
      Schedule schedule, boolean plain, Recording recording, @Nullable SecondCore core) {
    this.schedule = schedule;
    this.plain = plain;
    this.core = core;
    recorder = new Recorder(schedule.whole(), recording);
    prober = new Prober(schedule.probes(), plain, schedule.whole().syllables().size());
    errors = new double[schedule.whole().renditions()];
    means = new double[schedule.whole().syllables().size()][errors.length];
    enter(0);
  }

  private void enter(int next) {
    place = next;
    stage = schedule.forBird(schedule.stages().get(next), means);
    end = stage.end();
    booth = new Booth(stage.world());
    bird = stage.plan().hatch(booth, plain);
    if (core != null) {
      bird.share(core);
    }
    prober.enterPhase();
  }

  /** Leaves every phase that is over, and so passes the nights of those that are muted. */
  private void moveOn() {
    while (performed == end && place + 1 < schedule.stages().size()) {
      BirdState state =
          schedule.stages().get(place + 1).plan().takeOver(bird.state(performed), stage.plan());
      bird.requireAllInState(performed);
      enter(place + 1);
      bird.restore(state);
      for (int night = 0; night < stage.world().mutedDays(); night++) {
        Workers.stopIfInterrupted();
        bird.sleep(night);
      }
    }
  }

  public int performed() {
    return performed;
  }

  public boolean isOver() {
    return diverged || performed == errors.length;
  }

  public boolean diverged() {
    return diverged;
  }

  public void performNext() {
    Workers.stopIfInterrupted();
    int r = performed;
    moveOn();
    prober.test(stage, bird, means, r, false);
    recorder.before(r, bird);
    booth.aim(means, r);
    bird.perform(r, 0);
    errors[r] = booth.error();
    for (int k = 0; k < means.length; k++) {
      means[k][r] = booth.windowMean(k);
    }
    performed++;
    diverged = Result.diverges(errors[r], errors[0], stage.world().program().peak());
    recorder.after(r, isOver(), bird, booth);
  }

  /** Makes the tests after the last rendition, and gives the result. */
  public Result finish() {
    if (!diverged) {
      moveOn();
      prober.test(stage, bird, means, performed, true);
      bird.requireAllInState(performed);
    }
    return soFar();
  }

  public Result soFar() {
    return result(schedule.keepsMeans());
  }

  private Result result(boolean withMeans) {
    SortedMap<Integer, Matrix> targets = new TreeMap<>();
    Matrix target = schedule.whole().program().target();
    for (Schedule.Stage later : schedule.stages()) {
      if (later.world().first() < performed && !later.world().program().target().equals(target)) {
        target = later.world().program().target();
        targets.put(later.world().first(), target);
      }
    }
    return recorder.result(
        Arrays.copyOf(errors, performed),
        Map.of(
            Signal.TARGET, targets,
            Signal.WINDOW,
                new TreeMap<>(
                    withMeans
                        ? Map.of(0, Matrix.of(performed, means.length, (r, k) -> means[k][r]))
                        : Map.of()),
            Signal.PROBES,
                new TreeMap<>(schedule.probes().isEmpty() ? Map.of() : Map.of(0, prober.rows()))));
  }

  public Snapshot snapshot() {
    return new Snapshot(result(true), bird.state(performed));
  }

  /** Goes on from a start that this run shares, unless that is no further or lacks a recording. */
  public boolean resume(Snapshot saved) {
    Result soFar = saved.soFar();
    Matrix known = soFar.recorded(Signal.WINDOW).get(0);
    if (diverged || soFar.renditions() <= performed || !recorder.isHeldBy(soFar)) {
      return false;
    }
    performed = soFar.renditions();

    System.arraycopy(soFar.errorValues(), 0, errors, 0, performed);
    // The oldest checkpoints have no window means; their runs had no window.
    for (int k = 0; k < means.length; k++) {
      for (int r = 0; r < performed; r++) {
        means[k][r] = known == null ? Double.NaN : known.at(r, k);
      }
    }
    enter(schedule.placeOf(performed - 1));
    bird.restore(saved.state());
    prober.resume(soFar);
    recorder.resume(soFar);
    return true;
  }
}
