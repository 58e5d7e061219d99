package twostage.internal.files.workbooks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.internal.files.Header;
import twostage.pitch.PitchLog;

/** The workbooks were written by pandas and openpyxl. */
class WorkbookTest {
  private static Path file(String name) {
    return Path.of("src/test/resources/workbooks", name);
  }

  @ParameterizedTest
  @CsvSource({"merged,120", "minutes,200"})
  void aWorkbookGivesWhatItsCsvDoes(String name, int rows) {
    PitchLog log = PitchLog.read(file(name + ".xlsx"));
    assertThat(log.byDay().printAll())
        .isEqualTo(PitchLog.read(file(name + ".csv")).byDay().printAll());
    assertThat(log.byDay().doubleColumn("renditions").sum()).isEqualTo(rows);
  }

  @Test
  void datesMayBeStoredAsText() {
    assertThat(PitchLog.read(file("iso-dates.xlsx")).byDay().doubleColumn("day"))
        .containsExactly(0.0, 1.0, 2.0);
  }

  @Test
  void lettersInANumbersFormatMakeNoDate() {
    assertThat(Workbook.textOf(file("currency.xlsx")))
        .startsWith("time,pitch_hz\n2025-03-05 08:00:07.000,2003.5\n");
  }

  @Test
  void mergedCellsFillRowsButNoTitleOrHeader() {
    assertThat(Workbook.textOf(file("by-hand.xlsx")).lines().map(line -> Header.split(line, ',')))
        .map(cells -> String.join("|", cells))
        .containsExactly(
            "Week 10",
            "bird|syllable|day|pitch",
            "|||kHz",
            "#12|a|1|2",
            "#12|a|1|2.1",
            "#12|b|1|1",
            "",
            "b7|a|1|3");
  }

  @Test
  void emptyCellsOfADateAreNamed() {
    assertThatThrownBy(() -> PitchLog.read(file("blank-date.xlsx")))
        .hasMessageContaining("this row has nothing in 'year' and 'month' and 'day'");
  }

  @Test
  void anotherKindOfFileIsRefused(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.xlsx"), "time,pitch\n1,2\n");
    assertThatThrownBy(() -> Workbook.textOf(file)).hasMessageContaining("no readable Excel");
  }
}
