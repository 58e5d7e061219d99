package twostage.internal.draw.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.function.Consumer;
import org.apache.batik.svggen.SVGGraphics2D;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Page;

/**
 * Catches XChart's shapes and puts them on a canvas. XChart draws a line segment by segment, which
 * would restart its dashes, notch its corners and make an element of each piece; here they are
 * joined. The superclass only supplies the many methods of a Graphics2D.
 */
final class ShapeCatcher extends SVGGraphics2D {
  /** What is painted in this colour is left out. */
  static final Color NOTHING = new Color(0, 0, 0, 0);

  private final Canvas canvas;
  private final AffineTransform placement;
  private Path2D path = new Path2D.Double();
  private Color pathColour = NOTHING;
  private Stroke pathStroke = new BasicStroke();

  private ShapeCatcher(Canvas canvas, AffineTransform placement) {
    super(Page.newSvgDocument());
    this.canvas = canvas;
    this.placement = placement;
  }

  /** Strokes keep their widths in points, whatever the placement's scale. */
  static void replay(Consumer<Graphics2D> drawing, Canvas canvas, AffineTransform placement) {
    ShapeCatcher catcher = new ShapeCatcher(canvas, placement);
    drawing.accept(catcher);
    catcher.flush();
  }

  @Override
  public void draw(Shape shape) {
    if (!getColor().equals(pathColour) || !getStroke().equals(pathStroke)) {
      flush();
      pathColour = getColor();
      pathStroke = getStroke();
    }
    path.append(shape, shape instanceof Line2D line && line.getP1().equals(path.getCurrentPoint()));
  }

  @Override
  public void fill(Shape shape) {
    flush();
    if (!getColor().equals(NOTHING)) {
      canvas.fill(placement.createTransformedShape(shape), getColor());
    }
  }

  private void flush() {
    if (path.getCurrentPoint() != null && !pathColour.equals(NOTHING)) {
      canvas.stroke(placement.createTransformedShape(path), pathColour, pathStroke);
    }
    path = new Path2D.Double();
  }
}
