package twostage.internal.draw;

/** Something that can be drawn at any size. */
@FunctionalInterface
public interface Painter {
  /** Draws it, labels and all, within a box. */
  void paint(Canvas canvas, Box box);
}
