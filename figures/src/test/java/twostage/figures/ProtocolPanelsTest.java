package twostage.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static twostage.figures.FigureTest.LAB;
import static twostage.figures.FigureTest.RATE;
import static twostage.figures.FigureTest.SHIFTED;
import static twostage.figures.FigureTest.draw;
import static twostage.figures.FigureTest.texts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.lab.Session;
import twostage.measures.Measure;
import twostage.results.Result;
import twostage.settings.Keys;

class ProtocolPanelsTest {
  @Test
  void curvesNameTheirPhasesAndProbesAndWriteTheirNumbers() throws Exception {
    Picture picture = draw(Panels.windowCurve(SHIFTED));
    assertThat(texts(picture)).contains("shift", "neutral", "Window mean");
    assertThat(picture.tables().get("f").doubleColumn("mean").asDoubleArray())
        .containsExactly(LAB.run(SHIFTED).windowMeans());
    assertThat(picture.tables().get("f-probes").rowCount()).isEqualTo(2 * 8);
    assertThat(texts(draw(Panels.learningCurve(SHIFTED)))).contains("shift", "neutral");
    assertThatThrownBy(() -> draw(Panels.windowCurve(RATE))).hasMessageContaining("window.from");
  }

  @Test
  void aShiftUpwardIsMeasuredAndDistributedDownward() {
    Result run = LAB.run(SHIFTED);
    assertThat(Measure.windowChange("shift").at(run))
        .isEqualTo(run.windowMean(67, 69) - run.windowMean(36, 39))
        .isBetween(-6.0, -4.0);
    Table bins = draw(Panels.windowDistribution(SHIFTED, "shift")).tables().get("f");
    assertThat(bins.doubleColumn("after").sum()).isCloseTo(1, within(1e-12));
    assertThat(bins.doubleColumn("to").where(bins.doubleColumn("after").isPositive()).max())
        .isLessThan(
            bins.doubleColumn("from").where(bins.doubleColumn("before").isPositive()).min());
    assertThatThrownBy(() -> draw(Panels.windowDistribution(SHIFTED, "shfit")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("shift");
  }

  @Test
  void variabilityIsTheSdOfASteadyPhase() {
    Result run = LAB.run(SHIFTED.followedBy("steady", 2000, e -> e.with(Keys.plasticity.rate, 0)));
    assertThat(
            Measure.windowSd("steady").at(run)
                / Math.sqrt(StatUtils.variance(run.windowMeans(), 70, 2000)))
        .isCloseTo(1, within(0.05));
  }

  @Test
  void anOverlayIsPlacedByItsOwnScales(@TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("birds.csv"), "group;day;pitch;se\n1;0;0;0,5\n1;2;-4;1\n2;2;9;1\n");
    Overlay birds =
        Overlay.read(file, "day", "pitch").errors("se").only("group", 1).label("<birds>");
    Picture picture =
        draw(Panels.windowCurve(SHIFTED).overlay(birds.xScale(40, 10).yScale(50, 0.5)));
    Table drawn = picture.tables().get("f-overlay");
    assertThat(drawn.doubleColumn("drawn_x").asDoubleArray()).containsExactly(40, 60);
    assertThat(drawn.doubleColumn("drawn_y").asDoubleArray()).containsExactly(50, 48);
    assertThat(texts(picture)).contains("day", "<birds>");
    assertThatThrownBy(() -> Panels.circuit().overlay(birds))
        .hasMessageContaining("curves or points");
    assertThatThrownBy(() -> Panels.windowCurve(SHIFTED).overlay(birds.only("group", 3)))
        .hasMessageContaining("no rows");
    assertThatThrownBy(() -> Panels.windowCurve(SHIFTED).overlay(birds.errors("sem")))
        .hasMessageContaining("birds.csv:1");
  }

  @ParameterizedTest
  @CsvSource({
    "BIRDS,true,reproduces,false",
    "BIRDS,false,differs,false",
    "CHANGED_MODEL,false,changed model differs,false",
    "PREDICTION,true,prediction,false",
    "PREDICTION,false,FAILS,true"
  })
  void toDifferFromBirdsIsNoFailure(Claim.Kind kind, boolean holds, String word, boolean fails) {
    Claim.Verdict verdict =
        new Claim("", "", List.of(), evidence -> holds, kind, "").judge(Session.in(LAB));
    assertThat(verdict.word()).isEqualTo(word);
    assertThat(verdict.fails()).isEqualTo(fails);
  }
}
