package twostage.internal.cells;

import java.awt.image.BufferedImage;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import twostage.base.Numbers;
import twostage.figures.Data;
import twostage.figures.Figure;
import twostage.figures.Panel;
import twostage.figures.Picture;
import twostage.internal.encoding.Png;
import twostage.internal.html.Html;
import twostage.lab.Lab;
import twostage.results.SweepResult;

/** Values as text, HTML and pictures. */
public final class Rendering {
  private static final int DOTS_PER_INCH = 240;

  /** A journal's size is small on a screen. */
  private static final double ZOOM = 1.35;

  private static final int MOST_ROWS = 60;
  private static final int MOST_COLUMNS = 20;
  private static final int EDGE_ROWS = 5;

  private Rendering() {}

  static boolean isRich(Object value) {
    return value instanceof Panel
        || value instanceof Figure
        || value instanceof Picture
        || value instanceof Table
        || value instanceof SweepResult
        || value instanceof Data
        || value instanceof Chart
        || value instanceof BufferedImage;
  }

  /** A value as it is shown. A chart's runs are made in {@code lab}. */
  public static Output.Shown of(@Nullable Object value, Lab lab, boolean isResult) {
    if (value instanceof Panel panel) {
      return of(panel.figure("chart"), lab, isResult);
    }
    if (value instanceof Figure figure) {
      return of(figure.draw(lab), lab, isResult);
    }
    if (value instanceof Data data) {
      return of(data.compute(lab), lab, isResult);
    }
    if (value instanceof SweepResult sweep) {
      return of(sweep.table(), lab, isResult);
    }
    if (value instanceof Chart<?, ?> chart) {
      return of(BitmapEncoder.getBufferedImage(chart), lab, isResult);
    }
    if (value instanceof Picture picture) {
      byte[] png = picture.png(DOTS_PER_INCH);
      // A PNG's width is its 17th to 20th bytes.
      return chart(
          isResult,
          png,
          (int) (ByteBuffer.wrap(png).getInt(16) * ZOOM * 96 / DOTS_PER_INCH),
          Optional.of(picture));
    }
    if (value instanceof BufferedImage image) {
      return chart(isResult, Png.encode(image, 96), image.getWidth(), Optional.empty());
    }
    if (value instanceof Table table) {
      List<List<String>> cells = cells(table);
      String size =
          table.rowCount() > MOST_ROWS || table.columnCount() > MOST_COLUMNS
              ? table.rowCount() + " rows × " + table.columnCount() + " columns"
              : "";
      return new Output.Shown(
          isResult,
          cut((aligned(cells) + size).stripTrailing()),
          Html.table(cells) + (size.isEmpty() ? "" : "<p>" + size + "</p>"),
          Optional.empty());
    }
    return new Output.Shown(isResult, cut(text(value)), "", Optional.empty());
  }

  private static Output.Shown chart(
      boolean isResult, byte[] png, int width, Optional<Picture> figure) {
    return new Output.Shown(
        isResult,
        "[chart]",
        "",
        Optional.of(new Output.Chart(Base64.getEncoder().encodeToString(png), width, figure)));
  }

  private static String text(@Nullable Object value) {
    if (value == null || !value.getClass().isArray()) {
      return String.valueOf(value);
    }
    StringJoiner items = new StringJoiner(", ", "[", "]");
    for (int k = 0; k < Array.getLength(value) && items.length() <= Cell.MOST_CHARACTERS; k++) {
      items.add(text(Array.get(value, k)));
    }
    return items.toString();
  }

  static String cut(String text) {
    return text.length() <= Cell.MOST_CHARACTERS
        ? text
        : text.substring(0, Cell.MOST_CHARACTERS)
            + "\n[Output cut: a value shows at most "
            + Cell.MOST_CHARACTERS
            + " characters.]";
  }

  /** The header and the rows; of a long table, those at its ends. */
  private static List<List<String>> cells(Table table) {
    List<Column<?>> columns = table.columns().stream().limit(MOST_COLUMNS).toList();
    List<List<String>> cells =
        new ArrayList<>(List.of(columns.stream().map(column -> column.name()).toList()));
    for (int row = 0; row < table.rowCount(); row++) {
      int at = row;
      if (table.rowCount() > MOST_ROWS && row == EDGE_ROWS) {
        cells.add(Collections.nCopies(columns.size(), "…"));
        row = table.rowCount() - EDGE_ROWS - 1;
      } else {
        cells.add(
            columns.stream()
                .map(
                    column ->
                        column instanceof DoubleColumn numbers && !column.isMissing(at)
                            ? Numbers.significant(numbers.getDouble(at), 5)
                            : StringUtils.abbreviate(column.getString(at), 200))
                .toList());
      }
    }
    return cells;
  }

  private static String aligned(List<List<String>> cells) {
    StringBuilder text = new StringBuilder();
    int[] widths =
        IntStream.range(0, cells.get(0).size())
            .map(c -> cells.stream().mapToInt(row -> row.get(c).length()).max().orElse(0))
            .toArray();
    for (List<String> row : cells) {
      text.append(
              IntStream.range(0, widths.length)
                  .mapToObj(c -> row.get(c) + " ".repeat(widths[c] - row.get(c).length()))
                  .collect(Collectors.joining("  "))
                  .stripTrailing())
          .append('\n');
    }
    return text.toString();
  }
}
