package twostage.internal.files.spikes;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.TextFile;

/** Bins of time, each with a 1 for a spike or a 0. */
public final class RasterLayout {
  /** Fewer bins than this are no train, which settles the way that a raster lies. */
  private static final int LEAST_BINS = 20;

  private RasterLayout() {}

  /** Whether a grid is full of counts. */
  public static boolean fits(Grid grid, int first) {
    return Shapes.isCounts(
        IntStream.range(0, grid.rows())
            .boxed()
            .flatMapToDouble(
                row ->
                    IntStream.range(first, grid.width(row)).mapToDouble(c -> grid.value(row, c))));
  }

  /** Reads a grid from column {@code first} on, with the bin width that the user gives. */
  static void read(Grid grid, int first, TrainPlace place, TrainCollector findings) {
    int rows = grid.rows();
    int columns = grid.columns() - first;
    ReadingOptions.Layout layout = findings.layout();
    boolean across =
        layout == ReadingOptions.Layout.ROWS
            || layout == ReadingOptions.Layout.NAMED_ROWS
            || (layout != ReadingOptions.Layout.COLUMNS && (first > 0 || columns > rows));
    boolean clear =
        first > 0
            || layout != ReadingOptions.Layout.UNSAID
            || Math.min(rows, columns) == 1
            || (Math.min(rows, columns) < LEAST_BINS && Math.max(rows, columns) >= 5 * LEAST_BINS);
    Optional<Double> width = findings.request("bin-width").positive("bin-width");
    if (width.isEmpty() || !clear) {
      throw grid.mistake(
          0,
          "these are 0/1 bins, not times."
              + (width.isEmpty() ? " Give their width in ms, as in --bin-width 1." : "")
              + (clear
                  ? ""
                  : " For %d trains of %d bins, give --layout rows; for %2$d trains of %1$d bins, give --layout columns"
                      .formatted(rows, columns)));
    }
    findings.note("0/1 bins, a train in each " + (across ? "row" : "column"));
    for (int k = 0; k < (across ? rows : columns); k++) {
      int train = k;
      add(
          across ? grid.width(k) - first : rows,
          bin -> across ? grid.value(train, first + bin) : grid.value(bin, first + train),
          0,
          width.get(),
          Math.min(rows, columns) == 1 && first == 0
              ? place
              : place.within(across && first > 0 ? grid.text(k, 0) : Integer.toString(k)),
          findings);
    }
  }

  /** Reads one train, whose bins are at the times of an axis. */
  public static void alongAxis(
      double[] axis,
      Optional<Double> unit,
      IntToDoubleFunction counts,
      TrainPlace place,
      TrainCollector findings) {
    double step = (axis[axis.length - 1] - axis[0]) / (axis.length - 1);
    Optional<Double> width = findings.request("bin-width").positive("bin-width");
    boolean saysUnit =
        unit.isPresent()
            || findings
                .request()
                .get("unit")
                .or(() -> findings.request().get("sample-rate"))
                .isPresent();
    double millis = saysUnit || width.isEmpty() ? findings.millis(unit) : width.get() / step;
    if (width.isPresent() && Math.abs(step * millis / width.get() - 1) > 0.01) {
      throw new InputException(
          "%s: its time axis has steps of %s ms, and not the --bin-width given; leave that out"
              .formatted(TextFile.name(findings.file()), Numbers.brief(step * millis)));
    }
    add(axis.length, counts, axis[0] * millis, step * millis, place, findings);
  }

  private static void add(
      int bins,
      IntToDoubleFunction counts,
      double start,
      double width,
      TrainPlace place,
      TrainCollector findings) {
    IntStream.range(0, bins)
        .filter(bin -> counts.applyAsDouble(bin) != 0 && counts.applyAsDouble(bin) != 1)
        .findFirst()
        .ifPresent(
            bin -> {
              throw new InputException(
                  "%s: bin %d of train %s holds %s. Intervals need the time of every spike, so each bin must hold 0 or 1; use narrower bins, or the spike times"
                      .formatted(
                          TextFile.name(findings.file()),
                          bin + 1,
                          place.trainName(),
                          Numbers.exact(counts.applyAsDouble(bin))));
            });
    findings.bins(width);
    findings.add(
        place.trainName(),
        place.labels(),
        IntStream.range(0, bins)
            .filter(bin -> counts.applyAsDouble(bin) == 1)
            .mapToDouble(bin -> start + bin * width)
            .toArray(),
        1);
  }
}
