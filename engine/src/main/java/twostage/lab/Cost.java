package twostage.lab;

import java.util.List;
import java.util.stream.IntStream;
import twostage.internal.circuit.fast.FastEngine;
import twostage.internal.circuit.spec.Protocol;
import twostage.internal.circuit.spec.Setup;
import twostage.settings.Kernel;
import twostage.settings.Probe;

/** A rough guess of a run's time on one core, for progress and for dividing work. */
final class Cost {
  private Cost() {}

  /** Of a phase with its probes. */
  static double seconds(Protocol.Stage stage, List<Probe> probes, Engine engine) {
    return seconds(stage.setup(), engine)
        + IntStream.range(0, probes.size())
            .mapToDouble(
                p ->
                    seconds(stage.tests().get(p), engine)
                        * probes.get(p).repeats()
                        / probes.get(p).every())
            .sum();
  }

  private static double seconds(Setup setup, Engine engine) {
    double steps = setup.clock().steps();
    double students = setup.layout().students();
    double pairs = students * setup.conductors();
    double nanos;
    if (engine == Engine.PLAIN || setup.rule().kernel() != Kernel.EXP) {
      nanos = steps * pairs * (engine == Engine.FAST && setup.spikes() ? 0.2 : 1.5);
    } else if (setup.spikes()) {
      nanos = steps * (40 + students * (setup.reinforces() ? 3.5 : 1.5)) + 15 * pairs;
    } else {
      nanos =
          FastEngine.isLinear(setup)
              ? 10.0 * setup.clock().spanSteps() * setup.layout().channels()
              : steps * (30 + 6 * students);
    }
    return 1e-3 + 1e-9 * nanos * setup.renditions();
  }
}
