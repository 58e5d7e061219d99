package twostage.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static twostage.figures.FigureTest.LAB;
import static twostage.figures.FigureTest.RATE;
import static twostage.figures.FigureTest.SPIKING;
import static twostage.figures.FigureTest.draw;
import static twostage.figures.FigureTest.texts;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Style;
import twostage.lab.Engine;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.measures.Measure;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Sweep;
import twostage.settings.Target;
import twostage.settings.Units;

class DataTest {
  private static final Sweep GRID =
      Sweep.of(RATE)
          .vary(Keys.plasticity.alpha, 0, 7)
          .vary(Keys.tutor.tau, Units.doublings(Units.ms(80), 4))
          .seeds(2);

  private static double[] column(Data data, String name) {
    return data.compute(LAB).numberColumn(name).asDoubleArray();
  }

  @Test
  void aTidyTableHasARowPerRun() {
    Measure peak =
        Measure.of(
            "Peak (a.u.)",
            "output:last",
            run -> StatUtils.max(run.matrix(Signal.OUTPUT, Selection.LAST).toArray()));
    Table table = Data.table(GRID, Measure.LATE_ERROR, peak).compute(LAB);
    assertThat(table.columnNames())
        .containsExactly(
            "plasticity.alpha", "tutor.tau_ms", "seed", "late_error", "peak_a.u.", "diverged");
    assertThat(table.doubleColumn("peak_a.u.").getDouble(15))
        .isEqualTo(peak.at(LAB.run(GRID.experiments().get(15))));
    assertThatThrownBy(() -> Data.table(GRID, peak, peak)).hasMessageContaining("two columns");
  }

  @Test
  void theBestIsFoundAlongOneAxisAndSaysIfItIsAtTheEdge() throws Exception {
    Measure bowl =
        Measure.of(
            "bowl",
            run ->
                Math.abs(
                        run.experiment().number(Keys.tutor.tau)
                            - 40 * run.experiment().number(Keys.plasticity.alpha))
                    + run.experiment().get(Keys.seed));
    Data means = Data.table(GRID, bowl).meanOver(Keys.seed);
    Data best = means.lowest(bowl, Keys.tutor.tau);
    assertThat(column(best, "tutor.tau_ms")).containsExactly(80, 320);
    assertThat(column(best, "bowl")).containsExactly(81.5, 41.5);
    assertThat(best.compute(LAB).booleanColumn("at_edge").asList()).containsExactly(true, false);
    assertThat(
            column(
                means.highest(bowl, Keys.tutor.tau).where(Keys.plasticity.alpha, 7),
                "tutor.tau_ms"))
        .containsExactly(640);
    Data matched = best.derive("matched", Keys.plasticity.alpha, alpha -> 40 * alpha + 40);
    Picture picture =
        draw(
            Panels.points(best, Keys.plasticity.alpha, Keys.tutor.tau)
                .and(Panels.reference(matched, Keys.plasticity.alpha, "matched")));
    assertThat(texts(picture)).contains("at the edge of the sweep", "matched");
    assertThat(picture.tables().get("f-layer2").doubleColumn("matched").asDoubleArray())
        .containsExactly(40, 320);
  }

  @Test
  void aRunThatDivergedIsNeverTheBest() {
    Data wild = Data.table(Sweep.of(RATE).vary(Keys.plasticity.rate, 1e-3, 1), Measure.FINAL_ERROR);
    assertThat(column(wild.highest(Measure.FINAL_ERROR, Keys.plasticity.rate), "plasticity.rate"))
        .containsExactly(1e-3);
    assertThat(wild.meanOver(Keys.plasticity.rate).compute(LAB).booleanColumn("diverged").asList())
        .containsExactly(true);
  }

