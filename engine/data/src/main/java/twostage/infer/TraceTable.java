package twostage.infer;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.base.Warnings;
import twostage.internal.files.DataTable;
import twostage.internal.files.DecimalMarks;
import twostage.internal.files.spikes.ReadingOptions;
import twostage.internal.files.spikes.Train;
import twostage.internal.files.spikes.formats.SpikeFormat;
import twostage.internal.files.workbooks.Workbook;

/** A long table of traces, cut into trials that are sampled at one step. */
final class TraceTable {
  private final DataTable table;
  private final double[] times;

  /**
   * Each trial's rows, in order of time. Numbered trials are sorted; named ones keep their order.
   */
  private final Map<String, int[]> rows = new LinkedHashMap<>();

  private final List<String> names;
  private final boolean numbered;
  private final double step;

  TraceTable(Path file, String... columns) {
    String text = Workbook.textOf(file);
    List<String> numeric = Stream.of(columns).skip(1).map(Spelling::plain).toList();
    table = new DataTable(file, text, DataTable.header(file, text, columns), numeric::contains);
    table.passedOver("trial").ifPresent(note -> Warnings.tell("", note));
    times = table.numbers("time_ms");
    Map<String, IntStream.Builder> found = byTrial(table, "trial");
    numbered = found.keySet().stream().allMatch(name -> name.matches("-?\\d{1,15}"));
    names =
        found.keySet().stream()
            .sorted(Comparator.comparingLong(name -> numbered ? Long.parseLong(name) : 0))
            .toList();
    for (String name : names) {
      rows.put(
          name,
          Objects.requireNonNull(found.get(name))
              .build()
              .boxed()
              .sorted(Comparator.comparingDouble(row -> times[row]))
              .mapToInt(row -> row)
              .toArray());
    }
    step = checkedStep();
  }

  /** 3, 3.0 and 3.00E+00 are one trial. */
  private static String spelling(String cell) {
    return DecimalMarks.isNumber(cell) ? Numbers.exact(DecimalMarks.glance(cell)) : cell;
  }

  private static Map<String, IntStream.Builder> byTrial(DataTable table, String column) {
    Map<String, String> spelled = new HashMap<>();
    Map<String, IntStream.Builder> found = new LinkedHashMap<>();
    List<String> cells = table.text(column);
    for (int row = 0; row < cells.size(); row++) {
      if (cells.get(row).isEmpty()) {
        throw table.mistake(row, column + " is empty; fill it in on every row");
      }
      String name = spelled.computeIfAbsent(cells.get(row), TraceTable::spelling);
      found.computeIfAbsent(name, n -> IntStream.builder()).add(row);
    }
    return found;
  }

  private double checkedStep() {
    int[] longest =
        rows.values().stream()
            .max(Comparator.comparingInt(trial -> trial.length))
            .filter(trial -> trial.length > 1)
            .orElseThrow(() -> table.mistake(0, "a trial needs at least two samples"));
    double usual =
        StatUtils.percentile(
            IntStream.range(1, longest.length)
                .mapToDouble(k -> times[longest[k]] - times[longest[k - 1]])
                .toArray(),
            50);
    for (int[] trial : rows.values()) {
      for (int k = 1; k < trial.length; k++) {
        if (!(Math.abs(times[trial[k]] - times[trial[k - 1]] - usual) < 0.1 * usual)) {
          throw table.mistake(
              trial[k],
              "time_ms goes from %s to %s within a trial; every trial needs the same equal steps"
                  .formatted(Numbers.exact(times[trial[k - 1]]), Numbers.exact(times[trial[k]])));
        }
      }
    }
    return Numbers.tidy(
        (times[longest[longest.length - 1]] - times[longest[0]]) / (longest.length - 1));
  }

  double step() {
    return step;
  }

  boolean follows(int trial) {
    return trial > 0
        && (!numbered
            || Long.parseLong(names.get(trial)) == Long.parseLong(names.get(trial - 1)) + 1);
  }

  List<double[]> column(String name) {
    double[] values = table.numbers(name);
    return rows.values().stream()
        .map(trial -> IntStream.of(trial).mapToDouble(row -> values[row]).toArray())
        .toList();
  }

  /** The spikes of a second table, as a rate at each of this one's samples. */
  List<double[]> rates(Path file, ReadingOptions options) {
    List<Train> trains = SpikeFormat.trains(file, new ReadingOptions(options.options(), true));
    Set<String> labels = new TreeSet<>(trains.get(0).labels().keySet());
    labels.remove("age");
    Optional<String> column =
        labels.stream()
            .filter(name -> name.matches("(trial|rendition|sweep).*"))
            .min(Comparator.comparing(name -> !name.startsWith("trial")))
            .or(
                () ->
                    labels.stream()
                        .filter(
                            name ->
                                labels.size() == 1
                                    && (name.matches("train|\\d+")
                                        || options.get("train-columns").isPresent()))
                        .findFirst());
    if (column.isEmpty() && (!labels.isEmpty() || trains.size() != names.size())) {
      throw new InputException(
          "%s has %d trains%s, and the errors have %d trials. Give it a column called trial, or one train for each trial, in their order"
              .formatted(
                  TextFile.name(file),
                  trains.size(),
                  labels.isEmpty() ? "" : " by " + String.join(" and ", labels),
                  names.size()));
    }
    Map<String, DoubleStream.Builder> found = new HashMap<>();
    Set<List<String>> neurons = new HashSet<>();
    for (int k = 0; k < trains.size(); k++) {
      Map<String, String> own = trains.get(k).labels();
      String trial =
          column.isPresent() ? spelling(own.getOrDefault(column.get(), "")) : names.get(k);
      DoubleStream.of(trains.get(k).times())
          .forEach(found.computeIfAbsent(trial, t -> DoubleStream.builder()));
      neurons.add(
          labels.stream()
              .filter(
                  name ->
                      name.matches("(neuron|unit|cell|cluster).*")
                          && !name.equals(column.orElse("")))
              .map(name -> own.getOrDefault(name, ""))
              .toList());
    }
    if (Collections.disjoint(found.keySet(), rows.keySet())) {
      throw new InputException(
          TextFile.name(file)
              + ": none of its trials is in the table of errors; name them alike in both");
    }
    long unmatched = found.keySet().stream().filter(trial -> !rows.containsKey(trial)).count();
    // A trial without spikes is then more likely numbered differently than silent.
    if (unmatched > 0 && !found.keySet().containsAll(rows.keySet())) {
      throw new InputException(
          "%s: %d of its trials are not in the table of errors, and that has trials without spikes. Number the trials alike in both, from 0 or from 1"
              .formatted(TextFile.name(file), unmatched));
    }
    if (unmatched > 0) {
      Warnings.tell(
          "",
          "%s: %d of its %d trials are not in the table of errors, and are left out"
              .formatted(TextFile.name(file), unmatched, found.size()));
    }
    return rows.entrySet().stream()
        .map(
            t ->
                Observations.binned(
                    found.getOrDefault(t.getKey(), DoubleStream.builder()).build().toArray(),
                    times[t.getValue()[0]],
                    step,
                    t.getValue().length,
                    neurons.size()))
        .toList();
  }
}
