package twostage.circuit.conductor;

import static twostage.settings.Keys.conductor;

import java.util.ArrayList;
import java.util.List;
import twostage.base.Numbers;
import twostage.circuit.spec.CircuitSpec;
import twostage.internal.files.DataTable;
import twostage.world.Clock;

/** The rate conductors' bursts from a table of {@code neuron,start_ms,end_ms,level}. */
public final class ActivityFile {
  private ActivityFile() {}

  /** The bursts, in the order of the rows. */
  public static List<Burst> read(CircuitSpec spec) {
    DataTable table =
        spec.world()
            .inputs()
            .table(
                spec.experiment().get(conductor.activity), "neuron", "start_ms", "end_ms", "level");
    Clock clock = spec.clock();
    int[] neuron = table.indices("neuron", spec.conductors(), "see conductor.count");
    double[] from = table.numbers("start_ms");
    double[] to = table.numbers("end_ms");
    double[] level = table.numbers("level");
    List<Burst> bursts = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      if (from[row] < 0 || to[row] < from[row] || clock.round(from[row]) >= clock.steps()) {
        throw table.mistake(
            row,
            "the burst runs from %s to %s ms; it must start within the rendition (0 to %s ms) and not end before it starts"
                .formatted(
                    Numbers.exact(from[row]),
                    Numbers.exact(to[row]),
                    Numbers.exact(clock.duration() + clock.relaxation())));
      }
      bursts.add(
          new Burst(
              neuron[row],
              clock.round(from[row]),
              Math.min(clock.round(to[row]), clock.steps()),
              level[row]));
    }
    return bursts;
  }
}
