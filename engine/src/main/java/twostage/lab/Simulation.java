package twostage.lab;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import twostage.internal.circuit.fast.FastEngine;
import twostage.internal.circuit.model.Circuit;
import twostage.internal.circuit.model.CircuitState;
import twostage.internal.circuit.readout.Noise;
import twostage.internal.circuit.spec.Schedule;
import twostage.internal.store.Checkpoints;
import twostage.internal.work.SecondCore;
import twostage.internal.world.Clock;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Keys;

/** Takes a circuit through the renditions of its phases, until they are done or it diverges. */
final class Simulation {
  private final Schedule protocol;
  private final Engine engine;
  private final Recorder recorder;
  private final Prober prober;
  private final double[] errors;
  private final double[] means;
  private Schedule.Stage stage;
  private Circuit circuit;
  private @Nullable SecondCore core;
  private boolean noisy;
  private int end;
  private int performed;
  private boolean diverged;

  Simulation(Schedule protocol, Engine engine, Recording recording) {
    this.protocol = protocol;
    this.engine = engine;
    stage = protocol.stages().get(0);
    circuit = engine.circuit(stage.spec());
    recorder = new Recorder(protocol.whole(), circuit, recording);
    prober = new Prober(protocol.probes(), engine);
    errors = new double[protocol.whole().renditions()];
    means = new double[errors.length];
    follow();
  }

  void share(SecondCore second) {
    core = second;
    FastEngine.share(circuit, second);
  }

  private void follow() {
    if (core != null) {
      FastEngine.share(circuit, core);
    }
    recorder.follow(stage.spec(), circuit);
    noisy = stage.spec().experiment().number(Keys.noise.penalty) != 0;
    end = stage.end();
  }

  private void enter(Schedule.Stage next, CircuitState state) {
    stage = next;
    circuit = engine.circuit(next.spec());
    circuit.restore(state);
    follow();
  }

  int performed() {
    return performed;
  }

  boolean isOver() {
    return diverged || performed == errors.length;
  }

  boolean diverged() {
    return diverged;
  }

  void performNext() {
    Clock.stopIfInterrupted();
    int r = performed;
    if (r == end) {
      Schedule.Stage next = protocol.at(r);
      enter(next, state().across(stage.spec(), next.spec()));
    }
    prober.test(stage, circuit, means, r, false);
    recorder.before(r);
    errors[r] =
        circuit.perform(
            r, 0, noisy ? Noise.threshold(stage.spec().experiment(), means, r) : Double.NaN);
    means[r] = circuit.windowMean();
    performed++;
    diverged = Result.diverges(errors[r], errors[0], stage.spec().program().peak());
    recorder.after(r, isOver());
  }

  /** Makes the tests after the last rendition, and gives the result. */
  Result finish() {
    if (!diverged) {
      prober.test(stage, circuit, means, performed, true);
    }
    return result(protocol.keepsMeans());
  }

  Result soFar() {
    return result(protocol.keepsMeans());
  }

  private Result result(boolean withMeans) {
    SortedMap<Integer, Matrix> targets = new TreeMap<>();
    Matrix target = protocol.whole().program().target();
    for (Schedule.Stage later : protocol.stages()) {
      if (later.spec().first() < performed && !later.spec().program().target().equals(target)) {
        target = later.spec().program().target();
        targets.put(later.spec().first(), target);
      }
    }
    return recorder.result(
        Arrays.copyOf(errors, performed),
        Map.of(
            Signal.TARGET, targets,
            Signal.WINDOW,
                new TreeMap<>(
                    withMeans
                        ? Map.of(0, Matrix.of(1, Arrays.copyOf(means, performed)))
                        : Map.of()),
            Signal.PROBES,
                new TreeMap<>(protocol.probes().isEmpty() ? Map.of() : Map.of(0, prober.rows()))));
  }

  Checkpoints.Saved checkpoint() {
    return new Checkpoints.Saved(result(true), state());
  }

  CircuitState state() {
    return circuit.state(performed);
  }

  /** Goes on from a start that this run shares, unless that is no further or lacks a recording. */
  boolean resume(Checkpoints.Saved saved) {
    Result soFar = saved.soFar();
    Matrix known = soFar.recorded(Signal.WINDOW).get(0);
    if (diverged || soFar.renditions() <= performed || !recorder.isHeldBy(soFar)) {
      return false;
    }
    performed = soFar.renditions();
    enter(protocol.at(performed - 1), saved.state());
    System.arraycopy(soFar.errorValues(), 0, errors, 0, performed);
    // The first release's checkpoints have no window means, and its runs needed none.
    Arrays.setAll(means, r -> known != null && r < performed ? known.at(r, 0) : Double.NaN);
    prober.resume(soFar);
    recorder.resume(soFar);
    return true;
  }
}
