package twostage.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;
import twostage.base.Warnings;
import twostage.lab.Lab;
import twostage.learners.Draws;
import twostage.learners.Learner;
import twostage.pitch.PitchLog;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.PitchUnit;
import twostage.settings.Sweep;

class PitchPanelsTest {
  private static final Lab LAB = Lab.standard().withoutStore();
  private static final Sweep BIRDS =
      Experiment.learnerModel(Learners.basalGanglia)
          .with(Keys.calendar.day, 300)
          .with(Keys.days, 2)
          .followedByDays("noise", 2, e -> e.with(Keys.noise.penalty, 1))
          .seeds(3);

  @TempDir Path folder;

  private static Table numbers(Panel panel) {
    return panel.figure("f").draw(LAB).tables().get("f");
  }

  @Test
  void eachBirdCountsFromItsOwnBaselineAndBandsAreOverBirds() {
    double[] sds =
        LAB.run(BIRDS).results().stream()
            .mapToDouble(
                run ->
                    (run.windowMean(900, 1199) - run.windowMean(300, 599))
                        / Math.sqrt(StatUtils.variance(run.windowMeans(), 300, 300)))
            .toArray();
    Pitch pitch = Pitch.of(BIRDS).unit(PitchUnit.SDS);
    double sd = Math.sqrt(StatUtils.variance(sds));
    Map.of(
            pitch,
            sd / Math.sqrt(3),
            pitch.withSd(),
            sd,
            pitch.withInterval(),
            4.302653 * sd / Math.sqrt(3))
        .forEach(
            (shown, reach) -> {
              Table days = numbers(Panels.pitchCurve(shown));
              assertThat(days.doubleColumn("day").asDoubleArray()).containsExactly(0, 1, 2, 3);
              assertThat(days.doubleColumn("pitch").get(1)).isCloseTo(0, within(1e-12));
              assertThat(days.doubleColumn("high").get(3))
                  .isCloseTo(StatUtils.mean(sds) + reach, within(1e-6));
            });
    assertThat(numbers(Panels.hitShare(pitch)).doubleColumn("hit_share").asDoubleArray())
        .containsExactly(new double[] {0, 0, 0.5, 0.5}, within(0.06));
    assertThat(
            numbers(Panels.pitchCurve(pitch.during("noise").smoothed(600)))
                .doubleColumn("day")
                .asDoubleArray())
        .containsExactly(2.5);
    assertThatThrownBy(() -> Panels.pitchCurve(pitch, pitch.unit(PitchUnit.CENTS)))
        .hasMessageContaining("all in one unit");
  }

  @Test
  void theAutocorrelationOfAnAutoregressiveBirdFallsByItsFactor() {
    Learner wandering =
        Learner.of(
            "wandering",
            brain -> {
              double[] pitch = brain.state("pitch");
              Draws draws = brain.draws("drift");
              brain.sing(() -> brain.steady(pitch[0]));
              brain.learn(heard -> pitch[0] = 0.6 * pitch[0] + draws.normal());
            });
    assertThat(
            numbers(
                    Panels.autocorrelation(
                        3, Pitch.of(Experiment.learnerModel(wandering).with(Keys.days, 20))))
                .doubleColumn("autocorrelation")
                .asDoubleArray())
        .containsExactly(new double[] {0.6, 0.36, 0.216}, within(0.03));
  }

  @Test
  void renditionsWithoutATimeOfDayAreSpreadOverTheirDayInOrder() throws IOException {
    PitchLog log =
        PitchLog.read(
            Files.writeString(
                folder.resolve("log.csv"),
                "date,pitch\n2025-03-03,500\n2025-03-04,520\n2025-03-03,510\n2025-03-05 06:00,530\n"));
    Table curve = numbers(Panels.pitchCurve(Pitch.of(log).unit(PitchUnit.RAW).smoothed(2)));
    assertThat(log.tracks().get(0).times()).containsExactly(0.25, 0.75, 1.5, 2.25);
    assertThat(curve.doubleColumn("day").asDoubleArray())
        .containsExactly(new double[] {0.25, 1, 1.75}, within(1e-9));
    assertThat(curve.doubleColumn("pitch").asDoubleArray()).containsExactly(505, 515, 525);
    assertThat(log.notes()).anyMatch(note -> note.contains("no time of day in 3 rows"));
  }

  @Test
  void aRunningMeanThatAPanelCannotUseIsNamed() {
    Pitch smoothed = Pitch.of(Experiment.learnerModel(Learners.still)).smoothed(9);
    List<String> said = new ArrayList<>();
    Warnings.during(
        () ->
            List.of(
                Panels.autocorrelation(5, smoothed),
                Panels.pitchHistogram(smoothed),
                Panels.hitShare(smoothed)),
        said::add);
    assertThat(said)
        .containsExactly(
            "warning: smoothed has no effect on autocorrelation, which is of single renditions",
            "warning: smoothed has no effect on pitchHistogram, which is of single renditions");
  }

  @Test
  void aLogsRunningMeanIsNotDrawnThroughTheNight() throws IOException {
    StringBuilder rows = new StringBuilder("time,pitch\n");
    for (int k = 0; k < 30; k++) {
      rows.append("2025-03-0%d 1%d:00,%d\n".formatted(1 + k / 10, k % 10, 500 + k * k % 7));
    }
    PitchLog log = PitchLog.read(Files.writeString(folder.resolve("log.csv"), rows));
    Panels.pitchCurve(Pitch.of(log).smoothed(3)).figure("f").draw(LAB).write(folder);
    Pattern band = Pattern.compile("d=\"M([^\"L]*L){10,}[^\"]*Z\"");
    assertThat(band.matcher(Files.readString(folder.resolve("f.svg"))).results()).hasSize(3);
  }

  @Test
  void anOverlayIsFilteredByText() throws IOException {
    Overlay points =
        Overlay.read(
            Files.writeString(
                folder.resolve("t.csv"), "bird,day,cents\nor12,1,5\npk3,1,9\nor12,2,7\n"),
            "day",
            "cents");
    assertThat(
            Panels.pitchCurve(Pitch.of(BIRDS))
                .overlay(points.only("bird", "or12"))
                .figure("f")
                .draw(LAB)
                .tables()
                .get("f-overlay")
                .doubleColumn("y")
                .asDoubleArray())
        .containsExactly(5, 7);
    assertThatThrownBy(
            () -> Panels.pitchCurve(Pitch.of(BIRDS)).overlay(points.only("bird", "or13")))
        .hasMessageContaining("there are [or12, pk3]");
  }
}
