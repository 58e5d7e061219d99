package twostage.internal.panels.learning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.panels.Bins;
import twostage.internal.panels.Content;
import twostage.internal.panels.Labels;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Phase;
import twostage.settings.Sweep;
import twostage.window.WindowChanges;

/**
 * The window means at the end of a phase and at the end of the one before, with all runs pooled.
 */
public record WindowHistogram(Sweep runs, String phase) implements Content.OnePlot {

  @Override
  public void plan(Session session) {
    Labels.requireDimensions("a distribution", runs, 0, 0);
    session.plan(runs, Recording.ERRORS);
    if (session.adjusted(runs).base().phase(phase).first() == 0) {
      throw new InputException("nothing comes before the phase '" + phase + "'; name a later one");
    }
  }

  @Override
  public Drawing draw(Session session, Look look) {
    List<Result> results = session.results(runs, Recording.ERRORS).results();
    Experiment e = results.get(0).experiment();
    Phase after = e.phase(phase);
    WindowChanges.requireNone(e, results.get(0).target().rows(), after.first() - 1, after.first());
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
    Bins bins = new Bins(samples, look.x().isLog(false));
    Plot plot = new Plot(look, "Window mean", "Share of renditions").fromZero();
    Table table = bins.table();
    for (int k = 0; k < 2; k++) {
      String when = k == 0 ? "before" : "after";
      table.addColumns(
          DoubleColumn.create(
              when, bins.add(plot, samples.get(k), when + " " + phase, look.colour(k, 2))));
    }
    if (results.stream().anyMatch(Result::diverged)) {
      plot.diverged(bins.end(), Style.INK);
    }
    return new Drawing(plot, table);
  }
}
