package twostage.internal.draw.plot;

import java.awt.Color;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Legend;
import twostage.internal.draw.Look;
import twostage.internal.draw.Painter;
import twostage.internal.draw.Style;

/**
 * Series on two axes. A value that has no place on the y axis is marked at the edge: a cross at the
 * top if it is not finite, and a triangle at the bottom if it is not positive on a log axis.
 */
public final class Plot implements Painter {
  private static final double INSET_LEFT = 0.36;
  private static final double INSET_BOTTOM = 0.4;

  /** Draws over the plotting area. */
  @FunctionalInterface
  public interface Overlay {
    /** Draws, given the area and its axes. */
    void paint(Canvas canvas, Box area, Axis x, Axis y);
  }

  private final List<Series> series = new ArrayList<>();
  private final List<Overlay> overlays = new ArrayList<>();
  private final List<Double> divergences = new ArrayList<>();
  private final Legend legend = new Legend();
  private final Look look;
  private final String xLabel;
  private final String yLabel;
  private List<String> categories = List.of();
  private String name;
  private List<String> facts = List.of();
  private final List<Series> own = new ArrayList<>();
  private final List<Layer> above = new ArrayList<>();
  private final SecondAxes secondAxes = new SecondAxes();
  private double[] included = {};
  private boolean padX;
  private boolean headroom;

  private double size = Style.SMALL;
  private @Nullable Painter inset;

  /** An empty plot, with the labels that hold unless the look has its own. */
  public Plot(Look look, String xLabel, String yLabel) {
    this.look = look;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    name = yLabel;
  }

  /** Adds a series, over those before it. */
  public Plot add(Series one) {
    series.add(one);
    own.add(one);
    padX |= one.kind == Series.Kind.POINTS;
    return this;
  }

  /** Adds a drawing over the series. */
  public Plot overlay(Overlay overlay) {
    overlays.add(overlay);
    return this;
  }

  /** Marks a run that diverged at x. */
  public Plot diverged(double at, Color colour) {
    legend.addCross("diverged");
    divergences.add(at);
    return overlay(
        (canvas, area, x, y) ->
            canvas.cross(x.canShow(at) ? area.across(x.share(at)) : area.x(), area.y(), 2, colour));
  }

  /** Makes a linear y axis include 0. */
  public Plot fromZero() {
    return including(DoubleStream.of(0));
  }

  /** Makes the y axis reach some values, as far as it can show them. */
  public Plot including(DoubleStream values) {
    included = DoubleStream.concat(DoubleStream.of(included), values).toArray();
    return this;
  }

  /** Leaves room for a line of text above the series. */
  public Plot withHeadroom() {
    headroom = true;
    return this;
  }

  /** Adds an x axis along the top, whose 0 and unit are given on the first. */
  public Plot topAxis(String label, double zero, double unit) {
    if (look.x().isLog(false) && zero != 0) {
      throw new InputException("on a logarithmic x axis, an overlay's scale must start at 0");
    }
    secondAxes.top(label, zero, unit);
    return this;
  }

  /** The same for y, along the right. */
  public Plot rightAxis(String label, double zero, double unit) {
    secondAxes.right(label, zero, unit);
    return this;
  }

  /** Gives what the legend can say of it, if another layer has the same name. */
  public Plot describedBy(List<String> details) {
    facts = details;
    return this;
  }

  /** Makes the x axis a row of names, which stand at 0, 1, 2, … */
  public Plot named(List<String> names) {
    categories = names;
    return this;
  }

  /** Says what it shows, for the legend of a panel in which it is one of several layers. */
  public Plot called(String what) {
    name = what;
    return this;
  }

  /** The same, unless it has layers, whose names tell them apart. */
  public Plot calledIfAlone(String what) {
    return above.isEmpty() ? called(what) : this;
  }

  /** How many colours its lines and points have. */
  public int colours() {
    return (int)
        series.stream()
            .filter(
                s ->
                    s.kind != Series.Kind.AREA
                        && s.colour.getAlpha() == 255
                        && !s.colour.equals(Style.INK))
            .map(s -> s.colour)
            .distinct()
            .count();
  }

