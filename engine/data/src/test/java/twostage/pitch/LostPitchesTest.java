package twostage.pitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static twostage.pitch.MadeUpLogs.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LostPitchesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "4600"})
  void aDayWhoseLowPitchesAreLostHasNoMean(String lost) {
    PitchLog log = log("pitch", 2, 60, k -> k >= 60 && k % 60 < 20 ? lost : 2270 + k % 60);
    assertThatThrownBy(log::byDay)
        .hasMessageContainingAll(
            "log.csv:", "lost 20 of 60 pitches on day 1, and 0 of 60 in the", "--allow-missing");
    assertThatThrownBy(() -> log.baseline(1, 1).byDay()).hasMessageContaining("lost 0 of 60");
    assertThatThrownBy(() -> log.baseline(0, 1).byDay()).hasMessageContaining("--allow-missing");
    assertThat(log.allowingMissing().baseline(0, 0).byDay().doubleColumn("mean_hz"))
        .containsExactly(2299.5, 2309.5);
  }

  @Test
  void keptOutliersAndDaysWithoutAnyPitchAreNoLoss() {
    assertThat(log("pitch", 2, 60, k -> k > 99 ? 4600 : 2300).withOutliers().tracks()).hasSize(1);
    assertThat(log("pitch", 3, 60, k -> k / 60 == 1 ? "" : 2300).byDay().doubleColumn("missing"))
        .containsExactly(0.0, 60.0, 0.0);
  }

  @Test
  void aSteadyLossIsToldOverAllDays() {
    assertThatThrownBy(log("pitch", 9, 40, k -> k >= 40 && k % 40 < 8 ? "" : 2300)::tracks)
        .hasMessageContaining("64 of 320 pitches on the days outside the baseline, and 0 of 40");
  }

  @Test
  void aGroupsBaselineIsAllBeforeTheOnset() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("a.csv"),
            MadeUpLogs.text("pitch", 3, 30, k -> k >= 60 && k % 2 == 0 ? "" : 2300));
    Path training =
        Files.writeString(folder.resolve("t.csv"), "bird,onset,direction\na,2025-03-05,up\n");
    assertThatThrownBy(PitchLog.read(log).withTraining(training)::group)
        .hasMessageContaining("15 of 30 pitches on day 0, and 0 of 60 in the baseline");
    assertThat(PitchLog.read(log, "--allow-missing").withTraining(training).group().rowCount())
        .isEqualTo(3);
  }

  /** Of 200 logs of 8 days, with some share lost at random in the baseline and another later. */
  @ParameterizedTest
  @CsvSource({"20,0.3,0.3,0,4", "60,0.5,0.5,0,4", "60,0.05,0.05,0,4", "30,0.02,0.5,196,200"})
  void chanceSeldomRefusesAndATrueLossDoes(
      int perDay, double before, double after, int least, int most) {
    Random random = new Random(3);
    long refused =
        IntStream.range(0, 200)
            .mapToObj(
                trial ->
                    log(
                        "pitch",
                        8,
                        perDay,
                        k -> random.nextDouble() < (k < perDay ? before : after) ? "" : 2300))
            .filter(
                log ->
                    LostPitches.in(log.allowingMissing().tracks().get(0), log::isBaseline)
                        .isPresent())
            .count();
    assertThat(refused).isBetween((long) least, (long) most);
  }
}
