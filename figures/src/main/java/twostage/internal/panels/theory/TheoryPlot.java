package twostage.internal.panels.theory;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Labels;
import twostage.internal.panels.MeasuredRuns;
import twostage.internal.provenance.Unsimulated;
import twostage.lab.Session;
import twostage.settings.Experiment;
import twostage.settings.Sweep;
import twostage.theory.Theory;

/** One view of the theory, for each cell of a sweep. Of several seeds, the first is shown. */
public record TheoryPlot(Sweep sweep, View view, Function<Experiment, Theory> theories)
    implements Content.OnePlot {
  /** Beyond this many times the first error, a simulation stops too. */
  private static final double EXPLODED = 1e6;

  /** What is shown, with its axes. */
  public enum View {
    ERROR("Rendition", "Error"),
    GROWTH("Renditions, n", "Growth, the norm of A^{n}"),
    MODES("Real part of λ", "Imaginary part of λ"),
    RESPONSE("Frequency (Hz)", "Factor per rendition, |1 − G|");

    private final String x;
    private final String y;

    View(String x, String y) {
      this.x = x;
      this.y = y;
    }
  }

  @Override
  public void plan(Session session) {
    MeasuredRuns.checkTheory(session, sweep.seeds(1));
  }

  @Override
  public Drawing draw(Session session, Look look) {
    List<Table> tables =
        Unsimulated.adjusted(session, sweep.seeds(1)).experiments().stream()
            .map(theories)
            .map(this::table)
            .toList();
    boolean explodes =
        tables.stream()
            .map(table -> table.numberColumn(1))
            .anyMatch(y -> !(y.max() < 30 * y.getDouble(0)));
    Look scaled =
        look.withX(look.x().scaled(look.x().isLog(view == View.GROWTH || view == View.RESPONSE)))
            .withY(
                look.y()
                    .scaled(
                        look.y().isLog(explodes && (view == View.ERROR || view == View.GROWTH))));
    Plot plot = new Plot(scaled, view.x, view.y).called("theory");
    for (int k = 0; k < tables.size(); k++) {
      String label = Labels.cell(sweep, k, 0);
      add(
          plot,
          tables.get(k),
          label,
          view == View.ERROR && tables.size() == 1 ? Style.INK : look.colour(k, tables.size()));
      if (tables.size() > 1) {
        tables
            .get(k)
            .insertColumn(
                0,
                StringColumn.create("curve", Collections.nCopies(tables.get(k).rowCount(), label)));
      }
    }
    if (view == View.ERROR) {
      plot.fromZero();
    } else {
      plot.overlay(view == View.MODES ? TheoryPlot::unitCircle : TheoryPlot::one);
    }
    return new Drawing(plot, tables.stream().reduce(Table::append).orElseThrow());
  }

  private Table table(Theory theory) {
    return switch (view) {
      case ERROR -> theory.errors();
      case MODES -> theory.modeTable();
      case RESPONSE ->
          theory
              .response()
              .orElseThrow(
                  () ->
                      new InputException(
                          "there is no response by frequency unless the conductors fire in sequence"))
              .table();
      case GROWTH -> {
        int last = theory.experiment().totalRenditions();
        int[] counts =
            IntStream.concat(IntStream.iterate(1, n -> n < last, n -> 2 * n), IntStream.of(last))
                .toArray();
        yield Table.create(
            "growth",
            IntColumn.create("renditions", counts),
            DoubleColumn.create("growth", IntStream.of(counts).mapToDouble(theory::growth)));
      }
    };
  }

  private void add(Plot plot, Table table, String label, Color colour) {
    double[] x = table.numberColumn(0).asDoubleArray();
    double[] y = table.numberColumn(1).asDoubleArray();
    if (view == View.MODES) {
      plot.add(new Series(Series.Kind.POINTS, label, colour, 2.2, x, y));
    } else if (view == View.RESPONSE) {
      // 0 Hz has no place on the axis.
      plot.add(
          Series.line(
              label,
              colour,
              Arrays.copyOfRange(x, 1, x.length),
              IntStream.range(1, x.length)
                  .mapToDouble(k -> StrictMath.hypot(1 - y[k], table.numberColumn(2).getDouble(k)))
                  .toArray()));
    } else {
      int end = (int) DoubleStream.of(y).takeWhile(value -> value <= EXPLODED * y[0]).count();
      plot.add(
          new Series(
              view == View.ERROR ? Series.Kind.DASHED : Series.Kind.LINE,
              label,
              colour,
              0.9,
              Arrays.copyOf(x, end),
              Arrays.copyOf(y, end)));
      if (end < y.length) {
        plot.diverged(x[end], colour);
      }
    }
  }

  private static void one(Canvas canvas, Box area, Axis x, Axis y) {
    canvas.clipped(
        area,
        () ->
            canvas.line(
                area.x(),
                area.up(y.share(1)),
                area.right(),
                area.up(y.share(1)),
                Style.GREY,
                Style.HAIRLINE));
  }

  /** Modes beyond it grow. */
  private static void unitCircle(Canvas canvas, Box area, Axis x, Axis y) {
    if (x.log() || y.log()) {
      return;
    }
    double left = area.across(x.share(-1));
    double top = area.up(y.share(1));
    Shape circle =
        new Ellipse2D.Double(left, top, area.across(x.share(1)) - left, area.up(y.share(-1)) - top);
    canvas.clipped(area, () -> canvas.stroke(circle, Style.GREY, Canvas.solid(Style.HAIRLINE)));
  }
}