  @Test
  void whatNeverHappensIsShownAsSuch() throws Exception {
    Measure needed = Measure.renditionsTo(5);
    Result run = LAB.run(RATE);
    int first = (int) needed.at(run);
    assertThat(run.error(first)).isLessThanOrEqualTo(5);
    assertThat(run.error(first - 1)).isGreaterThan(5);
    Sweep gains = Sweep.of(RATE).vary(Keys.tutor.gain, 0, 0.5).seeds(2);
    for (Panel panel :
        List.of(
            Panels.curve(gains, needed),
            Panels.compare(gains, needed),
            Panels.lines(Data.table(gains, needed), Keys.tutor.gain, needed),
            Panels.heatmap(gains.vary(Keys.plasticity.alpha, 0), needed))) {
      assertThat(texts(draw(panel))).contains("never");
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void theStartingWeightsCanBeRecorded(Engine engine) {
    Experiment flat =
        RATE.with(Keys.renditions, 2)
            .with(Keys.weights.sd, 0.0, "")
            .with(Keys.weights.mean, 5.0, "");
    Data weights = Data.recorded(flat, "weights:start,last");
    assertThat(
            weights
                .where("rendition", "start")
                .compute(LAB.withEngine(engine))
                .doubleColumn("weight")
                .asDoubleArray())
        .hasSize(200)
        .containsOnly(new double[] {5}, within(1e-12));
    assertThat(column(weights.where("rendition", 1), "weight"))
        .containsExactly(LAB.run(flat).matrix(Signal.WEIGHTS, 1).toArray());
    assertThatThrownBy(() -> weights.where("rendition", Selection.LAST))
        .hasMessageContaining("weights:last");
  }

  @Test
  void aMeasureByRenditionSeesOnlyItsRenditionAndRunsOnce() {
    Data firing = Data.byRendition(SPIKING, 2, r -> Measure.firingRate(r, 1));
    Matrix spikes =
        LAB.run(SPIKING, Recording.parse("spikes:2:1")).matrix(Signal.STUDENT_SPIKES, 2);
    assertThat(column(firing, "mean_firing_hz")[1])
        .isPositive()
        .isCloseTo(
            (double) DoubleStream.of(spikes.column(1)).filter(t -> t < 600).count() / 0.6,
            within(1e-9));
    Session session = Session.in(LAB);
    Figure figure =
        Figure.named("f")
            .add("A", Panels.lines(firing, "rendition", Measure.firingRate(0)))
            .add("B", Panels.histogram(Data.recorded(SPIKING, "weights"), "weight"));
    figure.plan(session);
    assertThat(session.planned())
        .singleElement()
        .extracting(Run::recording)
        .hasToString("weights:last student_spikes:0,2:1");
  }

  @Test
  void theErrorIsTheOutputLessTheTarget() {
    Result run = LAB.run(RATE);
    assertThat(column(Data.recorded(RATE, "output:last:1"), "error")[300])
        .isEqualTo(run.matrix(Signal.OUTPUT, Selection.LAST).at(300, 1) - run.target().at(300, 1));
  }

  @Test
  void anImageHasEachCellInItsPlace() throws IOException {
    Measure corner =
        Measure.of(
            "corner",
            run ->
                run.experiment().number(Keys.plasticity.alpha) == 7
                        && run.experiment().number(Keys.tutor.tau) == 80
                    ? 1
                    : 0);
    Data data = Data.table(GRID, corner);
    BufferedImage image =
        ImageIO.read(
            new ByteArrayInputStream(
                draw(Panels.image(
                        data.meanOver(Keys.seed), Keys.tutor.tau, Keys.plasticity.alpha, corner))
                    .png(72)));
    assertThat(image.getRGB(55, 35)).isEqualTo(Style.scale(1).getRGB());
    assertThat(image.getRGB(55, 115))
        .isEqualTo(image.getRGB(170, 35))
        .isEqualTo(Style.scale(0).getRGB());
    assertThatThrownBy(
            () -> draw(Panels.image(data, Keys.tutor.tau, Keys.plasticity.alpha, corner)))
        .hasMessageContaining("meanOver(\"seed\")");
    assertThatThrownBy(() -> Panels.lines(data, "tau", corner))
        .hasMessageContaining("it has plasticity.alpha, tutor.tau_ms, seed, corner");
  }

  @Test
  void eachSmoothSongHasANameInBothModels() {
    Experiment spiking = SPIKING.with(Keys.renditions, 1);
    assertThat(LAB.run(spiking.with(Keys.program.target, Target.SMOOTH_RATE)).target())
        .isEqualTo(LAB.run(RATE).target());
    assertThat(LAB.run(RATE.with("program.target", "smoothSpiking")).target())
        .isEqualTo(LAB.run(spiking).target())
        .isNotEqualTo(LAB.run(RATE).target());
  }

  @Test
  void aPredictedMeasureSimulatesNothingAndRefusesBeforeAnythingRuns() {
    Sweep exact = GRID.changed(e -> e.with("conductor.onsetJitter", "0 ms"));
    Session session = Session.in(LAB);
    Picture picture = Panels.heatmap(exact, Measure.PREDICTED_LATE_ERROR).figure("f").draw(session);
    assertThat(session.planned()).isEmpty();
    assertThat(picture.tables().get("f").doubleColumn("value").asDoubleArray())
        .containsExactly(column(Data.table(exact), "late_error"), within(1e-8));
    assertThatThrownBy(() -> Panels.predictedCurve(SPIKING).figure("f").plan(session))
        .hasMessageContaining("model = spiking is outside the theory");
  }
}