  /** Draws another plot's series and marks over its own. */
  public Plot layer(Plot other) {
    above.addAll(other.layers());
    series.addAll(other.series);
    overlays.addAll(other.overlays);
    divergences.addAll(other.divergences);
    legend.addAll(other.legend);
    padX |= other.padX;
    headroom |= other.headroom;
    inset = inset == null ? other.inset : inset;
    secondAxes.addAll(other.secondAxes);
    return this;
  }

  private List<Layer> layers() {
    return Stream.concat(Stream.of(new Layer(name, facts, own)), above.stream()).toList();
  }

  /** Rings a point, with an explanation in the legend. */
  public Plot ring(String why, double atX, double atY, Color colour) {
    legend.add(why, (canvas, key) -> canvas.ring(key.across(0.7), key.up(0.5), Style.INK));
    padX = true;
    return overlay(
        (canvas, area, x, y) -> {
          if (x.canShow(atX)
              && y.canShow(atY)
              && area.shrink(-1, -1, -1, -1)
                  .shape()
                  .contains(area.across(x.share(atX)), area.up(y.share(atY)))) {
            canvas.ring(area.across(x.share(atX)), area.up(y.share(atY)), colour);
          }
        });
  }

  /**
   * Marks at x that what a measure waits for never happened with some seeds, and draws the others'
   * values.
   */
  public Plot never(double at, Color colour, DoubleStream seeds) {
    seeds
        .filter(Double::isFinite)
        .forEach(value -> add(Series.point("", Style.tint(colour, 0.4), 2.6, at, value)));
    legend.add(
        "never",
        (canvas, key) -> canvas.triangle(key.across(0.7), key.up(0.5) - 2, 0, -4, Style.INK));
    divergences.add(at);
    headroom = true;
    padX = true;
    return overlay(
        (canvas, area, x, y) ->
            canvas.triangle(
                x.canShow(at) ? area.across(x.share(at)) : area.x(), area.y(), 0, -4, colour));
  }

  /** Uses smaller labels. */
  public Plot small() {
    size = 5.5;
    return this;
  }

  /** Puts a drawing in the upper right, above the curves. */
  public Plot inset(Painter painter) {
    inset = painter;
    return this;
  }

  /** Warns if a range that the user chose leaves out all that there is to draw. */
  public void warnIfEmpty() {
    look.x()
        .warnIfEmpty(
            "xRange",
            xLabel.equals("Rendition") ? "the run has renditions" : "its values run from",
            series.stream().flatMapToDouble(s -> DoubleStream.of(s.x)));
    look.y()
        .warnIfEmpty(
            "range",
            "its values run from",
            series.stream().flatMapToDouble(s -> DoubleStream.of(s.y)));
  }

  private record Layout(
      Axis x, Axis y, List<Overlay> marks, Frame frame, Legend entries, double indent, Box area) {}

  /** Where its axes would lie in a box. */
  public Box area(Box box) {
    return layOut(box).area;
  }

  private Layout layOut(Box box) {
    DoubleStream xs =
        DoubleStream.concat(
            series.stream().flatMapToDouble(s -> DoubleStream.of(s.x)),
            divergences.stream().mapToDouble(at -> at));
    Axis tight = look.x().axis(Axis.around(xs, look.x().isLog(false), xLabel).rounded());
    Axis x =
        !categories.isEmpty()
            ? new Axis(-0.5, categories.size() - 0.5, false, tight.label())
            : padX && !look.x().hasRange()
                ? tight.between(tight.value(-0.04), tight.value(1.04))
                : tight;
    Axis y = look.y().axis(yAxis(x));
    List<Overlay> marks =
        series.stream().filter(s -> s.kind != Series.Kind.AREA).map(s -> marks(s, x, y)).toList();
    Frame numbered = Frame.of(x, y, size);
    Frame frame =
        categories.isEmpty()
            ? numbered
            : new Frame(Frame.Side.of(x.label(), categories), numbered.y(), size);
    Legend entries = Layer.legend(layers());
    entries.addAll(legend);
    double indent = frame.area(box).x() - box.x();
    return new Layout(
        x,
        y,
        marks,
        frame,
        entries,
        indent,
        frame.area(secondAxes.inside(entries.rest(box, indent))));
  }

