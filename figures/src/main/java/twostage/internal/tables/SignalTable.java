package twostage.internal.tables;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.internal.panels.Labels;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Keys;

/**
 * One recorded signal of a run, with a row for each number. The starting weights are rendition −1.
 */
final class SignalTable implements RecordedTable {
  private final Recording recording;
  private final Signal signal;

  SignalTable(Recording recording) {
    this.recording = recording;
    List<Signal> signals =
        recording.selections().keySet().stream()
            .map(s -> s == Signal.STARTING_WEIGHTS ? Signal.WEIGHTS : s)
            .distinct()
            .toList();
    if (signals.size() != 1 || signals.get(0) == Signal.SYNAPSES || !recording.states().isEmpty()) {
      throw new InputException(
          "a table holds one recording of the output, weights, rates, spikes or a learner's state, as in \"weights:start,last\"");
    }
    signal = signals.get(0);
  }

  @Override
  public Columns addTo(Columns before) {
    Columns columns = before.withKey(Columns.RENDITION, "Rendition");
    columns =
        signal == Signal.WEIGHTS
            ? columns.withKey("conductor", "Conductor")
            : columns.withKey("time_ms", Labels.TIME);
    columns = columns.withKey(signal.member(), StringUtils.capitalize(signal.member()));
    return switch (signal) {
      case OUTPUT ->
          columns
              .withValue("output", "Output")
              .withValue("target", "Target")
              .withValue("error", "Output − target");
      case WEIGHTS -> columns.withValue("weight", "Weight");
      default -> signal.isSpikes() ? columns : columns.withValue("rate_hz", "Rate (Hz)");
    };
  }

  @Override
  public double rows(Result run) {
    return recording.selections().keySet().stream()
        .flatMap(s -> run.recorded(s).values().stream())
        .mapToDouble(m -> (double) m.rows() * (signal.isSpikes() ? 1 : m.columns()))
        .sum();
  }

  @Override
  public Table of(Result run) {
    List<DoubleColumn> columns =
        addTo(Columns.NONE).all().stream().map(DoubleColumn::create).toList();
    SortedSet<Integer> done = new TreeSet<>();
    for (Signal own :
        recording.selections().keySet().stream().sorted(Comparator.reverseOrder()).toList()) {
      List<Integer> members = Objects.requireNonNull(recording.selections().get(own)).neurons();
      run.recorded(own)
          .forEach(
              (r, matrix) -> {
                int rendition = own == Signal.STARTING_WEIGHTS ? r - 1 : r;
                if (done.add(rendition)) {
                  add(columns, run, rendition, matrix, members);
                }
              });
    }
    return Table.create("", columns.stream().map(column -> column));
  }

  private void add(
      List<DoubleColumn> columns, Result run, int rendition, Matrix matrix, List<Integer> members) {
    double dt = run.experiment().number(Keys.dt);
    Matrix target = run.target(Math.max(0, rendition));
    for (int row = 0; row < matrix.rows(); row++) {
      if (signal.isSpikes()) {
        append(columns, rendition, matrix.at(row, 1), matrix.at(row, 0));
        continue;
      }
      double place = signal == Signal.WEIGHTS ? row : Numbers.tidy(row * dt);
      for (int c = 0; c < matrix.columns(); c++) {
        int member = members.isEmpty() ? c : members.get(c);
        double wanted = signal == Signal.OUTPUT ? target.at(row, member) : 0;
        append(
            columns,
            rendition,
            place,
            member,
            matrix.at(row, c),
            wanted,
            matrix.at(row, c) - wanted);
      }
    }
  }

  /** Takes as many values as there are columns. */
  private static void append(List<DoubleColumn> columns, double... values) {
    for (int c = 0; c < columns.size(); c++) {
      columns.get(c).append(values[c]);
    }
  }
}
