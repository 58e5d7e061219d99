package twostage.internal.panels;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.ColourBar;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Legend;
import twostage.internal.draw.Look;
import twostage.internal.draw.Painter;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;

/**
 * Values as colours on a grid. A cell that has no colour on the scale is grey, and says why.
 *
 * @param cells by row from the bottom, and by column
 * @param diverged whether a cell's run diverged, by its row and column
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record HeatMap(
    double[][] cells, BiPredicate<Integer, Integer> diverged, Frame frame, Look look, String label)
    implements Painter {
  /** Up to this many cells are shapes, with room for a mark. */
  private static final int MOST_SHAPES = 2500;

  /** With more along one side, a shape could be thinner than a pixel. */
  private static final int MOST_ALONG = 100;

  @Override
  public void paint(Canvas canvas, Box box) {
    double[] values = Stream.of(cells).flatMapToDouble(DoubleStream::of).toArray();
    Axis scale = look.y().axis(Axis.around(DoubleStream.of(values), look.y().isLog(false), label));
    Legend legend = new Legend();
    Painter grid =
        values.length <= MOST_SHAPES && Math.max(cells.length, cells[0].length) <= MOST_ALONG
            ? shapes(values, scale, legend)
            : pixels(values, scale, legend);
    Box area =
        frame.area(
            legend
                .paint(canvas, box, frame.area(box).x() - box.x())
                .shrink(0, 0, ColourBar.WIDTH, 0));
    grid.paint(canvas, area);
    frame.paint(canvas, area);
    ColourBar.paint(canvas, area, scale, values);
  }

  private Painter shapes(double[] values, Axis scale, Legend legend) {
    int rows = cells.length;
    int columns = cells[0].length;
    List<Painter> painters =
        IntStream.range(0, values.length)
            .mapToObj(k -> cell(values[k], diverged.test(k / columns, k % columns), scale, legend))
            .toList();
    if (IntStream.range(0, values.length)
        .anyMatch(k -> scale.canShow(values[k]) && diverged.test(k / columns, k % columns))) {
      legend.addCross("a run diverged");
    }
    // Each cell runs under the ones after it, so that no seam shows between two.
    return (canvas, area) ->
        canvas.clipped(
            area,
            () -> {
              for (int k = 0; k < values.length; k++) {
                painters
                    .get(k)
                    .paint(
                        canvas,
                        area.cell(rows - 1 - k / columns, rows, k % columns, columns)
                            .shrink(0, -0.5, -0.5, 0));
              }
            });
  }

  private static Painter cell(double value, boolean diverged, Axis scale, Legend legend) {
    if (scale.canShow(value)) {
      return (canvas, box) -> canvas.fill(box.shape(), Style.scale(scale.share(value)));
    }
    boolean low = Double.isFinite(value) && value <= 0;
    boolean never = value == Double.POSITIVE_INFINITY;
    Painter painter =
        (canvas, box) -> {
          double reach = Math.min(1.8, Math.min(box.width(), box.height()) / 4);
          canvas.fill(box.shape(), Style.PALE);
          if (diverged) {
            canvas.cross(box.across(0.5), box.up(0.5), reach, Style.GREY);
          } else if (low) {
            canvas.triangle(box.across(0.5), box.up(0.5) + reach, 0, 2 * reach, Style.INK);
          } else {
            canvas.text(
                new Text(never ? "∞" : "?", 3.5 * reach),
                box.across(0.5),
                box.up(0.5),
                Canvas.CENTRE);
          }
        };
    legend.add(
        diverged ? "diverged" : low ? "zero or negative" : never ? "never" : "not finite",
        (canvas, key) -> painter.paint(canvas, key.shrink(4.5, 0.75, 0, 0.75)));
    return painter;
  }

  private Painter pixels(double[] values, Axis scale, Legend legend) {
    if (DoubleStream.of(values).anyMatch(value -> !scale.canShow(value))) {
      legend.add(
          scale.log() ? "zero, negative or no value" : "no finite value",
          (canvas, key) -> canvas.fill(key.shrink(4.5, 0.75, 0, 0.75).shape(), Style.PALE));
    }
    if (IntStream.range(0, values.length)
        .anyMatch(k -> diverged.test(k / cells[0].length, k % cells[0].length))) {
      legend.addCross("a run diverged");
    }
    return (canvas, whole) -> {
      // The lines of the axes would hide the first row and column.
      double edge = Style.HAIRLINE / 2 + 1000.0 / canvas.pixels(1000);
      Box area = whole.shrink(edge, 0, 0, edge);
      canvas.image(image(canvas.pixels(area.width()), canvas.pixels(area.height()), scale), area);
    };
  }

  /**
   * A picture of at most so many pixels. A larger one would lose whole rows and columns when it is
   * drawn, so cells that share a pixel are averaged here.
   */
  private BufferedImage image(int width, int height, Axis scale) {
    int[] rows = edges(cells.length, height);
    int[] columns = edges(cells[0].length, width);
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

  /** The first cell of each pixel, and then their number. Few cells are repeated, to stay sharp. */
  private static int[] edges(int cells, int most) {
    int pixels = cells > most ? most : cells * (most / cells);
    return IntStream.rangeClosed(0, pixels).map(p -> (int) ((long) p * cells / pixels)).toArray();
  }
}
