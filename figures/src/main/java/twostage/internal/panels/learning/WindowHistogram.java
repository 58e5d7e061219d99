package twostage.internal.panels.learning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Look;
import twostage.internal.draw.Plot;
import twostage.internal.draw.Series;
import twostage.internal.draw.Style;
import twostage.internal.panels.Content;
import twostage.internal.panels.Labels;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Phase;
import twostage.settings.Sweep;

/**
 * The window means at the end of a phase and at the end of the one before, with all runs pooled.
 */
public record WindowHistogram(Sweep runs, String phase) implements Content {
  private static final int BINS = 30;

  @Override
  public void plan(Session session) {
    Labels.requireDimensions("a distribution", runs, 0, 0);
    session.plan(runs, Recording.ERRORS);
    if (session.adjusted(runs).base().phase(phase).first() == 0) {
      throw new InputException("nothing comes before the phase '" + phase + "'; name a later one");
    }
  }

  @Override
  public boolean isPlot() {
    return true;
  }

  @Override
  public Drawing draw(Session session, Look look) {
    List<Result> results = session.results(runs, Recording.ERRORS).results();
    Experiment e = results.get(0).experiment();
    Phase after = e.phase(phase);
    Phase before =
        e.phases().stream().filter(other -> other.end() == after.first()).findFirst().orElseThrow();
    // As many renditions of each, so that slow drift widens both alike.
    int count =
        Math.max(1, Math.min(after.end() - after.first(), before.end() - before.first()) / 5);
    List<double[]> samples =
        Stream.of(before, after)
            .map(
                one ->
                    results.stream()
                        .filter(result -> result.renditions() >= one.end() && !result.diverged())
                        .flatMapToDouble(
                            result ->
                                Arrays.stream(result.windowMeans(), one.end() - count, one.end()))
                        .toArray())
            .toList();
    Axis x = Axis.around(samples.stream().flatMapToDouble(DoubleStream::of), false, "");
    Plot plot = new Plot(look, "Window mean", "Share of renditions").fromZero();
    Table table =
        Table.create(
            "distribution",
            DoubleColumn.create(
                "from", IntStream.range(0, BINS).mapToDouble(bin -> x.value((double) bin / BINS))),
            DoubleColumn.create(
                "to",
                IntStream.rangeClosed(1, BINS).mapToDouble(bin -> x.value((double) bin / BINS))));
    for (int k = 0; k < 2; k++) {
      double[] shares = new double[BINS];
      for (double mean : samples.get(k)) {
        shares[Math.min(BINS - 1, (int) (x.share(mean) * BINS))] += 1.0 / samples.get(k).length;
      }
      table.addColumns(DoubleColumn.create(k == 0 ? "before" : "after", shares));
      double[] edges =
          IntStream.range(0, 2 * BINS + 2)
              .mapToDouble(i -> x.value(Math.floor(i / 2.0) / BINS))
              .toArray();
      double[] steps =
          IntStream.range(0, edges.length)
              .mapToDouble(i -> i == 0 || i > 2 * BINS ? 0 : shares[(i - 1) / 2])
              .toArray();
      plot.add(Series.band(look.colour(k, 2), edges, new double[edges.length], steps))
          .add(
              Series.line(
                  (k == 0 ? "before " : "after ") + phase, look.colour(k, 2), edges, steps));
    }
    if (results.stream().anyMatch(Result::diverged)) {
      plot.diverged(x.max(), Style.INK);
    }
    return new Drawing(plot, table);
  }
}
