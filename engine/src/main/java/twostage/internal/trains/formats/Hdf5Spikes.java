package twostage.internal.trains.formats;

import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import twostage.InputException;
import twostage.internal.arrays.Hdf5;
import twostage.internal.io.Numbers;
import twostage.internal.io.TimeUnits;
import twostage.internal.trains.Findings;
import twostage.internal.trains.Place;
import twostage.internal.trains.TableLayout;
import twostage.internal.trains.Train;

/**
 * The units table of an NWB 2 file, or SONATA's spikes. The rest of the file, however large, is not
 * read.
 */
final class Hdf5Spikes implements SpikeFormat {
  @Override
  public void read(Path file, Findings findings) {
    Hdf5.with(
        file,
        root -> {
          if (Hdf5.child(root, "units/spike_times").isPresent()) {
            nwb(root, findings);
          } else if (Hdf5.child(root, "spikes").orElse(null) instanceof Group spikes) {
            sonata(spikes, findings);
          } else {
            throw new InputException(
                "it is an HDF5 file with neither NWB's units table (/units/spike_times) nor SONATA's /spikes");
          }
        });
  }

  /** The parts of a ragged column, whose index has the end of each unit's. */
  private static List<double[]> ragged(Group root, String name, int width) {
    double[] values = Hdf5.numbers(root, "units/" + name);
    double[] ends = Hdf5.numbers(root, "units/" + name + "_index");
    List<double[]> parts = new ArrayList<>();
    for (int k = 0; k < ends.length; k++) {
      double from = k == 0 ? 0 : ends[k - 1];
      if (!(from <= ends[k] && width * ends[k] <= values.length)
          || (k == ends.length - 1 && width * ends[k] != values.length)) {
        throw new InputException(
            "%s_index[%d] is %s, which does not fit the %d values"
                .formatted(name, k, Numbers.exact(ends[k]), values.length / width));
      }
      parts.add(Arrays.copyOfRange(values, width * (int) from, width * (int) ends[k]));
    }
    return parts;
  }

  private static void nwb(Group root, Findings findings) {
    double millis = findings.millis(Optional.of(1000.0));
    List<double[]> units = ragged(root, "spike_times", 1);
    List<double[]> observed =
        Hdf5.child(root, "units/obs_intervals").isPresent()
            ? ragged(root, "obs_intervals", 2)
            : Collections.nCopies(units.size(), new double[0]);
    if (observed.size() != units.size()) {
      throw new InputException(
          "it has obs_intervals for %d units, and spike times for %d"
              .formatted(observed.size(), units.size()));
    }
    List<String> ids = Hdf5.texts(root, "units/id");
    List<String> ages = Hdf5.texts(root, "units/age");
    String subject = Hdf5.texts(root, "general/subject/age").stream().findFirst().orElse("");
    findings.note(
        "NWB's units table"
            + (observed.stream().anyMatch(own -> own.length > 0)
                ? ", with no interval across two obs_intervals"
                : ""));
    long outside = 0;
    for (int k = 0; k < units.size(); k++) {
      List<double[]> stretches = within(units.get(k), observed.get(k));
      outside += units.get(k).length - stretches.stream().mapToLong(times -> times.length).sum();
      String id = k < ids.size() ? ids.get(k) : Integer.toString(k);
      findings.add(
          new Train(
              id,
              Map.of("unit", id, "age", k < ages.size() ? ages.get(k) : subject),
              stretches.stream().map(times -> MathArrays.scale(millis, times)).toList()));
    }
    if (outside > 0) {
      findings.note(outside + " spikes outside them are left out");
    }
  }

  /**
   * The times in each interval, given as pairs of start and stop. One on a shared edge goes to the
   * later.
   */
  private static List<double[]> within(double[] times, double[] intervals) {
    if (intervals.length == 0) {
      return List.of(times);
    }
    TreeMap<Double, Double> stops = new TreeMap<>();
    IntStream.range(0, intervals.length / 2)
        .forEach(k -> stops.merge(intervals[2 * k], intervals[2 * k + 1], Math::max));
    // An interval within another adds nothing to it.
    double[] reached = {Double.NEGATIVE_INFINITY};
    stops
        .values()
        .removeIf(
            stop -> {
              boolean covered = stop <= reached[0];
              reached[0] = Math.max(reached[0], stop);
              return covered;
            });
    SortedMap<Double, DoubleStream.Builder> parts = new TreeMap<>();
    for (double time : times) {
      Map.Entry<Double, Double> interval = stops.floorEntry(time);
      if (interval != null && time <= interval.getValue()) {
        parts.computeIfAbsent(interval.getKey(), start -> DoubleStream.builder()).add(time);
      }
    }
    return parts.values().stream().map(part -> part.build().toArray()).toList();
  }

  private static void sonata(Group spikes, Findings findings) {
    boolean flat = Hdf5.child(spikes, "timestamps").isPresent();
    for (Node node : flat ? List.<Node>of(spikes) : new TreeMap<>(spikes.getChildren()).values()) {
      if (!(node instanceof Group population)) {
        throw new InputException("/spikes/" + node.getName() + " is not a population of SONATA's");
      }
      double[] times = Hdf5.numbers(population, "timestamps");
      double[] ids = Hdf5.numbers(population, flat ? "gids" : "node_ids");
      if (ids.length != times.length) {
        throw new InputException(
            "%s has %d times, and %d nodes for them"
                .formatted(node.getPath(), times.length, ids.length));
      }
      Optional<Double> unit =
          TimeUnits.named(
              Hdf5.attribute(Hdf5.child(population, "timestamps").orElseThrow(), "units"));
      TableLayout.read(
          MatrixCells.field("timestamps", times, unit, ""),
          List.of(MatrixCells.field("node_ids", ids, Optional.empty(), "")),
          flat ? Place.FILE : Place.FILE.within("population", node.getName()),
          findings);
    }
  }
}
