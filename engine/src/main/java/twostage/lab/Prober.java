package twostage.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twostage.internal.circuit.model.Circuit;
import twostage.internal.circuit.model.CircuitState;
import twostage.internal.circuit.readout.Noise;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.circuit.spec.Schedule;
import twostage.internal.files.Hashes;
import twostage.internal.world.Clock;
import twostage.results.Matrix;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Probe;
import twostage.settings.TutorState;

/** Makes a run's probes, on circuits of their own, so that they leave no trace in it. */
final class Prober {
  private static final int COLUMNS = 5;

  private final List<Probe> probes;
  private final Engine engine;
  private final List<double[]> rows = new ArrayList<>();
  private final @Nullable Circuit[] circuits;
  private int circuitsFrom = -1;

  Prober(List<Probe> probes, Engine engine) {
    this.probes = probes;
    this.engine = engine;
    circuits = new Circuit[probes.size()];
  }

  /** Makes the tests that are due before a rendition, or all of them after the last. */
  void test(Schedule.Stage stage, Circuit tested, double[] means, int rendition, boolean atEnd) {
    for (int p = 0; p < circuits.length; p++) {
      if (atEnd || rendition % probes.get(p).every() == 0) {
        CircuitSpec spec = stage.tests().get(p);
        Circuit circuit = circuit(stage, p);
        // A tutor that is not active neither reads nor writes its table, which can be large.
        boolean active = spec.tutorState() == TutorState.ACTIVE && spec.spikes();
        CircuitState state =
            (active
                    ? tested.state(rendition)
                    : CircuitState.of(rendition, tested.weights(), spec.layout().students()))
                .across(stage.spec(), spec);
        double threshold = Noise.threshold(spec.experiment(), means, rendition);
        for (int repeat = 0; repeat < probes.get(p).repeats(); repeat++) {
          Clock.stopIfInterrupted();
          if (repeat == 0 || active) {
            circuit.restore(state);
          }
          double error =
              circuit.perform(
                  atEnd ? rendition - 1 : rendition, stream(p, rendition, repeat), threshold);
          rows.add(new double[] {p, rendition, repeat, error, circuit.windowMean()});
        }
      }
    }
  }

  private Circuit circuit(Schedule.Stage stage, int probe) {
    if (circuitsFrom != stage.spec().first()) {
      circuitsFrom = stage.spec().first();
      Arrays.fill(circuits, null);
    }
    Circuit circuit =
        circuits[probe] == null ? engine.circuit(stage.tests().get(probe)) : circuits[probe];
    circuits[probe] = circuit;
    return circuit;
  }

  /** By the probe's name, so that adding another probe leaves this one's draws. */
  private long stream(int probe, int rendition, int repeat) {
    return 1
        | HexFormat.fromHexDigitsToLong(
            Hashes.of(probes.get(probe).name() + "." + rendition + "." + repeat), 0, 16);
  }

  /**
   * A row for each extra rendition: the probe's number, the rendition, the repeat, error and mean.
   */
  Matrix rows() {
    return Matrix.of(rows.size(), COLUMNS, (row, column) -> rows.get(row)[column]);
  }

  void resume(Result soFar) {
    rows.clear();
    soFar
        .recorded(Signal.PROBES)
        .values()
        .forEach(all -> IntStream.range(0, all.rows()).mapToObj(all::row).forEach(rows::add));
  }
}
