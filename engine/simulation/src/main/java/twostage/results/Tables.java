package twostage.results;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.base.Numbers;

/** Recorded signals as tables. */
final class Tables {
  private Tables() {}

  static Table series(String name, String column, double[] values) {
    return Table.create(
        name,
        IntColumn.indexColumn("rendition", values.length, 0),
        DoubleColumn.create(column, values));
  }

  static Table of(
      Signal signal, SortedMap<Integer, Matrix> recorded, Selection selection, double dt) {
    IntColumn rendition = IntColumn.create("rendition");
    Table table = Table.create(signal.fileName(), rendition);
    IntUnaryOperator member =
        column -> selection.neurons().isEmpty() ? column : selection.neurons().get(column);
    if (signal.isSpikes()) {
      addSpikes(table, recorded);
    } else if (signal == Signal.WEIGHTS || signal == Signal.STARTING_WEIGHTS) {
      addWeights(table, recorded, member);
    } else {
      DoubleColumn time = DoubleColumn.create("time_ms");
      int width = recorded.values().stream().mapToInt(Matrix::columns).max().orElse(0);
      DoubleColumn[] columns =
          IntStream.range(0, width)
              .mapToObj(c -> DoubleColumn.create(signal.member() + member.applyAsInt(c)))
              .toArray(DoubleColumn[]::new);
      table.addColumns(time).addColumns(columns);
      recorded.forEach(
          (r, matrix) -> {
            for (int n = 0; n < matrix.rows(); n++) {
              rendition.append(r);
              time.append(Numbers.tidy(n * dt));
              for (int c = 0; c < width; c++) {
                columns[c].append(matrix.at(n, c));
              }
            }
          });
    }
    return table;
  }

  /** The weights before a rendition are those after the one before it. */
  static Table weightsFromStart(Result run) {
    Table table = Table.create(Signal.WEIGHTS.fileName(), IntColumn.create("rendition"));
    SortedMap<Integer, Table> parts = new TreeMap<>();
    run.recording()
        .selections()
        .forEach(
            (signal, selection) -> {
              if (signal == Signal.WEIGHTS || signal == Signal.STARTING_WEIGHTS) {
                run.recorded(signal)
                    .forEach(
                        (r, w) -> {
                          int after = signal == Signal.WEIGHTS ? r : r - 1;
                          parts.putIfAbsent(
                              after,
                              of(Signal.WEIGHTS, new TreeMap<>(Map.of(after, w)), selection, 0));
                        });
              }
            });
    return parts.values().stream().reduce(Table::append).orElse(table);
  }

  static Table state(String name, SortedMap<Integer, Matrix> recorded, Selection selection) {
    IntColumn rendition = IntColumn.create("rendition");
    IntColumn index = IntColumn.create("index");
    DoubleColumn value = DoubleColumn.create("value");
    recorded.forEach(
        (r, row) -> {
          for (int k = 0; k < row.columns(); k++) {
            rendition.append(r);
            index.append(selection.neurons().isEmpty() ? k : selection.neurons().get(k));
            value.append(row.at(0, k));
          }
        });
    return Table.create(name, rendition, index, value);
  }

  static Table probes(List<ProbeRendition> rows) {
    return Table.create(
        "probes",
        StringColumn.create("probe", rows.stream().map(ProbeRendition::probe)),
        IntColumn.create("rendition", rows.stream().mapToInt(ProbeRendition::rendition)),
        IntColumn.create("repeat", rows.stream().mapToInt(ProbeRendition::repeat)),
        DoubleColumn.create("error", rows.stream().mapToDouble(ProbeRendition::error)),
        DoubleColumn.create("mean", rows.stream().mapToDouble(ProbeRendition::mean)));
  }

  private static void addSpikes(Table table, SortedMap<Integer, Matrix> recorded) {
    IntColumn rendition = table.intColumn(0);
    IntColumn neuron = IntColumn.create("neuron");
    DoubleColumn time = DoubleColumn.create("time_ms");
    table.addColumns(neuron, time);
    recorded.forEach(
        (r, spikes) -> {
          for (int k = 0; k < spikes.rows(); k++) {
            rendition.append(r);
            neuron.append((int) spikes.at(k, 0));
            time.append(spikes.at(k, 1));
          }
        });
  }

  private static void addWeights(
      Table table, SortedMap<Integer, Matrix> recorded, IntUnaryOperator member) {
    IntColumn rendition = table.intColumn(0);
    IntColumn conductor = IntColumn.create("conductor");
    IntColumn student = IntColumn.create("student");
    DoubleColumn weight = DoubleColumn.create("weight");
    table.addColumns(conductor, student, weight);
    recorded.forEach(
        (r, w) -> {
          for (int i = 0; i < w.rows(); i++) {
            for (int j = 0; j < w.columns(); j++) {
              rendition.append(r);
              conductor.append(i);
              student.append(member.applyAsInt(j));
              weight.append(w.at(i, j));
            }
          }
        });
  }
}