  @Override
  public void paint(Canvas canvas, Box box) {
    paint(canvas, box, UnaryOperator.identity());
  }

  /** The same with its axes moved inwards, to line up with those of other plots. */
  public void paint(Canvas canvas, Box box, UnaryOperator<Box> aligned) {
    Layout own = layOut(box);
    Box area = aligned.apply(own.area);
    own.entries.paint(canvas, box, own.indent);
    secondAxes.paint(canvas, area, own.x, own.y, size);
    SeriesChart.paint(canvas, area, own.x, own.y, series);
    own.frame.paint(canvas, area);
    Stream.concat(own.marks.stream(), overlays.stream())
        .forEach(overlay -> overlay.paint(canvas, area, own.x, own.y));
    if (inset != null) {
      inset.paint(
          canvas, area.shrink(INSET_LEFT * area.width(), -3, -6, INSET_BOTTOM * area.height()));
    }
  }

  private Axis yAxis(Axis x) {
    DoubleStream values =
        DoubleStream.concat(
            series.stream()
                .flatMapToDouble(
                    s ->
                        IntStream.range(0, s.y.length)
                            .filter(
                                k ->
                                    !look.x().hasRange()
                                        || (s.x[k] >= x.min() && s.x[k] <= x.max()))
                            .mapToDouble(k -> s.y[k])),
            DoubleStream.of(included));
    Axis snug = Axis.around(values, look.y().isLog(false), yLabel).padded();
    Axis y = headroom ? snug.between(snug.min(), snug.value(1.07)) : snug;
    if (inset == null) {
      return y;
    }
    double highest =
        series.stream()
            .flatMapToDouble(
                s ->
                    IntStream.range(0, s.x.length)
                        .filter(k -> x.share(s.x[k]) > INSET_LEFT && y.canShow(s.y[k]))
                        .mapToDouble(k -> y.share(s.y[k])))
            .max()
            .orElse(0);
    return y.between(y.min(), y.value(Math.max(1, highest / (INSET_BOTTOM - 0.02))));
  }

  private Overlay marks(Series s, Axis xAxis, Axis yAxis) {
    int[] lost =
        IntStream.range(0, s.x.length)
            .filter(k -> !xAxis.canShow(s.x[k]) || !yAxis.canShow(s.y[k]))
            .toArray();
    IntPredicate finite =
        k -> Double.isFinite(s.x[k]) && Double.isFinite(s.y[k]) && (s.x[k] <= 0 || s.y[k] <= 0);
    if (IntStream.of(lost).anyMatch(finite)) {
      legend.add(
          "zero or negative",
          (canvas, key) -> canvas.triangle(key.across(0.7), key.up(0.5) + 2, 0, 4, Style.INK));
    }
    if (IntStream.of(lost).anyMatch(finite.negate())) {
      legend.addCross("not finite");
    }
    return (canvas, area, x, y) -> {
      Set<Point2D> drawn = new HashSet<>();
      for (int k : lost) {
        double across = x.canShow(s.x[k]) ? area.across(x.share(s.x[k])) : area.x();
        double up =
            y.canShow(s.y[k])
                ? area.up(y.share(s.y[k]))
                : finite.test(k) ? area.bottom() : area.y();
        if (!area.shrink(-1, -1, -1, -1).shape().contains(across, up)
            || !drawn.add(new Point2D.Double(Math.rint(across / 3), Math.rint(up / 3)))) {
          continue;
        }
        if (finite.test(k)) {
          canvas.triangle(across, up, 0, 4, s.colour);
        } else {
          canvas.cross(across, up, 2, s.colour);
        }
      }
    };
  }
}
