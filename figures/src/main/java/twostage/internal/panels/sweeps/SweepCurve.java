package twostage.internal.panels.sweeps;

import java.awt.Color;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.InputException;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Look;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Curve;
import twostage.internal.panels.Labels;
import twostage.internal.panels.MeasuredRuns;
import twostage.lab.Session;
import twostage.measures.Measure;
import twostage.results.Result;
import twostage.results.SweepResult;
import twostage.settings.Sweep;

/** A measure against a sweep's first setting, with a line for each value of a second one. */
public record SweepCurve(Sweep sweep, Measure measure)
    implements Content.OfMeasure, Content.OnePlot {
  public SweepCurve {
    Labels.requireDimensions("a curve", sweep, 1, 2);
    if (!Labels.isNumeric(sweep.axis(0))) {
      throw new InputException(
          "a curve needs numbers along its x axis, and "
              + sweep.axis(0).key()
              + " has others; vary it second, or use learningCurve");
    }
  }

  @Override
  public Drawing draw(Session session, Look look) {
    SweepResult results = MeasuredRuns.results(List.of(measure), session, sweep);
    double[] given = Labels.numbers(sweep.axis(0));
    int[] order =
        IntStream.range(0, given.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> given[k]))
            .mapToInt(k -> k)
            .toArray();
    double[] x = IntStream.of(order).mapToDouble(k -> given[k]).toArray();
    int lines = results.cells().size() / x.length;
    Plot plot =
        new Plot(
                look.withX(look.x().scaled(look.x().isLog(Axis.isGeometric(x)))),
                Labels.title(sweep.axis(0)),
                measure.name())
            .fromZero();
    for (int line = 0; line < lines; line++) {
      int offset = line;
      List<List<Result>> cells =
          IntStream.of(order).mapToObj(k -> results.cells().get(k * lines + offset)).toList();
      add(plot, x, cells, Labels.cell(sweep, line, 1), look.colour(line, lines));
    }
    return new Drawing(plot, MeasuredRuns.table(measure, results));
  }

  private void add(Plot plot, double[] x, List<List<Result>> cells, String label, Color colour) {
    IntPredicate diverged = k -> cells.get(k).stream().anyMatch(Result::diverged);
    IntPredicate never = k -> cells.get(k).stream().anyMatch(measure::isNever);
    IntFunction<DoubleStream> values =
        k ->
            diverged.test(k)
                ? DoubleStream.empty()
                : cells.get(k).stream().mapToDouble(measure::at);
    Curve.ofSeeds(x, values)
        .without(diverged.or(never))
        .forEach(
            stretch ->
                stretch.line(plot, label, colour).means(plot, Series.Kind.POINTS, "", colour, 2.8));
    IntStream.range(0, x.length).filter(diverged).forEach(k -> plot.diverged(x[k], colour));
    IntStream.range(0, x.length)
        .filter(never.and(diverged.negate()))
        .forEach(k -> plot.never(x[k], colour, values.apply(k)));
  }
}
