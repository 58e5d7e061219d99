package twostage.lab;

import java.util.Arrays;
import twostage.internal.model.Circuit;
import twostage.internal.model.CircuitState;
import twostage.internal.setup.Clock;
import twostage.internal.setup.Setup;
import twostage.internal.store.Checkpoints;
import twostage.results.Recording;
import twostage.results.Result;

/** Takes a circuit through its renditions, until they are done or it diverges. */
final class Simulation {
  private final Setup setup;
  private final Circuit circuit;
  private final Recorder recorder;
  private final double[] errors;
  private int performed;
  private boolean diverged;

  Simulation(Setup setup, Engine engine, Recording recording) {
    this.setup = setup;
    circuit = engine.circuit(setup);
    recorder = new Recorder(setup, circuit, recording);
    errors = new double[setup.renditions()];
  }

  int performed() {
    return performed;
  }

  boolean isOver() {
    return diverged || performed == errors.length;
  }

  void performNext() {
    Clock.stopIfInterrupted();
    int r = performed++;
    recorder.before(r);
    errors[r] = circuit.perform(r);
    diverged = Result.diverges(errors[r], errors[0], setup.program().peak());
    recorder.after(r, isOver());
  }

  Result result() {
    return recorder.result(Arrays.copyOf(errors, performed));
  }

  Checkpoints.Saved checkpoint() {
    return new Checkpoints.Saved(result(), state());
  }

  CircuitState state() {
    return circuit.state(performed);
  }

  void resume(Checkpoints.Saved saved) {
    circuit.restore(saved.state());
    performed = saved.state().rendition();
    System.arraycopy(saved.soFar().errorValues(), 0, errors, 0, performed);
    recorder.resume(saved.soFar());
  }
}
