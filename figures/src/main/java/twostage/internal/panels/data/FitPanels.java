package twostage.internal.panels.data;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.fit.Fit;
import twostage.fit.FitResult;
import twostage.fit.FittedValue;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Legend;
import twostage.internal.draw.Look;
import twostage.internal.draw.Painter;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.study.Once;
import twostage.lab.Session;
import twostage.settings.Keys;

/** The views of a fit. */
public record FitPanels(Fit fit, View view) implements Content {
  public enum View {
    STATISTICS,
    SEARCH,
    PARAMETERS
  }

  @Override
  public void plan(Session session) {
    fit.plan(session);
  }

  @Override
  public boolean isWide() {
    return view == View.STATISTICS;
  }

  @Override
  public double aspect() {
    return view == View.STATISTICS ? 0.42 : 0.8;
  }

  @Override
  public Drawing draw(Session session, Look look) {
    FitResult result = Once.result(fit, session);
    return switch (view) {
      case STATISTICS -> new Drawing(statistics(result), result.statistics());
      case PARAMETERS ->
          new Drawing(
              (canvas, box) -> parameters(canvas, box, result.estimates()), result.parameters());
      case SEARCH -> {
        double[] done =
            IntStream.rangeClosed(1, result.history().size())
                .mapToDouble(g -> (double) g * result.evaluationsPerGeneration())
                .toArray();
        Table table =
            Table.create(
                "search",
                DoubleColumn.create("evaluations", done),
                DoubleColumn.create("misfit", result.history()));
        yield new Drawing(
            new Plot(look, "Evaluations", "Misfit")
                .fromZero()
                .add(
                    Series.line(
                        "median of a generation",
                        Style.BLUE,
                        done,
                        table.doubleColumn(1).asDoubleArray()))
                .add(
                    new Series(
                        Series.Kind.POINTS,
                        "result, on unseen seeds",
                        Style.VERMILION,
                        4,
                        new double[] {done[done.length - 1]},
                        new double[] {result.misfit()})),
            table);
      }
    };
  }

  private static Painter statistics(FitResult result) {
    List<ViolinPlots.Group> groups = new ArrayList<>();
    result
        .recordings()
        .forEach(
            (name, fitted) -> {
              groups.add(new ViolinPlots.Group(name, false, fitted.simulated()));
              groups.add(new ViolinPlots.Group(name, true, List.of(fitted.observed())));
            });
    return ViolinPlots.painter(groups, Look.PLAIN, "model, a value per unseen seed", "observed");
  }

  private static void parameters(Canvas canvas, Box box, List<FittedValue> estimates) {
    Legend legend = new Legend();
    for (FittedValue e : estimates) {
      legend.add(
          e.atBound() ? "at its bound" : e.open() ? "left open by the data" : "determined",
          (c, key) -> c.dot(key.across(0.7), key.up(0.5), 2, colour(e)));
    }
    List<String> names =
        estimates.stream()
            .map(FittedValue::parameter)
            .map(
                p ->
                    (List.of(Keys.student.rest.block(), Keys.conductor.count.block())
                                .contains(p.key().block())
                            ? p.key().ownName()
                            : p.key().name())
                        + (p.recording().isEmpty() ? "" : ", " + p.recording()))
            .toList();
    Frame frame =
        Frame.of(
            new Axis(0, 1, false, "Value ± sd, between its bounds"),
            new Axis(0, 1, false, ""),
            Style.SMALL);
    Box area = frame.area(legend.paint(canvas, box, 28).shrink(0.32 * box.width(), 0, 0, 0));
    for (int k = 0; k < estimates.size(); k++) {
      FittedValue e = estimates.get(k);
      Box row = area.cell(k, estimates.size(), 0, 1);
      DoubleUnaryOperator x =
          value ->
              row.across(
                  Math.max(
                      0,
                      Math.min(
                          1,
                          (value - e.parameter().low())
                              / (e.parameter().high() - e.parameter().low()))));
      Color colour = colour(e);
      canvas.text(
          new Text(names.get(k), Math.min(Style.SMALL, row.height())).within(row.x() - box.x() - 4),
          row.x() - 4,
          row.up(0.5),
          Canvas.RIGHT);
      canvas.line(
          x.applyAsDouble(e.value() - e.uncertainty()),
          row.up(0.5),
          x.applyAsDouble(e.value() + e.uncertainty()),
          row.up(0.5),
          colour,
          0.8);
      canvas.dot(x.applyAsDouble(e.value()), row.up(0.5), 2, colour);
    }
    new Frame(frame.x(), new Frame.Side("", length -> List.of()), Style.SMALL).paint(canvas, area);
  }

  private static Color colour(FittedValue e) {
    return e.atBound() ? Style.VERMILION : e.open() ? Style.GREY : Style.BLUE;
  }
}
