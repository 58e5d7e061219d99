package twostage.internal.panels.sweeps;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Labels;
import twostage.internal.panels.MeasuredRuns;
import twostage.lab.Session;
import twostage.measures.Measure;
import twostage.results.Estimate;
import twostage.results.Result;
import twostage.results.SweepResult;
import twostage.settings.Keys;
import twostage.settings.Sweep;

/**
 * A sweep's cells side by side: a point per seed, and the mean with its 95% interval. Beside them
 * is each one's difference from the first. A cell with a run that has no finite value has no mean.
 */
public record SweepContrasts(Sweep sweep, Measure measure) implements Content.OfMeasure {
  private static final int MOST_CELLS = 24;

  public SweepContrasts {
    Labels.requireDimensions("a comparison", sweep, 1, 2);
    if (sweep.shape().stream().mapToLong(n -> n).reduce(1, (a, b) -> a * b) > MOST_CELLS) {
      throw new InputException(
          "a comparison shows up to " + MOST_CELLS + " conditions; for more, use curve or heatmap");
    }
    if (sweep.axes().stream().anyMatch(axis -> axis.key().equals(Keys.seed))) {
      throw new InputException(
          "a comparison draws seeds as points; set seeds = 5 in place of varying seed");
    }
  }

  @Override
  public List<String> tables() {
    return List.of("", "summary");
  }

  @Override
  public Drawing draw(Session session, Look look) {
    SweepResult results = MeasuredRuns.results(List.of(measure), session, sweep);
    List<List<Result>> cells = results.cells();
    boolean single = sweep.axes().size() == 1;
    List<String> names =
        single
            ? Labels.ticks(sweep.axis(0))
            : IntStream.range(0, cells.size()).mapToObj(k -> Labels.cell(sweep, k, 0)).toList();
    String title = look.x().label().orElse(single ? Labels.title(sweep.axis(0)) : "");
    Plot values = new Plot(look, title, measure.name()).named(names);
    Plot differences =
        new Plot(Look.PLAIN, title.isEmpty() ? "" : " ", "Difference from " + names.get(0))
            .named(names.subList(1, names.size()))
            .fromZero()
            .add(
                new Series(
                    Series.Kind.DASHED,
                    "",
                    Style.GREY,
                    Style.HAIRLINE,
                    new double[] {-0.5, names.size() - 1.5},
                    new double[2]));
    List<Estimate> means = new ArrayList<>();
    List<Estimate> changes = new ArrayList<>();
    for (int k = 0; k < cells.size(); k++) {
      Color colour = look.colour(k, cells.size());
      addSeeds(values, k, cells.get(k), colour);
      means.add(Estimate.of(cells.get(k).stream().mapToDouble(this::finite).toArray()));
      add(values, k + 0.15, means.get(k), colour);
      changes.add(
          k == 0 ? Estimate.of() : Estimate.difference(cells.get(k), cells.get(0), this::finite));
      add(differences, k - 1, changes.get(k), colour);
    }
    Table summary = Table.create("summary", StringColumn.create("condition", names));
    addColumns(summary, "mean", "", means);
    addColumns(summary, "difference", "difference_", changes);
    double share = names.size() == 1 ? 1 : (names.size() + 1.0) / (2 * names.size() + 0.8);
    return new Drawing(
        (canvas, box) -> {
          values.paint(canvas, box.shrink(0, 0, (1 - share) * box.width(), 0));
          if (share < 1) {
            differences.paint(canvas, box.shrink(share * box.width(), 0, 0, 0));
          }
        },
        Map.of("", MeasuredRuns.table(measure, results), "summary", summary));
  }

  private double finite(Result run) {
    double value = run.diverged() ? Double.NaN : measure.value().applyAsDouble(run);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private void addSeeds(Plot plot, int cell, List<Result> seeds, Color colour) {
    for (int s = 0; s < seeds.size(); s++) {
      double x = cell - 0.3 + 0.3 * (s + 0.5) / seeds.size();
      if (seeds.get(s).diverged()) {
        plot.diverged(x, colour);
      } else if (measure.isNever(seeds.get(s))) {
        plot.never(x, colour, DoubleStream.empty());
      } else {
        plot.add(
            Series.point(
                "", Style.tint(colour, 0.4), 2.6, x, measure.value().applyAsDouble(seeds.get(s))));
      }
    }
  }

  private static void add(Plot plot, double x, Estimate estimate, Color colour) {
    if (!Double.isNaN(estimate.low())) {
      plot.add(Series.bar(colour, Style.LINE, x, estimate.low(), estimate.high()));
    }
    if (!Double.isNaN(estimate.mean())) {
      plot.add(Series.point("", colour, 4, x, estimate.mean()));
    }
  }

  private static void addColumns(Table table, String name, String prefix, List<Estimate> rows) {
    table.addColumns(
        DoubleColumn.create(name, rows.stream().mapToDouble(Estimate::mean)),
        DoubleColumn.create(prefix + "low", rows.stream().mapToDouble(Estimate::low)),
        DoubleColumn.create(prefix + "high", rows.stream().mapToDouble(Estimate::high)));
  }
}
