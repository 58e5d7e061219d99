package twostage.circuit.spec;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import twostage.base.Numbers;
import twostage.internal.files.DataTable;
import twostage.internal.numerics.Events;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.world.Clock;

/** Spikes from a file of {@code rendition,neuron,time_ms}, in place of drawn ones. */
public final class ReplayedSpikes {
  /** For each rendition, its spikes as step × neurons + neuron, in order. */
  private final long[][] spikes;

  private final int neurons;
  private final int first;

  public static Optional<ReplayedSpikes> of(CircuitSpec spec, Key<Path> key) {
    int neurons = key.equals(Keys.conductor.spikes) ? spec.conductors() : spec.layout().students();
    return spec.experiment()
        .find(key)
        .map(
            file ->
                spec.world()
                    .inputs()
                    .once(
                        ReplayedSpikes.class,
                        () -> new ReplayedSpikes(spec, key, neurons),
                        file,
                        neurons,
                        spec.clock(),
                        spec.world().first(),
                        spec.world().renditions()));
  }

  private ReplayedSpikes(CircuitSpec spec, Key<Path> key, int neurons) {
    this.neurons = neurons;
    first = spec.world().first();
    Clock clock = spec.clock();
    DataTable table =
        spec.world().inputs().table(spec.experiment().get(key), "rendition", "neuron", "time_ms");
    int[] rendition = table.indices("rendition", Integer.MAX_VALUE, "");
    int[] neuron =
        table.indices(
            "neuron",
            neurons,
            key.equals(Keys.conductor.spikes)
                ? "see conductor.count"
                : "there is a tutor per student");
    double[] time = table.numbers("time_ms");
    Map<Integer, Set<Long>> byRendition = new HashMap<>();
    for (int row = 0; row < time.length; row++) {
      int step = clock.round(time[row]);
      if (step < 0 || step >= clock.steps()) {
        throw table.mistake(
            row,
            "time_ms is %s; the rendition's steps run from 0 to %s ms"
                .formatted(
                    Numbers.exact(time[row]),
                    Numbers.exact(Numbers.tidy((clock.steps() - 1) * clock.dt()))));
      }
      if (!byRendition
          .computeIfAbsent(rendition[row], r -> new TreeSet<>())
          .add((long) step * neurons + neuron[row])) {
        throw table.mistake(
            row,
            "neuron %d already spikes in the step of %s ms; remove one spike, or lower dt"
                .formatted(neuron[row], Numbers.exact(time[row])));
      }
    }
    List<long[]> ordered = new ArrayList<>();
    for (int r = first; r < first + spec.world().renditions(); r++) {
      Set<Long> found = byRendition.get(r);
      if (found == null) {
        throw spec.experiment()
            .mistake(
                "has no spikes for rendition %d; it needs renditions %d to %d, or lower 'renditions'"
                    .formatted(r, first, first + spec.world().renditions() - 1),
                key);
      }
      ordered.add(found.stream().mapToLong(Long::longValue).toArray());
    }
    spikes = ordered.toArray(long[][]::new);
  }

  /**
   * Adds a rendition's spikes to a list, but for those of the neurons that are {@code lesioned}.
   */
  public void copy(int rendition, Events into, boolean[] lesioned) {
    for (long spike : spikes[rendition - first]) {
      if (!lesioned[(int) (spike % neurons)]) {
        into.add((int) (spike / neurons), (int) (spike % neurons));
      }
    }
  }
}
