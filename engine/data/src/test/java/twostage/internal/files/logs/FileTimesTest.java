package twostage.internal.files.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileTimesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "yyyyMMdd_HHmmss, or12_20250305_140715_2",
    "yyyymmdd_HHMMSS, or12_20250305_140715",
    "YYYYMMDD_HHmmSS, or12_20250305_140715",
    "%d%m%y_%H%M%S, or12_050325_140715.31",
    "EEE_MMM_d_yyyy_HH.mm.ss, or12_Wed_Mar_5_2025_14.07.15"
  })
  void aPatternFindsTheTimeInAName(String pattern, String name) {
    assertThat(new FileTimes(pattern).of(folder.resolve(name + ".wav")))
        .isEqualTo("2025-03-05T14:07:15");
  }

  @Test
  void twoTimesInANameAreRefusedAfterOneOfTheSameShapeWasRead() {
    FileTimes times = new FileTimes("yyyyMMdd_HHmm");
    assertThat(times.of(folder.resolve("20250305_0807-99999999_9999.wav")))
        .isEqualTo("2025-03-05T08:07");
    assertThatThrownBy(() -> times.of(folder.resolve("20250305_0807-20250305_0809.wav")))
        .hasMessageContaining("more than one part");
  }

  @ParameterizedTest
  @ValueSource(strings = {"yyyyMMdd", "'finch'_yyyyMMdd", "finch_%Y%m%d"})
  void aPatternWithoutAnHourIsRefused(String pattern) {
    assertThatThrownBy(() -> new FileTimes(pattern)).hasMessageContaining("has no hour");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%Y%m%d_%I%M%S", "yyyyMMdd_hhmmss"})
  void aClockOfTwelveHoursWithoutItsHalfIsRefused(String pattern) {
    assertThatThrownBy(() -> new FileTimes(pattern)).hasMessageContaining("12-hour clock");
  }

  @Test
  void soundAnalysisProsNamesNeedNoPattern() {
    FileTimes times = new FileTimes(null);
    assertThat(times.of(folder.resolve("K7_45719.32400123_3_3_9_0_0.wav")))
        .isEqualTo("2025-03-03T09:00:00");
    assertThatThrownBy(() -> times.of(folder.resolve("K7_45719.32400123_4_3_9_0_0.wav")))
        .hasMessageContaining("--time-pattern");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Wed, Mar 05, 2025, 08:07:15.3", "Wed, Mar 5, 2025, 08:07:15 "})
  void aRecordGivesTheTimeWithOrWithoutTheFilesNumber(String created) throws IOException {
    Files.writeString(folder.resolve("or12.3.rec"), "File created: " + created + "\r\n\r\nx\r\n");
    assertThat(new FileTimes(null).of(folder.resolve("or12.3.wav")))
        .isEqualTo("2025-03-05T08:07:15");
  }
}
