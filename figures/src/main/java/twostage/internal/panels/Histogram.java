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
import twostage.internal.draw.Axis;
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
  private static final int BINS = 30;

  /** Some values, with their name in the legend and their column in the table. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Sample(String label, String column, double[] values, boolean diverged) {
    /** One whose column is named after it. */
    public static Sample of(String label, DoubleStream values, boolean diverged) {
      return new Sample(label, ("share " + label).strip(), values.toArray(), diverged);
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
                    .flatMapToDouble(
                        result -> Arrays.stream(result.windowMeans(), one.end() - count, one.end()))
                    .toArray(),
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
    Axis axis =
        Axis.around(
            all.stream().flatMapToDouble(one -> DoubleStream.of(one.values)),
            look.x().isLog(false),
            "");
    double[] edges =
        IntStream.rangeClosed(0, BINS)
            .mapToDouble(bin -> axis.value((double) bin / BINS))
            .toArray();
    Plot plot = new Plot(look, xLabel, yLabel).fromZero();
    Table table =
        Table.create(
            "distribution",
            DoubleColumn.create("from", Arrays.copyOf(edges, BINS)),
            DoubleColumn.create("to", Arrays.copyOfRange(edges, 1, BINS + 1)));
    for (int k = 0; k < all.size(); k++) {
      Sample one = all.get(k);
      Color colour = look.colour(k, all.size());
      double[] shares = new double[BINS];
      DoubleStream.of(one.values)
          .filter(axis::canShow)
          .forEach(
              value ->
                  shares[Math.min(BINS - 1, (int) (axis.share(value) * BINS))] +=
                      1.0 / one.values.length);
      long left = DoubleStream.of(one.values).filter(value -> !axis.canShow(value)).count();
      new Curve(
              IntStream.range(0, 2 * BINS + 2)
                  .mapToObj(
                      i -> {
                        double height = i == 0 || i > 2 * BINS ? 0 : shares[(i - 1) / 2];
                        return new double[] {edges[i / 2], height, 0, height};
                      }))
          .line(
              plot,
              (one.label
                      + (left == 0
                          ? ""
                          : " (%d of %d off the axis)".formatted(left, one.values.length)))
                  .strip(),
              colour);
      if (one.diverged) {
        plot.diverged(axis.max(), colour);
      }
      table.addColumns(
          DoubleColumn.create(
              table.containsColumn(one.column) ? one.column + " " + (k + 1) : one.column, shares));
    }
    return new Drawing(plot, table);
  }
}
