package twostage.internal.panels.circuit;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import java.util.Map;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.panels.Content;
import twostage.lab.Session;

/** The circuit as boxes and arrows. */
public record CircuitSketch() implements Content {
  @Override
  public List<String> tables() {
    return List.of();
  }

  @Override
  public Drawing draw(Session session, Look look) {
    return new Drawing(CircuitSketch::paint, Map.of());
  }

  private static void paint(Canvas canvas, Box box) {
    Box conductor = node(canvas, box, 0.2, 0.84, "Conductor", "HVC keeps time", Style.GREEN);
    Box student = node(canvas, box, 0.2, 0.5, "Student", "RA learns", Style.BLUE);
    Box tutor = node(canvas, box, 0.78, 0.5, "Tutor", "LMAN guides", Style.PURPLE);
    Box output = node(canvas, box, 0.2, 0.16, "Output", "the song", Style.VERMILION);
    down(canvas, conductor, student, "plastic weights W");
    down(canvas, student, output, "fixed readout M");
    canvas.line(tutor.x(), tutor.up(0.5), student.right() + 4, tutor.up(0.5), Style.INK, 0.9);
    canvas.triangle(student.right(), tutor.up(0.5), -5, 0, Style.INK);
    canvas.text(
        new Text("rate g", Style.SMALL),
        (tutor.x() + student.right()) / 2,
        tutor.up(0.5) - 6,
        Canvas.CENTRE);
    Path2D feedback = new Path2D.Double();
    feedback.moveTo(output.right(), output.up(0.5));
    feedback.lineTo(tutor.across(0.5), output.up(0.5));
    feedback.lineTo(tutor.across(0.5), tutor.bottom() + 4);
    canvas.stroke(feedback, Style.INK, Canvas.dashed(0.9));
    canvas.triangle(tutor.across(0.5), tutor.bottom(), 0, -5, Style.INK);
    canvas.text(
        new Text("error or reward", Style.SMALL),
        (output.right() + tutor.across(0.5)) / 2,
        output.up(0.5) + 7,
        Canvas.CENTRE);
  }

  private static Box node(
      Canvas canvas, Box box, double across, double up, String name, String role, Color colour) {
    double width = 0.3 * box.width();
    double height = 0.19 * box.height();
    Box node = new Box(box.across(across) - width / 2, box.up(up) - height / 2, width, height);
    Shape shape = new RoundRectangle2D.Double(node.x(), node.y(), width, height, 8, 8);
    canvas.fill(shape, Style.tint(colour, 0.82));
    canvas.stroke(shape, colour, Canvas.solid(0.9));
    canvas.text(
        new Text(name, 8.5).within(width - 4), node.across(0.5), node.up(0.67), Canvas.CENTRE);
    canvas.text(
        new Text(role, Style.SMALL).within(width - 4),
        node.across(0.5),
        node.up(0.28),
        Canvas.CENTRE);
    return node;
  }

  private static void down(Canvas canvas, Box from, Box to, String label) {
    canvas.line(from.across(0.5), from.bottom(), to.across(0.5), to.y() - 4, Style.INK, 0.9);
    canvas.triangle(to.across(0.5), to.y(), 0, 5, Style.INK);
    canvas.text(
        new Text(label, Style.SMALL),
        to.across(0.5) + 6,
        (from.bottom() + to.y()) / 2,
        Canvas.LEFT);
  }
}
