package twostage.internal.panels;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.ScriptLines;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Look;
import twostage.internal.draw.Page;
import twostage.internal.draw.Painter;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.draw.plot.Plot;
import twostage.internal.output.FileNames;
import twostage.lab.Session;

/** Lays a figure's panels out on a page. */
public final class PageLayout {
  /** What marks the figures and videos of a quick run. */
  public static final String QUICK = "Quick version: long runs are cut short";

  private static final double MARGIN = 3;
  private static final double HEADING = 13;
  private static final double GUTTER = 6;

  /** A panel with its letter, and the script's line that declared it. */
  public record Part(String letter, Content content, Look look, String place) {
    public void plan(Session session) {
      try {
        content.plan(session);
      } catch (InputException e) {
        throw ScriptLines.placed(e, place);
      }
    }

    private Content.Drawing draw(Session session) {
      try {
        return content.draw(session, look);
      } catch (InputException e) {
        throw ScriptLines.placed(e, place);
      }
    }
  }

  /** The page, and the panels' numbers by the ends of their files' names. */
  public record Drawn(Page page, Map<String, Table> tables) {}

  private final List<Part> parts;
  private final int perRow;
  private final double width;

  /** Panels in rows of {@code perRow}, on a page of some points' width. */
  public PageLayout(List<Part> parts, int perRow, double width) {
    this.parts = parts;
    this.perRow = perRow;
    this.width = width;
  }

  /** Runs what the panels need, and lays them out. */
  public Drawn draw(Session session) {
    Map<String, Table> tables = new TreeMap<>();
    List<Consumer<Canvas>> painters = new ArrayList<>();
    Map<Box, Box> areas = new HashMap<>();
    double y = MARGIN;
    for (List<Part> row : rows()) {
      double each =
          (width - 2 * MARGIN + GUTTER) / (row.get(0).content().isWide() ? 1 : perRow) - GUTTER;
      double heading =
          row.stream().allMatch(part -> part.letter().isEmpty() && part.look().title().isEmpty())
              ? 0
              : HEADING;
      double height =
          heading
              + each
                  * row.stream().mapToDouble(part -> part.content().aspect()).max().orElseThrow();
      // A short last row is centred.
      double x = (width - row.size() * (each + GUTTER) + GUTTER) / 2;
      for (Part part : row) {
        Content.Drawing drawing = part.draw(session);
        if (drawing.painter() instanceof Plot plot) {
          plot.warnIfEmpty();
        }
        for (String word : part.content().tables()) {
          tables.put(
              suffix(parts, painters.size(), word),
              Objects.requireNonNull(drawing.tables().get(word)));
        }
        Box box = new Box(x, y, each, height);
        Painter painter = drawing.painter();
        if (painter instanceof Plot plot) {
          areas.put(box, plot.area(box.shrink(0, heading, 0, 0)));
        }
        painters.add(
            canvas ->
                paint(
                    canvas,
                    box,
                    heading,
                    part,
                    painter instanceof Plot plot
                        ? (on, inside) -> plot.paint(on, inside, own -> aligned(box, areas))
                        : painter));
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
    return new Drawn(
        new Page(
            width,
            y - GUTTER + MARGIN,
            (canvas, box) -> painters.forEach(painter -> painter.accept(canvas))),
        tables);
  }

  /** Plots in a row share the top and the bottom of their axes, and those in a column the left. */
  private static Box aligned(Box box, Map<Box, Box> areas) {
    List<Box> row =
        areas.entrySet().stream()
            .filter(other -> other.getKey().y() == box.y())
            .map(Map.Entry::getValue)
            .toList();
    double top = row.stream().mapToDouble(Box::y).max().orElseThrow();
    double left =
        areas.entrySet().stream()
            .filter(other -> Math.abs(other.getKey().x() - box.x()) < 0.01)
            .mapToDouble(other -> other.getValue().x())
            .max()
            .orElseThrow();
    return new Box(
        left,
        top,
        Math.max(1, Objects.requireNonNull(areas.get(box)).right() - left),
        Math.max(1, row.stream().mapToDouble(Box::bottom).min().orElseThrow() - top));
  }

  /** A panel's CSV file goes by its letter, or by its number if that is no name for a file. */
  public static String suffix(List<Part> parts, int index, String word) {
    String letter = parts.get(index).letter;
    String panel =
        letter.isEmpty() && parts.size() == 1
            ? ""
            : !letter.isEmpty() && FileNames.safe(letter).equals(letter)
                ? "-" + letter
                : "-panel" + (index + 1);
    return panel + (word.isEmpty() ? "" : "-" + word);
  }

  private List<List<Part>> rows() {
    List<List<Part>> rows = new ArrayList<>();
    boolean full = true;
    for (Part part : parts) {
      boolean wide = part.content().isWide();
      if (full || wide) {
        rows.add(new ArrayList<>());
      }
      List<Part> row = rows.get(rows.size() - 1);
      row.add(part);
      full = wide || row.size() == perRow;
    }
    return rows;
  }

  private static void paint(Canvas canvas, Box box, double heading, Part part, Painter painter) {
    Text letter = new Text(part.letter(), Style.LETTER).within(box.width() / 2);
    double indent = Math.max(33, letter.width() + 8);
    canvas.bold(letter, box.x(), box.y() + 5);
    canvas.text(
        new Text(part.look().title(), Style.TEXT + 0.5).within(box.width() - indent),
        box.x() + indent,
        box.y() + 5.5,
        Canvas.LEFT);
    painter.paint(canvas, box.shrink(0, heading, 0, 0));
  }
}
