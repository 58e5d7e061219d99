package twostage.internal.panels;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Look;
import twostage.internal.draw.plot.Plot;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Phase;
import twostage.settings.Sweep;
import twostage.window.WindowChanges;

/** The distributions of some samples over the same bins. Each histogram panel is a preset of it. */
public record Histogram(
    Consumer<Session> planning,
    Function<Session, List<Sample>> samples,
    String xLabel,
    String yLabel)
    implements Content.OnePlot {
  /**
   * Some values, with their name in the legend and their column in the table.
   *
   * @param parts the values of each bird or other source, which may be rounded in its own way
   */
  public record Sample(String label, String column, List<double[]> parts, boolean diverged) {
    /** One whose column is named after it. */
    public static Sample of(String label, List<double[]> parts, boolean diverged) {
      return new Sample(label, ("share " + label).strip(), parts, diverged);
    }

    DoubleStream values() {
      return parts.stream().flatMapToDouble(DoubleStream::of);
    }
  }

  /** Of the window means at the end of a phase and of the one before, with all runs pooled. */
  public static Histogram aroundPhase(Sweep runs, String phase) {
    return new Histogram(
        session -> {
          Labels.requireDimensions("a distribution", runs, 0, 0);
          session.plan(runs, Recording.ERRORS);
          Phase own = session.adjusted(runs).base().phase(phase);
          if (own.first() == 0 || own.first() == own.end()) {
            throw new InputException(
                (own.first() == 0 ? "nothing comes before" : "nothing is sung in")
                    + " the phase '"
                    + phase
                    + "'; name a later one");
          }
        },
        session -> aroundPhase(session.results(runs, Recording.ERRORS).results(), phase),
        "Window mean",
        "Share of renditions");
  }

  private static List<Sample> aroundPhase(List<Result> results, String phase) {
    Experiment e = results.get(0).experiment();
    Phase after = e.phase(phase);
    WindowChanges.requireNone(e, results.get(0).target().rows(), after.first() - 1, after.first());
    Phase before =
        e.phases().stream().filter(other -> other.end() == after.first()).findFirst().orElseThrow();
    // As many renditions of each, so that slow drift widens both alike.
    int count =
        Math.max(1, Math.min(after.end() - after.first(), before.end() - before.first()) / 5);
    BiFunction<String, Phase, Sample> sample =
        (when, one) ->
            new Sample(
                when + " " + phase,
                when,
                results.stream()
                    .filter(result -> !result.diverged())
                    .map(
                        result ->
                            Arrays.copyOfRange(result.windowMeans(), one.end() - count, one.end()))
                    .toList(),
                results.stream().anyMatch(Result::diverged));
    return List.of(sample.apply("before", before), sample.apply("after", after));
  }

  @Override
  public void plan(Session session) {
    planning.accept(session);
  }

  @Override
  public Drawing draw(Session session, Look look) {
    List<Sample> all = samples.apply(session);
    Bins bins =
        new Bins(all.stream().flatMap(one -> one.parts.stream()).toList(), look.x().isLog(false));
    double[] edges = bins.edges();
    int count = edges.length - 1;
    Plot plot = new Plot(look, xLabel, yLabel).fromZero();
    Table table =
        Table.create(
            "distribution",
            DoubleColumn.create("from", Arrays.copyOf(edges, count)),
            DoubleColumn.create("to", Arrays.copyOfRange(edges, 1, count + 1)));
    for (int k = 0; k < all.size(); k++) {
      Sample one = all.get(k);
      Color colour = look.colour(k, all.size());
      long total = one.values().count();
      double[] shares = new double[count];
      one.parts.forEach(part -> bins.count(part, shares));
      Arrays.setAll(shares, bin -> shares[bin] / (double) Math.max(1, total));
      long left = one.values().filter(value -> !bins.canShow(value)).count();
      new Curve(
              IntStream.range(0, 2 * count + 2)
                  .mapToObj(
                      i -> {
                        double height = i == 0 || i > 2 * count ? 0 : shares[(i - 1) / 2];
                        return new double[] {edges[i / 2], height, 0, height};
                      }))
          .line(
              plot,
              (one.label + (left == 0 ? "" : " (%d of %d off the axis)".formatted(left, total)))
                  .strip(),
              colour);
      if (one.diverged) {
        plot.diverged(edges[count], colour);
      }
      table.addColumns(
          DoubleColumn.create(
              table.containsColumn(one.column) ? one.column + " " + (k + 1) : one.column, shares));
    }
    return new Drawing(plot, table);
  }
}
