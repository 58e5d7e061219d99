package twostage.internal.files.spikes.formats;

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
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.util.MathArrays;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;
import twostage.internal.files.TimeUnits;
import twostage.internal.files.arrays.Hdf5;
import twostage.internal.files.options.OptionWords;
import twostage.internal.files.spikes.TableLayout;
import twostage.internal.files.spikes.Train;
import twostage.internal.files.spikes.TrainCollector;
import twostage.internal.files.spikes.TrainPlace;

/**
 * The units table of an NWB 2 file, or SONATA's spikes. The rest of the file, however large, is not
 * read.
 */
final class Hdf5Spikes implements SpikeFormat {
  private static final int DEEPEST = 5;

  @Override
  public void read(Path file, TrainCollector findings) {
    Hdf5.with(
        file,
        root -> {
          List<String> tables = new ArrayList<>();
          for (String place : List.of("units", "processing", "analysis")) {
            Hdf5.child(root, place).ifPresent(node -> findTables(node, place, tables));
          }
          if (!tables.isEmpty()) {
            nwb(root, chosen(tables, findings), findings);
          } else if (Hdf5.child(root, "spikes").orElse(null) instanceof Group spikes) {
            sonata(spikes, findings);
          } else {
            throw new InputException(
                "it is an HDF5 file with neither a units table of NWB's, in /units, /processing or /analysis, nor SONATA's /spikes");
          }
        });
  }

  private static void findTables(Node node, String path, List<String> found) {
    if (node instanceof Group group
        && !node.isLink()
        && StringUtils.countMatches(path, '/') < DEEPEST) {
      if (Hdf5.child(group, "spike_times").isPresent()) {
        found.add(path);
      } else {
        new TreeMap<>(group.getChildren())
            .forEach((name, child) -> findTables(child, path + "/" + name, found));
      }
    }
  }

  /** The file's own table goes before those of its modules. */
  private static String chosen(List<String> tables, TrainCollector findings) {
    Optional<String> given =
        findings.request("variable").get("variable").map(path -> StringUtils.strip(path, "/"));
    String table = given.orElse(tables.get(0));
    if (!tables.contains(table)
        || (given.isEmpty() && tables.size() > 1 && !table.equals("units"))) {
      throw new InputException(
          "its tables of units are %s; choose one, as in --variable %s"
              .formatted(String.join(", ", tables), OptionWords.quoted(tables.get(0))));
    }
    tables.stream()
        .filter(other -> !other.equals(table))
        .forEach(
            other -> findings.note("not read: the table " + other + ", which --variable picks"));
    return table;
  }

  /** The parts of a ragged column, whose index has the end of each unit's. */
  private static List<double[]> ragged(Group table, String name, int width) {
    double[] values = Hdf5.numbers(table, name);
    double[] ends = Hdf5.numbers(table, name + "_index");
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

  private static void nwb(Group root, String path, TrainCollector findings) {
    Group table = (Group) Hdf5.child(root, path).orElseThrow();
    double millis = findings.millis(Optional.of(1000.0));
    List<double[]> units = ragged(table, "spike_times", 1);
    List<double[]> observed =
        Hdf5.child(table, "obs_intervals").isPresent()
            ? ragged(table, "obs_intervals", 2)
            : Collections.nCopies(units.size(), new double[0]);
    if (observed.size() != units.size()) {
      throw new InputException(
          "it has obs_intervals for %d units, and spike times for %d"
              .formatted(observed.size(), units.size()));
    }
    List<String> ids = Hdf5.texts(table, "id");
    List<String> ages = Hdf5.texts(table, "age");
    String subject = Hdf5.texts(root, "general/subject/age").stream().findFirst().orElse("");
    findings.note(
        "NWB's units table"
            + (path.equals("units") ? "" : " in " + path)
            + (observed.stream().anyMatch(own -> own.length > 0)
                ? ", with no interval across two obs_intervals"
                : ""));
    nameOthers(table, "id|age|spike_times|obs_intervals|.*_index", "passed over: ", findings);
    if (Hdf5.child(root, "intervals").orElse(null) instanceof Group intervals) {
      nameOthers(intervals, "invalid_times", "spikes are not divided by its ", findings);
    }
    double[] valid = validTimes(root);
    long outside = 0;
    long invalid = 0;
    for (int k = 0; k < units.size(); k++) {
      List<double[]> stretches = within(units.get(k), observed.get(k));
      long seen = stretches.stream().mapToLong(times -> times.length).sum();
      stretches = stretches.stream().flatMap(times -> within(times, valid).stream()).toList();
      outside += units.get(k).length - seen;
      invalid += seen - stretches.stream().mapToLong(times -> times.length).sum();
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
    if (valid.length > 0) {
      findings.note(
          invalid + " spikes in its invalid_times are left out, and no interval spans those");
    }
  }

  /**
   * Names the members of a group that are not read, which are those that do not match a pattern.
   */
  private static void nameOthers(Group group, String read, String lead, TrainCollector findings) {
    List<String> others =
        group.getChildren().keySet().stream().filter(name -> !name.matches(read)).sorted().toList();
    if (!others.isEmpty()) {
      findings.note(lead + Spelling.brief(String.join(", ", others)));
    }
  }

  /** The intervals between those that the file marks as invalid; none if it marks none. */
  private static double[] validTimes(Group root) {
    if (!(Hdf5.child(root, "intervals/invalid_times").orElse(null) instanceof Group invalid)) {
      return new double[0];
    }
    double[] starts = Hdf5.numbers(invalid, "start_time");
    double[] stops = Hdf5.numbers(invalid, "stop_time");
    if (starts.length != stops.length
        || IntStream.range(0, starts.length).anyMatch(k -> !(starts[k] <= stops[k]))) {
      throw new InputException(
          "each of its invalid_times needs a start_time, and a stop_time that is no earlier");
    }
    MathArrays.sortInPlace(starts, stops);
    DoubleStream.Builder valid = DoubleStream.builder();
    double from = -Double.MAX_VALUE;
    for (int k = 0; k < starts.length; k++) {
      if (from < starts[k]) {
        valid.add(from).add(Math.nextDown(starts[k]));
      }
      from = Math.max(from, Math.nextUp(stops[k]));
    }
    return starts.length == 0
        ? new double[0]
        : valid.add(from).add(Double.POSITIVE_INFINITY).build().toArray();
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

  private static void sonata(Group spikes, TrainCollector findings) {
    findings.allowAnyOrder();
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
      nameOthers(population, "timestamps|gids|node_ids", "passed over: ", findings);
      Optional<Double> unit =
          TimeUnits.named(
              Hdf5.attribute(Hdf5.child(population, "timestamps").orElseThrow(), "units"));
      TableLayout.read(
          MatrixCells.field("timestamps", times, unit, ""),
          List.of(MatrixCells.field("node_ids", ids, Optional.empty(), "")),
          flat ? TrainPlace.FILE : TrainPlace.FILE.within("population", node.getName()),
          findings);
    }
  }
}
