package twostage.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Page;
import twostage.internal.draw.Painter;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.lab.Session;

/** Lays a figure's panels out on a page. */
final class Sheet {
  /** What marks the figures and videos of a quick run. */
  static final String QUICK = "Quick version: long runs are cut short";

  private static final double MARGIN = 3;
  private static final double HEADING = 13;
  private static final double GUTTER = 6;

  private final Figure figure;
  private final int perRow;
  private final double width;

  Sheet(Figure figure, int perRow, double width) {
    this.figure = figure;
    this.perRow = perRow;
    this.width = width;
  }

  Picture draw(Session session) {
    Map<String, Table> tables = new TreeMap<>();
    List<Consumer<Canvas>> painters = new ArrayList<>();
    double y = MARGIN;
    for (List<Figure.Part> row : rows()) {
      double each =
          (width - 2 * MARGIN + GUTTER) / (row.get(0).panel().content.isWide() ? 1 : perRow)
              - GUTTER;
      double heading =
          row.stream()
                  .allMatch(part -> part.letter().isEmpty() && part.panel().look.title().isEmpty())
              ? 0
              : HEADING;
      double height =
          heading
              + each
                  * row.stream()
                      .mapToDouble(part -> part.panel().content.aspect())
                      .max()
                      .orElseThrow();
      // A short last row is centred.
      double x = (width - row.size() * (each + GUTTER) + GUTTER) / 2;
      for (Figure.Part part : row) {
        Content.Drawing drawing = part.panel().content.draw(session, part.panel().look);
        for (String word : part.panel().content.tables()) {
          tables.put(
              figure.suffix(painters.size(), word),
              Objects.requireNonNull(drawing.tables().get(word)));
        }
        Box box = new Box(x, y, each, height);
        painters.add(canvas -> paint(canvas, box, heading, part, drawing.painter()));
        x += each + GUTTER;
      }
      y += height + GUTTER;
    }
    if (session.overrides().quick()) {
      double at = y;
      painters.add(
          canvas ->
              canvas.text(
                  new Text(QUICK, Style.SMALL), width - MARGIN, at, Canvas.RIGHT, Style.VERMILION));
      y += 10;
    }
    return new Picture(
        figure.name(),
        new Page(
            width,
            y - GUTTER + MARGIN,
            (canvas, box) -> painters.forEach(painter -> painter.accept(canvas))),
        tables,
        session.used().stream()
            .flatMap(run -> run.experiment().files().values().stream())
            .distinct()
            .toList());
  }

  private List<List<Figure.Part>> rows() {
    List<List<Figure.Part>> rows = new ArrayList<>();
    boolean full = true;
    for (Figure.Part part : figure.parts) {
      boolean wide = part.panel().content.isWide();
      if (full || wide) {
        rows.add(new ArrayList<>());
      }
      List<Figure.Part> row = rows.get(rows.size() - 1);
      row.add(part);
      full = wide || row.size() == perRow;
    }
    return rows;
  }

  private static void paint(
      Canvas canvas, Box box, double heading, Figure.Part part, Painter painter) {
    Text letter = new Text(part.letter(), Style.LETTER).within(box.width() / 2);
    double indent = Math.max(33, letter.width() + 8);
    canvas.bold(letter, box.x(), box.y() + 5);
    canvas.text(
        new Text(part.panel().look.title(), Style.TEXT + 0.5).within(box.width() - indent),
        box.x() + indent,
        box.y() + 5.5,
        Canvas.LEFT);
    painter.paint(canvas, box.shrink(0, heading, 0, 0));
  }
}
