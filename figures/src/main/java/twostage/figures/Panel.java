package twostage.figures;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import twostage.InputException;
import twostage.base.ScriptLines;
import twostage.internal.draw.Look;
import twostage.internal.panels.Content;
import twostage.internal.panels.charts.Layers;

/** One picture of a figure, from {@link Panels}: an immutable declaration, changed by copying. */
public final class Panel {
  final Content content;
  final Look look;

  /** The script's line that declared it, for what goes wrong when it is drawn. */
  final String place;

  /** The width of a figure of this panel alone; 0 for the usual one. */
  private final double millimetres;

  Panel(Content content) {
    this(content, Look.PLAIN, 0, ScriptLines.here());
  }

  private Panel with(Content other, Look changed) {
    return new Panel(other, changed, millimetres, place);
  }

  private Panel(Content content, Look look, double millimetres, String place) {
    this.place = place;
    this.millimetres = millimetres;
    this.content = content;
    this.look = look;
  }

  /** With a title. In any label, {@code _{…}} is a subscript and {@code ^{…}} a superscript. */
  public Panel title(String text) {
    return with(content, new Look(text, look.x(), look.y(), look.colours()));
  }

  /** With another label under the x axis. */
  public Panel xLabel(String text) {
    return with(content, look.withX(look.x().labelled(text)));
  }

  /** With another label on the y axis, or on a heatmap's colour bar. */
  public Panel yLabel(String text) {
    return with(content, look.withY(look.y().labelled(text)));
  }

  /** With a logarithmic x axis, or a linear one. */
  public Panel logX(boolean log) {
    return with(content, look.withX(look.x().scaled(log)));
  }

  /** With a logarithmic y axis or colour scale, or a linear one. */
  public Panel logScale(boolean log) {
    return with(content, look.withY(look.y().scaled(log)));
  }

  /** With this range on the x axis. */
  public Panel xRange(double from, double to) {
    return with(content, look.withX(look.x().between(from, to)));
  }

  /** With this range on the y axis or colour scale. */
  public Panel range(double from, double to) {
    return with(content, look.withY(look.y().between(from, to)));
  }

  /** With these colours, written as {@code #0072B2}, for its first series. */
  public Panel colours(String... colours) {
    List<Color> parsed = new ArrayList<>();
    for (String colour : colours) {
      if (!colour.matches("#\\p{XDigit}{6}")) {
        throw new InputException("'" + colour + "' is not a colour; write it as in #0072B2");
      }
      parsed.add(Color.decode(colour));
    }
    return with(content, new Look(look.title(), look.x(), look.y(), List.copyOf(parsed)));
  }

  /** With your own points laid over it. */
  public Panel overlay(Overlay points) {
    return with(points.over(content), look);
  }

  /** With another panel of curves drawn over it, on this one's axes. */
  public Panel and(Panel layer) {
    return with(new Layers(content, layer.content), look);
  }

  /** With this width in mm, when it is a figure by itself. */
  public Panel width(double mm) {
    return new Panel(content, look, Figure.checkedWidth(mm), place);
  }

  /** A figure of this panel alone. */
  public Figure figure(String name) {
    Figure figure = Figure.named(name).add("", this);
    return millimetres == 0 ? figure : figure.width(millimetres);
  }
}
