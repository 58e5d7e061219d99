package twostage.internal.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;

/** What panels draw on. It uses only what survives in PNG, SVG and PDF alike: no gradients. */
public final class Canvas {
  /** Where a text's x is: the share of its width that lies to the left. */
  public static final double LEFT = 0;

  public static final double CENTRE = 0.5;
  public static final double RIGHT = 1;

  private final Graphics2D g;
  private final boolean outlines;

  /** With {@code outlines}, letters are filled as shapes, which look the same on every machine. */
  Canvas(Graphics2D g, boolean outlines) {
    this.g = g;
    this.outlines = outlines;
  }

  /** Fills a shape. */
  public void fill(Shape shape, Color colour) {
    g.setPaint(colour);
    g.fill(shape);
  }

  /** Draws a shape's outline. */
  public void stroke(Shape shape, Color colour, Stroke stroke) {
    g.setPaint(colour);
    g.setStroke(stroke);
    g.draw(shape);
  }

  /** Draws a straight line. */
  public void line(double x1, double y1, double x2, double y2, Color colour, double width) {
    stroke(new Line2D.Double(x1, y1, x2, y2), colour, solid(width));
  }

  /** An unbroken line. */
  public static BasicStroke solid(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  }

  /** A dashed line. */
  public static BasicStroke dashed(double width) {
    return new BasicStroke(
        (float) width,
        BasicStroke.CAP_BUTT,
        BasicStroke.JOIN_ROUND,
        1,
        new float[] {(float) (2.5 * width), (float) (2 * width)},
        0);
  }

  /** Writes text whose capitals are centred on y. */
  public void text(Text text, double x, double y, double align) {
    text(text, x, y, align, Style.INK);
  }

  /** Writes coloured text. */
  public void text(Text text, double x, double y, double align, Color colour) {
    double at = x - align * text.width();
    g.setPaint(colour);
    for (Text.Run run : text.runs()) {
      double baseline = y + 0.35 * text.size() - run.rise();
      if (outlines) {
        g.fill(outline(run, at, baseline));
      } else {
        g.setFont(run.font());
        g.drawString(run.text(), (float) at, (float) baseline);
      }
      at += run.width();
    }
  }

  /** Writes text that reads upward. */
  public void upward(Text text, double x, double y, double align) {
    AffineTransform before = g.getTransform();
    g.translate(x, y);
    g.transform(AffineTransform.getQuadrantRotateInstance(-1));
    text(text, 0, 0, align);
    g.setTransform(before);
  }

  /** Writes text with a thickened edge; the font has no bold face. */
  public void bold(Text text, double x, double y) {
    text(text, x, y, LEFT);
    for (Text.Run run : text.runs()) {
      stroke(
          outline(run, x, y + 0.35 * text.size() - run.rise()),
          Style.INK,
          solid(0.045 * text.size()));
      x += run.width();
    }
  }

  private static Shape outline(Text.Run run, double x, double baseline) {
    double scale = run.font().getSize2D() / 100;
    return new AffineTransform(scale, 0, 0, scale, x, baseline)
        .createTransformedShape(
            run.font().deriveFont(100f).createGlyphVector(Text.CONTEXT, run.text()).getOutline());
  }

  /** Draws the cross that marks a diverged or non-finite value. */
  public void cross(double x, double y, double reach, Color colour) {
    line(x - reach, y - reach, x + reach, y + reach, colour, 0.35 * reach);
    line(x - reach, y + reach, x + reach, y - reach, colour, 0.35 * reach);
  }

  /** Fills a triangle with its tip at (x, y) and its base at (x − dx, y − dy). */
  public void triangle(double x, double y, double dx, double dy, Color colour) {
    Path2D path = new Path2D.Double();
    path.moveTo(x, y);
    path.lineTo(x - dx + 0.5 * dy, y - dy - 0.5 * dx);
    path.lineTo(x - dx - 0.5 * dy, y - dy + 0.5 * dx);
    path.closePath();
    fill(path, colour);
  }

  /** Draws a ring around a point. */
  public void ring(double x, double y, Color colour) {
    stroke(new Ellipse2D.Double(x - 3, y - 3, 6, 6), colour, solid(0.6));
  }

  /** Fills a disc. */
  public void dot(double x, double y, double radius, Color colour) {
    fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius), colour);
  }

  /** Stretches an image over a box. */
  public void image(BufferedImage image, Box box) {
    g.drawImage(
        image,
        new AffineTransform(
            box.width() / image.getWidth(),
            0,
            0,
            box.height() / image.getHeight(),
            box.x(),
            box.y()),
        null);
  }

  /** How many whole pixels a length has. A file of shapes counts as one of 300 dpi. */
  public int pixels(double length) {
    return Math.max(1, (int) (length * (outlines ? g.getTransform().getScaleX() : 300 / 72.0)));
  }

  /** Draws only what falls in a box. */
  public void clipped(Box box, Runnable drawing) {
    Shape before = g.getClip();
    g.clip(box.shape());
    drawing.run();
    g.setClip(before);
  }
}
