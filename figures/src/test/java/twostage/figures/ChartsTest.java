package twostage.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Style;
import twostage.lab.Lab;

class ChartsTest {
  private static final Lab LAB = Lab.standard().withoutStore();
  private static final Table DAYS =
      Table.create(
          "",
          StringColumn.create("kind", "a", "a", "a", "b", "b", "b"),
          StringColumn.create("date", "Mon", "Tue", "Wed", "Mon", "Tue", "Wed"),
          DoubleColumn.create("ring", 1, 1, 1, 2, 2, 2),
          DoubleColumn.create("day", 0, 1, 2, 0, 1, 2),
          DoubleColumn.create("cents", 0, 10, 20, 0, -5, -10));

  @ParameterizedTest
  @CsvSource({"1500, 2, 300, 0", "1500, 2, 100, 23", "4000, 3, 300, 7", "1000, 2, 72, 23"})
  void anImageShowsEveryStripe(int rows, int columns, int dpi, int first) throws IOException {
    int[] cells = IntStream.range(0, rows * columns).toArray();
    Table table =
        Table.create(
            "",
            DoubleColumn.create("x", IntStream.of(cells).mapToDouble(k -> k % columns)),
            DoubleColumn.create("y", IntStream.of(cells).map(k -> k / columns).asDoubleStream()),
            DoubleColumn.create(
                "value",
                IntStream.of(cells).mapToDouble(k -> k / columns % (rows / 20) == first ? 1 : 0)));
    Panel panel = Panels.image(Data.of(table, "x", "y"), "x", "y", "value");
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(panel.figure("f").draw(LAB).png(dpi)));
    int x = image.getWidth() / 3;
    assertThat(
            IntStream.range(1, image.getHeight())
                .filter(y -> isStripe(image.getRGB(x, y)) && !isStripe(image.getRGB(x, y - 1))))
        .hasSize(20);
  }

  /** The ground keeps its hue where it blends with the paper or an axis. */
  private static boolean isStripe(int rgb) {
    return hsb(rgb)[1] > 0.2 && Math.abs(hsb(rgb)[0] - hsb(Style.scale(0).getRGB())[0]) > 0.02;
  }

  private static float[] hsb(int rgb) {
    Color colour = new Color(rgb);
    return Color.RGBtoHSB(colour.getRed(), colour.getGreen(), colour.getBlue(), null);
  }

  @Test
  void eachKindOfRowHasALabelledLine() {
    assertThat(LayersTest.texts(Panels.lines(DAYS, "day", "cents")))
        .contains("kind a", "kind b")
        .noneMatch(text -> text.contains("Mon"));
  }

  @Test
  void rowsThatNothingTellsApartAreNotMerged() {
    Table unnamed = DAYS.rejectColumns("kind", "date");
    assertThatThrownBy(() -> LayersTest.texts(Panels.lines(unnamed, "day", "cents")))
        .hasMessageContaining("Data.of(table, \"ring\")");
    assertThatThrownBy(() -> LayersTest.texts(Panels.lines(Data.of(unnamed), "day", "cents")))
        .hasMessageContaining("tells the lines apart");
    Data twice = Data.of(unnamed.copy().append(unnamed), "ring");
    assertThatThrownBy(() -> LayersTest.texts(Panels.image(twice, "day", "ring", "cents")))
        .hasMessageContaining("several rows have day 0, ring 1");
  }
}
