package twostage.internal.files.spikes;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import twostage.base.Numbers;

/**
 * A train in each row or in each column. Short ones may be padded with empty cells, NaN or zeros.
 */
final class ListLayout {
  private final Grid grid;
  private final int first;
  private final boolean across;

  /** Over the columns from {@code first} on; the one before them names the rows. */
  ListLayout(Grid grid, int first, boolean across) {
    this.grid = grid;
    this.first = first;
    this.across = across;
  }

  int trains() {
    return across ? grid.rows() : grid.columns() - first;
  }

  private int row(int train, int k) {
    return across ? train : k;
  }

  private int column(int train, int k) {
    return first + (across ? k : train);
  }

  private double value(int train, int k) {
    return grid.value(row(train, k), column(train, k));
  }

  int length(int train) {
    int end = across ? Math.max(0, grid.width(train) - first) : grid.rows();
    while (end > 0 && grid.isGap(row(train, end - 1), column(train, end - 1))) {
      end--;
    }
    int padded = end;
    while (padded > 0 && value(train, padded - 1) == 0) {
      padded--;
    }
    // A 0 after negative times may be a spike, and so may a lone one.
    return (padded > 0 ? value(train, padded - 1) > 0 : end > 1) ? padded : end;
  }

  /** Whether every train is numbers that rise. */
  boolean fits() {
    return IntStream.range(0, trains())
        .allMatch(
            train ->
                IntStream.range(0, length(train))
                    .allMatch(
                        k ->
                            value(train, k)
                                >= (k == 0 ? Double.NEGATIVE_INFINITY : value(train, k - 1))));
  }

  void read(
      IntFunction<TrainPlace> places,
      IntFunction<Optional<Double>> units,
      TrainCollector findings) {
    int trains = trains();
    findings.note(
        trains == 1
            ? "one " + (across ? "row" : "column") + " of times"
            : "a train in each " + (across ? "row" : "column"));
    for (int train = 0; train < trains; train++) {
      double[] times = new double[length(train)];
      for (int k = 0; k < times.length; k++) {
        times[k] = grid.time(row(train, k), column(train, k));
        if (k > 0
            && times[k] < times[k - 1]
            && findings.layout() != ReadingOptions.Layout.END_TO_END) {
          throw grid.mistake(
              row(train, k),
              "%s comes after %s, but a train's times must rise. %s"
                  .formatted(
                      grid.text(row(train, k), column(train, k)),
                      Numbers.exact(times[k - 1]),
                      trains == 1 && !across
                          ? "If they fall back at each trial, give --layout end-to-end; for one train out of order, give --layout table"
                          : !across
                              ? "If each row is a train, give --layout rows, or with a name first --layout named-rows"
                              : "If a row is one spike, give the column of its time, as in --time-column "
                                  + grid.columns()));
        }
      }
      int at = row(train, 0);
      places
          .apply(train)
          .add(times, units.apply(train), findings, cause -> grid.mistake(at, cause));
    }
  }
}
