package twostage.results;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Quantity;
import twostage.settings.Sweep;

/**
 * The results of a sweep.
 *
 * @param results one per run, in the order of {@link Sweep#experiments()}
 */
public record SweepResult(Sweep sweep, List<Result> results) {
  /** Copies the list. */
  public SweepResult {
    results = List.copyOf(results);
  }

  /** The runs of one cell, one per seed. Positions count from 0, one for each dimension. */
  public List<Result> cell(int... position) {
    List<Integer> shape = sweep.shape();
    if (position.length != shape.size()
        || IntStream.range(0, position.length)
            .anyMatch(d -> position[d] < 0 || position[d] >= shape.get(d))) {
      throw new InputException(
          "a sweep of shape %s has no cell %s".formatted(shape, Arrays.toString(position)));
    }
    int index = 0;
    for (int d = 0; d < position.length; d++) {
      index = index * shape.get(d) + position[d];
    }
    return cells().get(index);
  }

  /** Every cell's runs. */
  public List<List<Result>> cells() {
    int seeds = sweep.seedCount();
    return new AbstractList<>() {
      @Override
      public List<Result> get(int index) {
        return results.subList(index * seeds, (index + 1) * seeds);
      }

      @Override
      public int size() {
        return results.size() / seeds;
      }
    };
  }

  /** In a grid of two dimensions, the runs whose column is {@code offset} beyond their row. */
  public List<Result> diagonal(int offset) {
    int columns = sweep.axis(1).values().size();
    return IntStream.range(0, sweep.axis(0).values().size())
        .filter(row -> row + offset >= 0 && row + offset < columns)
        .mapToObj(row -> cell(row, row + offset))
        .flatMap(List::stream)
        .toList();
  }

  /** A row per run: its place on each axis, and its seed. */
  public Table settings() {
    Table table = Table.create("sweep");
    for (Sweep.Axis axis : sweep.axes()) {
      Key<?> key = axis.key();
      if (key.equals(Keys.seed)) {
        continue;
      }
      if (axis.values().stream().allMatch(v -> v instanceof Number || v instanceof Quantity)) {
        String unit = axis.values().get(0) instanceof Quantity ? "_" + key.unit() : "";
        table.addColumns(
            DoubleColumn.create(
                key.name() + unit, results.stream().mapToDouble(r -> r.experiment().number(key))));
      } else {
        table.addColumns(
            StringColumn.create(
                key.name(),
                IntStream.range(0, results.size())
                    .mapToObj(
                        run ->
                            axis.label(
                                sweep.position(run / sweep.seedCount(), axis.dimension())))));
      }
    }
    return table.addColumns(
        LongColumn.create("seed", results.stream().mapToLong(r -> r.experiment().get(Keys.seed))));
  }

  /** {@link #settings()}, with how each run went. */
  public Table table() {
    return settings()
        .addColumns(
            DoubleColumn.create("first_error", results.stream().mapToDouble(Result::firstError)),
            DoubleColumn.create("final_error", results.stream().mapToDouble(Result::finalError)),
            DoubleColumn.create("late_error", results.stream().mapToDouble(Result::lateError)),
            IntColumn.create("renditions_performed", results.stream().mapToInt(Result::renditions)),
            BooleanColumn.create("deteriorated", results.stream().map(Result::deteriorated)),
            BooleanColumn.create("diverged", results.stream().map(Result::diverged)));
  }

  @Override
  public String toString() {
    return "%d runs, %d diverged"
        .formatted(results.size(), results.stream().filter(Result::diverged).count());
  }
}
