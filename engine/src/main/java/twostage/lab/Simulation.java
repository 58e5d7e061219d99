package twostage.lab;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import twostage.internal.model.Circuit;
import twostage.internal.setup.Clock;
import twostage.internal.setup.Setup;
import twostage.internal.store.Checkpoints;
import twostage.results.Matrix;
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
    return new Checkpoints.Saved(
        result(),
        Matrix.of(1, circuit.memory().stream().flatMapToDouble(DoubleStream::of).toArray()));
  }

  void resume(Checkpoints.Saved saved) {
    double[] memory = saved.memory().toArray();
    // Another release may lay its state out differently; starting over gives the same result.
    if (memory.length != circuit.memory().stream().mapToLong(part -> part.length).sum()) {
      return;
    }
    int at = 0;
    for (double[] part : circuit.memory()) {
      System.arraycopy(memory, at, part, 0, part.length);
      at += part.length;
    }
    performed = saved.soFar().renditions();
    System.arraycopy(saved.soFar().errorValues(), 0, errors, 0, performed);
    recorder.resume(saved.soFar());
  }
}
