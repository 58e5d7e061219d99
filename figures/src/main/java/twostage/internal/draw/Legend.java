package twostage.internal.draw;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** Keys in rows above a plot, where they cannot cover the data. */
public final class Legend {
  private static final double ROW = 9;
  private static final double KEY = 12;
  private static final double GAP = 8;

  private final Map<String, Painter> keys = new LinkedHashMap<>();

  /** Adds an entry, unless its label is empty or already there. */
  public void add(String label, Painter key) {
    if (!label.isEmpty()) {
      keys.putIfAbsent(label, key);
    }
  }

  public void addAll(Legend other) {
    other.keys.forEach(this::add);
  }

  /** Adds the entry that explains crosses. */
  public void addCross(String label) {
    add(label, (canvas, key) -> canvas.cross(key.across(0.7), key.up(0.5), 2, Style.INK));
  }

  /**
   * Draws the entries at the top of a box, from {@code indent} on, and returns the rest of the box.
   */
  public Box paint(Canvas canvas, Box box, double indent) {
    return layOut(
        box,
        indent,
        (label, key) -> {
          Objects.requireNonNull(keys.get(label.getKey())).paint(canvas, key);
          canvas.text(label.getValue(), key.right() + 3, key.up(0.5), Canvas.LEFT);
        });
  }

  /** That rest, without drawing. */
  public Box rest(Box box, double indent) {
    return layOut(box, indent, (label, key) -> {});
  }

  private Box layOut(Box box, double indent, BiConsumer<Map.Entry<String, Text>, Box> place) {
    double x = indent;
    int row = 0;
    for (Map.Entry<String, Painter> entry : keys.entrySet()) {
      Text label = new Text(entry.getKey(), Style.SMALL).within(box.width() - indent - KEY - 3);
      if (x > indent && x + KEY + 3 + label.width() > box.width()) {
        x = indent;
        row++;
      }
      place.accept(
          Map.entry(entry.getKey(), label), new Box(box.x() + x, box.y() + row * ROW, KEY, ROW));
      x += KEY + 3 + label.width() + GAP;
    }
    return keys.isEmpty() ? box : box.shrink(0, (row + 1) * ROW + 1, 0, 0);
  }
}
