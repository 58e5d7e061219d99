package twostage.internal.panels.data;

import java.awt.Color;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Curve;
import twostage.lab.Session;

/**
 * A plot with a user's points laid over it.
 *
 * @param columns their x, their y and, if they have them, their errors
 */
public record Overlaid(
    Content below,
    String label,
    String xName,
    String yName,
    List<double[]> columns,
    Scale xScale,
    Scale yScale)
    implements Content.OnePlot {
  /** Where a user's 0 is on a panel's axis, and how long their unit is there. */
  public record Scale(double zero, double unit) {
    /** The panel's own. */
    public static final Scale SAME = new Scale(0, 1);

    /** Refuses one that puts all values in one place. */
    public Scale {
      if (!Double.isFinite(zero + unit) || unit == 0) {
        throw new InputException(
            "an overlay's scale needs finite numbers, and a unit other than 0");
      }
    }

    double[] placed(double[] values) {
      return DoubleStream.of(values).map(value -> zero + unit * value).toArray();
    }
  }

  /** Refuses what cannot be drawn truthfully. */
  public Overlaid {
    if (!(below instanceof OnePlot)) {
      throw new InputException("only a panel of curves or points can have an overlay");
    }
    if (xScale.unit < 0
        || columns.stream()
            .skip(2)
            .flatMapToDouble(DoubleStream::of)
            .anyMatch(error -> error < 0)) {
      throw new InputException("an overlay's errors and its unit of x cannot be negative");
    }
    if (below instanceof Overlaid other && !other.xScale.equals(xScale)) {
      throw new InputException("a panel's overlays share one x scale; give each the same");
    }
  }

  private int number() {
    return below instanceof Overlaid other ? other.number() + 1 : 1;
  }

  private String word() {
    return "overlay" + (number() == 1 ? "" : number());
  }

  @Override
  public void plan(Session session) {
    below.plan(session);
  }

  @Override
  public List<String> tables() {
    return Stream.concat(below.tables().stream(), Stream.of(word())).toList();
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Drawing drawing = below.draw(session, look);
    Plot model = (Plot) drawing.painter();
    if (!(below instanceof Overlaid || below instanceof TablePlot)) {
      model.calledIfAlone("model");
    }
    Plot plot = new Plot(look, "", label);
    Color colour = number() == 1 ? Style.INK : Style.series((7 - number() % 7) % 7, 7);
    double[] x = xScale.placed(columns.get(0));
    double[] y = yScale.placed(columns.get(1));
    Table table =
        Table.create(
            "overlay",
            DoubleColumn.create("x", columns.get(0)),
            DoubleColumn.create("y", columns.get(1)),
            DoubleColumn.create("drawn_x", x),
            DoubleColumn.create("drawn_y", y));
    for (double[] errors : columns.subList(2, columns.size())) {
      table.addColumns(DoubleColumn.create("error", errors));
      Curve.around(x, y, MathArrays.scale(Math.abs(yScale.unit), errors)).bars(plot, colour);
    }
    plot.add(new Series(Series.Kind.POINTS, label, colour, 2.8, x, y));
    if (!xScale.equals(Scale.SAME)) {
      model.topAxis(xName, xScale.zero, xScale.unit);
    }
    if (!yScale.equals(Scale.SAME)) {
      model.rightAxis(yName, yScale.zero, yScale.unit);
    }
    Map<String, Table> tables = new HashMap<>(drawing.tables());
    tables.put(word(), table);
    return new Drawing(model.layer(plot), tables);
  }
}
