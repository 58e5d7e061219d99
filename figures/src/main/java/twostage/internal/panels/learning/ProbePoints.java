package twostage.internal.panels.learning;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Look;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.results.ProbeRendition;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Keys;
import twostage.settings.Probe;

/** The probes of some curves: a point for each test, the mean over its repeats and seeds. */
final class ProbePoints {
  private ProbePoints() {}

  /**
   * Adds the points, in the colours after those of the curves, and returns every extra rendition.
   */
  static Table add(
      Plot plot,
      Look look,
      List<String> labels,
      List<List<Result>> cells,
      ToDoubleFunction<ProbeRendition> value) {
    int colours =
        cells.size()
            + cells.stream().mapToInt(cell -> cell.get(0).experiment().probes().size()).sum();
    int next = cells.size();
    Table all = null;
    for (int k = 0; k < cells.size(); k++) {
      for (Probe probe : cells.get(k).get(0).experiment().probes()) {
        SortedMap<Integer, Double> means =
            cells.get(k).stream()
                .flatMap(run -> run.probe(probe.name()).stream())
                .collect(
                    Collectors.groupingBy(
                        ProbeRendition::rendition,
                        TreeMap::new,
                        Collectors.averagingDouble(value)));
        plot.add(
            new Series(
                Series.Kind.POINTS,
                cells.size() == 1 || labels.get(k).isEmpty()
                    ? probe.name()
                    : labels.get(k) + ", " + probe.name(),
                look.colour(next++, colours),
                2.8,
                means.keySet().stream().mapToDouble(r -> r).toArray(),
                means.values().stream().mapToDouble(v -> v).toArray()));
      }
      for (Result run : cells.get(k)) {
        if (all == null || !run.experiment().probes().isEmpty()) {
          Table own = run.table(Signal.PROBES);
          if (own.containsColumn("syllable")) {
            own = own.where(own.stringColumn("syllable").isEmptyString()).removeColumns("syllable");
          }
          own.insertColumn(
              0, StringColumn.create("curve", Collections.nCopies(own.rowCount(), labels.get(k))));
          own.insertColumn(
              1,
              LongColumn.create(
                  "seed",
                  LongStream.generate(() -> run.experiment().get(Keys.seed))
                      .limit(own.rowCount())));
          all = all == null ? own : all.append(own);
        }
      }
    }
    return Objects.requireNonNull(all);
  }
}
