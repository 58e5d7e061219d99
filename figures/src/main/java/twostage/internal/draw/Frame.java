package twostage.internal.draw;

import static twostage.internal.draw.Style.HAIRLINE;
import static twostage.internal.draw.Style.INK;
import static twostage.internal.draw.Style.TICK;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The ticks and titles around a plotting area. XChart's own cannot be placed at chosen values, nor
 * be made to line up between panels.
 *
 * @param size that of the tick labels
 */
public record Frame(Side x, Side y, double size) {
  /** One axis's title, and its ticks for a length. */
  public record Side(String title, DoubleFunction<List<Axis.Tick>> ticks) {
    /** The ticks of a number line, about {@code spacing} apart or more. */
    public static Side of(Axis axis, double spacing) {
      return new Side(axis.label(), length -> axis.ticks(length / spacing));
    }

    /**
     * A tick in the middle of each of some equal parts; labels are thinned when they would touch.
     */
    public static Side of(String title, List<String> labels) {
      return new Side(
          title,
          length -> {
            int stride = (int) Math.ceil(labels.size() * 7.5 / length);
            return IntStream.range(0, labels.size())
                .filter(k -> k % stride == 0)
                .mapToObj(k -> new Axis.Tick((k + 0.5) / labels.size(), labels.get(k)))
                .toList();
          });
    }
  }

  /** Panels with ordinary tick labels share this left margin, and so line up. */
  private static final double USUAL_LABEL = 2.3;

  /** A frame for two number lines. */
  public static Frame of(Axis x, Axis y, double size) {
    return new Frame(Side.of(x, 5.6 * size), Side.of(y, 3.2 * size), size);
  }

  /** The plotting area that leaves room in a box for the labels. */
  public Box area(Box box) {
    double left =
        TICK
            + 2
            + Math.max(USUAL_LABEL * size, widest(y.ticks.apply(box.height())))
            + (y.title.isEmpty() ? 0 : 2 * size);
    double width = box.width() - left - 1.5 * size;
    double labels = isCrowded(width) ? widest(x.ticks.apply(width)) : size;
    return box.shrink(
        left, 0.7 * size, 1.5 * size, TICK + 2.5 + labels + (x.title.isEmpty() ? 1 : 1.9 * size));
  }

  private double widest(List<Axis.Tick> ticks) {
    return ticks.stream().mapToDouble(tick -> label(tick).width()).max().orElse(0);
  }

  private Text label(Axis.Tick tick) {
    return new Text(tick.label(), size).within(9 * size);
  }

  /** Whether the x labels would touch if they lay flat. */
  private boolean isCrowded(double width) {
    List<Axis.Tick> named =
        x.ticks.apply(width).stream().filter(tick -> !tick.label().isEmpty()).toList();
    return IntStream.range(1, named.size())
        .anyMatch(
            k ->
                (named.get(k).share() - named.get(k - 1).share()) * width
                    < (label(named.get(k)).width() + label(named.get(k - 1)).width()) / 2 + 2);
  }

  /** Draws the left and bottom axes of an area. */
  public void paint(Canvas canvas, Box area) {
    canvas.line(area.x(), area.y(), area.x(), area.bottom() + HAIRLINE / 2, INK, HAIRLINE);
    canvas.line(area.x(), area.bottom(), area.right(), area.bottom(), INK, HAIRLINE);
    boolean crowded = isCrowded(area.width());
    List<Axis.Tick> across = x.ticks.apply(area.width());
    double below = area.bottom() + TICK + 2;
    for (Axis.Tick tick : across) {
      double at = area.across(tick.share());
      canvas.line(at, area.bottom(), at, area.bottom() + length(tick), INK, HAIRLINE);
      if (crowded) {
        canvas.upward(label(tick), at, below, Canvas.RIGHT);
      } else {
        canvas.text(label(tick), at, below + size / 2, Canvas.CENTRE);
      }
    }
    List<Axis.Tick> up = y.ticks.apply(area.height());
    for (Axis.Tick tick : up) {
      double at = area.up(tick.share());
      canvas.line(area.x() - length(tick), at, area.x(), at, INK, HAIRLINE);
      canvas.text(label(tick), area.x() - TICK - 1.5, at, Canvas.RIGHT);
    }
    canvas.text(
        title(x, area.width()),
        area.across(0.5),
        below + (crowded ? widest(across) : size) + 1.05 * size,
        Canvas.CENTRE);
    canvas.upward(
        title(y, area.height() + 1.4 * size),
        area.x() - TICK - 1.5 - Math.max(USUAL_LABEL * size, widest(up)) - 1.1 * size,
        area.up(0.5),
        Canvas.CENTRE);
  }

  private Text title(Side side, double room) {
    return new Text(side.title, size * Style.TEXT / Style.SMALL).within(room);
  }

  private static double length(Axis.Tick tick) {
    return tick.label().isEmpty() ? TICK / 2 : TICK;
  }
}
