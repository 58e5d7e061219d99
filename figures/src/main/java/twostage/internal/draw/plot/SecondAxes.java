package twostage.internal.draw.plot;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;

/** The axes of a user's own units, along the top and the right of a plot. */
final class SecondAxes {
  private static final double TOP_ROOM = 20;
  private static final double RIGHT_ROOM = 32;

  /** A unit whose 0 and 1 lie at {@code zero} and {@code zero + unit} on the plot's own axis. */
  private record Unit(String name, double zero, double unit) {
    List<Axis.Tick> ticks(Axis plain, double most) {
      double from = (plain.min() - zero) / unit;
      double to = (plain.max() - zero) / unit;
      Axis own =
          new Axis(
              Math.min(from, to), Math.max(from, to), plain.log() && zero == 0 && unit > 0, name);
      return own.ticks(most).stream()
          .map(
              tick ->
                  new Axis.Tick(plain.share(zero + unit * own.value(tick.share())), tick.label()))
          .toList();
    }
  }

  private @Nullable Unit top;
  private final List<Unit> right = new ArrayList<>();

  void top(String name, double zero, double unit) {
    top = new Unit(name, zero, unit);
  }

  void right(String name, double zero, double unit) {
    if (right.stream().noneMatch(other -> other.zero == zero && other.unit == unit)) {
      right.add(new Unit(name, zero, unit));
    }
  }

  void addAll(SecondAxes other) {
    top = top == null ? other.top : top;
    other.right.forEach(unit -> right(unit.name, unit.zero, unit.unit));
  }

  /** What is left of a box beside them. */
  Box inside(Box box) {
    return box.shrink(
        0, top == null ? 0 : TOP_ROOM, right.isEmpty() ? 0 : RIGHT_ROOM * right.size() - 8, 0);
  }

  void paint(Canvas canvas, Box area, Axis x, Axis y, double size) {
    if (top != null) {
      canvas.line(area.x(), area.y(), area.right(), area.y(), Style.INK, Style.HAIRLINE);
      for (Axis.Tick tick : top.ticks(x, area.width() / 36)) {
        double across = area.across(tick.share());
        canvas.line(across, area.y(), across, area.y() - Style.TICK, Style.INK, Style.HAIRLINE);
        canvas.text(new Text(tick.label(), size), across, area.y() - 7, Canvas.CENTRE);
      }
      canvas.text(
          new Text(top.name, size + 1).within(area.width()),
          area.across(0.5),
          area.y() - 16,
          Canvas.CENTRE);
    }
    for (int k = 0; k < right.size(); k++) {
      double at = area.right() + k * RIGHT_ROOM;
      canvas.line(at, area.y(), at, area.bottom(), Style.INK, Style.HAIRLINE);
      for (Axis.Tick tick : right.get(k).ticks(y, area.height() / (3.2 * size))) {
        double up = area.up(tick.share());
        canvas.line(at, up, at + Style.TICK, up, Style.INK, Style.HAIRLINE);
        canvas.text(
            new Text(tick.label(), size).within(18), at + Style.TICK + 1.5, up, Canvas.LEFT);
      }
      canvas.upward(
          new Text(right.get(k).name, size + 1).within(area.height()),
          at + RIGHT_ROOM - 6,
          area.up(0.5),
          Canvas.CENTRE);
    }
  }
}
