package twostage.internal.panels.charts;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import twostage.InputException;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.ColourBar;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Legend;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.panels.Content;
import twostage.internal.tables.Columns;
import twostage.internal.tables.Groups;
import twostage.internal.tables.Source;
import twostage.lab.Session;

/** A column as colours over two others. A cell without a colour on the scale is grey. */
public record Image(Source data, String x, String y, String value) implements Content {
  /**
   * About what a panel has at 300 dpi. Fewer cells are repeated, to stay sharp; more are averaged.
   */
  private static final int PIXELS = 800;

  private static final long MOST_CELLS = 20_000_000;

  public Image {
    x = data.columns().find(x);
    y = data.columns().find(y);
    value = data.columns().find(value);
  }

  /** The values along one side, in order. */
  private record Side(Column<?> column, Map<Object, Integer> places, String label) {
    static Side of(Column<?> column, String label) {
      Stream<?> values = column.asList().stream().distinct();
      Map<Object, Integer> places = new LinkedHashMap<>();
      (column instanceof NumericColumn ? values.sorted() : values)
          .forEachOrdered(v -> places.put(v, places.size()));
      return new Side(column, places, label);
    }

    int place(int row) {
      return Objects.requireNonNull(places.get(column.get(row)));
    }

    /** Even steps get a number line, and anything else a label for each cell. */
    Frame.Side frame(double spacing) {
      double[] at =
          places.keySet().stream()
              .mapToDouble(v -> v instanceof Number n ? n.doubleValue() : Double.NaN)
              .toArray();
      double step = (at[at.length - 1] - at[0]) / (at.length - 1);
      return at.length > 8
              && IntStream.range(0, at.length)
                  .allMatch(k -> Math.abs(at[k] - at[0] - k * step) < step / 100)
          ? Frame.Side.of(
              new Axis(at[0] - step / 2, at[at.length - 1] + step / 2, false, label), spacing)
          : Frame.Side.of(
              label,
              places.keySet().stream()
                  .map(v -> v instanceof Number n ? Axis.number(n.doubleValue()) : v.toString())
                  .toList());
    }
  }

  @Override
  public void plan(Session session) {
    data.plan().accept(session);
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Table table = data.table().apply(session);
    Columns columns = data.columns();
    List<String> others =
        Groups.varying(
            table, columns.keys().stream().filter(key -> !columns.withZipped(x, y).contains(key)));
    if (!others.isEmpty()) {
      throw new InputException(
          "an image needs one value in each cell, and there is one for each %s; pick one with where(\"%2$s\", …), or use meanOver(\"%2$s\")"
              .formatted(String.join(" and ", others), others.get(0)));
    }
    if (!columns.keys().containsAll(List.of(x, y)) || x.equals(y) || table.isEmpty()) {
      throw new InputException(
          "an image needs rows, and two sides out of: " + String.join(", ", columns.keys()));
    }
    Side across = Side.of(table.column(x), look.x().label().orElse(columns.label(x)));
    Side up = Side.of(table.column(y), columns.label(y));
    if ((long) across.places.size() * up.places.size() > MOST_CELLS) {
      throw new InputException(
          "an image may have " + MOST_CELLS + " cells; record fewer renditions or neurons");
    }
    double[] values = Groups.numbers(table, value).asDoubleArray();
    double[][] cells = new double[up.places.size()][across.places.size()];
    Stream.of(cells).forEach(row -> Arrays.fill(row, Double.NaN));
    IntStream.range(0, values.length)
        .forEach(row -> cells[up.place(row)][across.place(row)] = values[row]);
    Axis scale =
        look.y()
            .axis(
                Axis.around(DoubleStream.of(values), look.y().isLog(false), columns.label(value)));
    BufferedImage image = pixels(cells, scale);
    Frame frame =
        new Frame(across.frame(5.6 * Style.SMALL), up.frame(3.2 * Style.SMALL), Style.SMALL);
    Legend legend = new Legend();
    if (Stream.of(cells).flatMapToDouble(DoubleStream::of).anyMatch(v -> !scale.canShow(v))) {
      legend.add(
          scale.log() ? "zero, negative or no value" : "no finite value",
          (canvas, key) -> canvas.fill(key.shrink(4.5, 0.75, 0, 0.75).shape(), Style.PALE));
    }
    if (table.booleanColumn(Columns.DIVERGED).any()) {
      legend.addCross("a run diverged");
    }
    return new Drawing(
        (canvas, box) -> {
          Box area =
              frame.area(
                  legend
                      .paint(canvas, box, frame.area(box).x() - box.x())
                      .shrink(0, 0, ColourBar.WIDTH, 0));
          canvas.image(image, area);
          frame.paint(canvas, area);
          ColourBar.paint(canvas, area, scale, values);
        },
        table.selectColumns(Stream.of(x, y, value).distinct().toArray(String[]::new)));
  }

  private static BufferedImage pixels(double[][] cells, Axis scale) {
    int[] rows = edges(cells.length);
    int[] columns = edges(cells[0].length);
    BufferedImage image =
        new BufferedImage(columns.length - 1, rows.length - 1, BufferedImage.TYPE_INT_RGB);
    for (int r = 0; r < image.getHeight(); r++) {
      for (int c = 0; c < image.getWidth(); c++) {
        double sum = 0;
        int count = 0;
        for (int i = rows[r]; i < Math.max(rows[r] + 1, rows[r + 1]); i++) {
          for (int j = columns[c]; j < Math.max(columns[c] + 1, columns[c + 1]); j++, count++) {
            sum += cells[i][j];
          }
        }
        image.setRGB(
            c,
            image.getHeight() - 1 - r,
            (scale.canShow(sum / count) ? Style.scale(scale.share(sum / count)) : Style.PALE)
                .getRGB());
      }
    }
    return image;
  }

  /** The first cell of each pixel, and then their number. */
  private static int[] edges(int cells) {
    int pixels = cells > 2 * PIXELS ? PIXELS : cells * Math.max(1, PIXELS / cells);
    return IntStream.rangeClosed(0, pixels).map(p -> (int) ((long) p * cells / pixels)).toArray();
  }
}
