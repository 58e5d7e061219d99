package twostage.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Style;
import twostage.lab.Lab;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Sweep;
import twostage.settings.Units;

/** Layers, overlays and ranges are drawn so that a reader can tell what is what. */
class LayersTest {
  private static final Lab LAB = Lab.standard().withoutStore();
  private static final Experiment BIRD =
      Experiment.rateModel()
          .with(Keys.window.from, Units.ms(100))
          .with(Keys.window.to, Units.ms(300));

  static List<String> texts(Panel panel) {
    return Pattern.compile(">([^<>]+)</text")
        .matcher(panel.figure("f").width(183).draw(LAB).svg())
        .results()
        .map(found -> found.group(1).strip())
        .toList();
  }

  @Test
  void eachLayerHasAnEntryThatSaysHowItDiffers() {
    Data out = Data.recorded(BIRD, "output:last");
    Panel first = Panels.lines(out.where("channel", 0), "time_ms", "output");
    assertThat(texts(first.and(Panels.lines(out.where("channel", 1), "time_ms", "output"))))
        .contains("Output, Channel 0", "Output, Channel 1");
    assertThat(texts(first.and(first))).contains("Output (layer 1)", "Output (layer 2)");
    assertThat(
            texts(
                Panels.learningCurve(BIRD)
                    .and(Panels.learningCurve(BIRD.with(Keys.seed, 2)))
                    .and(Panels.predictedCurve(BIRD))))
        .contains("Error", "Error, seed = 2", "theory");
  }

  @Test
  void aCurveIsNotCalledByTheSettingsOfAnother() {
    Sweep students =
        Sweep.of(Experiment.rateModel().with(Keys.renditions, 5))
            .vary(Keys.plasticity.matchedTau, List.of(Units.ms(80), Units.ms(1280)));
    assertThat(texts(Panels.learningCurve(students).and(Panels.predictedCurve(students))))
        .filteredOn(text -> text.contains("1280"))
        .containsExactly("Student’s τ* = 1280 ms", "Student’s τ* = 1280 ms, theory");
  }

  @Test
  void anOverlaysOwnUnitsGetAxesAndTheModelAnEntry() {
    Table bird =
        Table.create(
            "", DoubleColumn.create("day", 1, 2, 3), DoubleColumn.create("percent", 0, 2, 4));
    Overlay points = Overlay.of(bird, "day", "percent").xScale(50, 50).label("our bird");
    List<String> texts =
        texts(Panels.windowCurve(BIRD).range(40, 44).overlay(points.yScale(42, -0.01)));
    assertThat(texts).contains("day", "percent", "our bird", "model", "200", "−200");
  }

  @Test
  void aCurveStopsAtTheAxes() throws IOException {
    Table cross =
        Table.create(
            "",
            DoubleColumn.create("x", -1, 2, 0.5, 0.5),
            DoubleColumn.create("y", 0.5, 0.5, -1, 2));
    Panel panel = Panels.lines(cross, "x", "y").xRange(0, 1).range(0, 1).colours("#FF0000");
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(panel.figure("f").draw(LAB).png(300)));
    IntBinaryOperator colour = (x, y) -> image.getRGB(x, y) & 0xFFFFFF;
    int axis =
        IntStream.range(0, image.getWidth())
            .filter(
                x ->
                    IntStream.range(0, image.getHeight())
                            .filter(y -> colour.applyAsInt(x, y) == (Style.INK.getRGB() & 0xFFFFFF))
                            .count()
                        > image.getHeight() / 2)
            .findFirst()
            .orElseThrow();
    assertThat(
            IntStream.range(0, image.getWidth())
                .filter(
                    x ->
                        IntStream.range(0, image.getHeight())
                            .anyMatch(y -> colour.applyAsInt(x, y) == 0xFF0000))
                .min()
                .orElseThrow())
        .isBetween(axis, axis + 4);
  }
}
