package twostage.lab;

import java.util.List;
import java.util.stream.IntStream;
import twostage.internal.circuit.fast.FastEngine;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.circuit.spec.Schedule;
import twostage.settings.Kernel;
import twostage.settings.Probe;

/** A rough guess of a run's time on one core, for progress and for dividing work. */
final class Cost {
  private Cost() {}

  /** Of a phase with its probes. */
  static double seconds(Schedule.Stage stage, List<Probe> probes, Engine engine) {
    return seconds(stage.spec(), engine)
        + IntStream.range(0, probes.size())
            .mapToDouble(
                p ->
                    seconds(stage.tests().get(p), engine)
                        * probes.get(p).repeats()
                        / probes.get(p).every())
            .sum();
  }

  private static double seconds(CircuitSpec spec, Engine engine) {
    double steps = spec.clock().steps();
    double students = spec.layout().students();
    double pairs = students * spec.conductors();
    double nanos;
    if (engine == Engine.PLAIN || spec.rule().kernel() != Kernel.EXP) {
      nanos = steps * pairs * (engine == Engine.FAST && spec.spikes() ? 0.2 : 1.5);
    } else if (spec.spikes()) {
      nanos = steps * (40 + students * (spec.reinforces() ? 3.5 : 1.5)) + 15 * pairs;
    } else {
      nanos =
          FastEngine.isLinear(spec)
              ? 10.0 * spec.clock().spanSteps() * spec.layout().channels()
              : steps * (30 + 6 * students);
    }
    return 1e-3 + 1e-9 * nanos * spec.renditions();
  }
}
