package twostage.pitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static twostage.pitch.MadeUpLogs.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.base.Warnings;

/** Whose a log's rows are, and which of them count. */
class LogRowsTest {
  @TempDir Path folder;

  private static double renditions(PitchLog log) {
    return log.byDay().doubleColumn("renditions").sum();
  }

  private Path write(String name, List<String> rows) throws IOException {
    return Files.writeString(folder.resolve(name), "bird,time,pitch\n" + String.join("\n", rows));
  }

  @ParameterizedTest
  @CsvSource({"bird,''", "syllable,''"})
  void aBlankBesideNamesIsNoName(String column, String blank) {
    assertThatThrownBy(() -> log("pitch," + column, 1, 6, k -> "500," + (k % 3 == 0 ? k : blank)))
        .hasMessageContaining("log.csv:3: this row has nothing in '" + column + "'");
    assertThat(renditions(log("pitch," + column, 1, 6, k -> "500," + blank))).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NA", "None", "-"})
  void aWordForNoNameIsQuoted(String word) {
    assertThatThrownBy(() -> log("pitch,bird", 1, 6, k -> "500," + (k < 1 ? "or12" : word)))
        .hasMessageContaining("log.csv:3: 'bird' is '" + word + "' here")
        .hasMessageContaining("if the bird is called so, rename it");
    assertThat(renditions(log("pitch,bird", 1, 6, k -> "500," + word))).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"#N/A", "#DIV/0!", "#VALUE!", "#NAME?", "#ZAHL!", "#NV"})
  void aSpreadsheetsErrorIsAMissingPitch(String cell) {
    assertThat(log("pitch", 1, 6, k -> k == 2 ? cell : 500).byDay().getString(0, "missing"))
        .isEqualTo("1");
  }

  @Test
  void anOnsetWithinADayNeedsThatDaysTimes() throws IOException {
    PitchLog log =
        PitchLog.read(
            write(
                "a.csv",
                IntStream.range(0, 40)
                    .mapToObj(k -> "a,2025-03-0%d,%d".formatted(3 + 2 * (k / 20), 500 + k))
                    .toList()));
    Path training = folder.resolve("t.csv");
    Files.writeString(training, "bird,onset,direction\na,2025-03-05 08:00,up\n");
    assertThatThrownBy(() -> log.withTraining(training))
        .hasMessageContaining("t.csv:2: the onset '2025-03-05 08:00' has a time of day")
        .hasMessageContaining("give the date alone");
    for (String onset : List.of("2025-03-05", "2025-03-04 08:00")) {
      Files.writeString(training, "bird,onset,direction\na," + onset + ",up\n");
      assertThat(log.withTraining(training).byDay().doubleColumn("mean_hz").asDoubleArray())
          .containsExactly(509.5, 529.5);
    }
  }

  @Test
  void rowsArePickedByTheLogsOwnColumns() throws IOException {
    Path file = write("a.csv", List.of("a,2025-03-03,500"));
    assertThatThrownBy(() -> PitchLog.read(file, "--where group=control"))
        .hasMessageContaining("there is no column 'group'")
        .hasMessageContaining("table of training, name them, as in --where bird=b1,b2");
  }

  /** Three days of 40 minutes with some renditions each. The first two minutes have no pitch. */
  private static List<String> minutes(int each, double step) {
    Random random = new Random(each);
    return IntStream.range(0, 120 * each)
        .mapToObj(
            k ->
                "a,2025-03-0%d 08:%d:00,%s"
                    .formatted(
                        3 + k / each / 40,
                        10 + k / each % 40,
                        k / each % 40 < 2
                            ? ""
                            : 2000 + step * Math.rint(20 * random.nextGaussian() / step)))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "2, 2", "10, 2", "2, 3"})
  void aDayThatIsAppendedAgainAndSortedCountsOnce(int each, int copies) throws IOException {
    List<String> once = minutes(each, 0.01);
    List<String> rows = new ArrayList<>(once);
    IntStream.range(1, copies).forEach(k -> rows.addAll(once.subList(80 * each, 120 * each)));
    Collections.sort(rows);
    PitchLog log = PitchLog.read(write("a.csv", rows));
    assertThat(log.byDay().doubleColumn("renditions").asDoubleArray()).containsOnly(38 * each);
    assertThat(log.byDay().doubleColumn("missing").asDoubleArray()).containsOnly(2 * each);
  }

  @ParameterizedTest
  @CsvSource({"2, 0.01", "2, 5", "2, 30", "10, 1", "10, 30", "4, 500"})
  void rowsOfOneMinuteThatAreEqualByChanceAllCount(int each, double step) throws IOException {
    assertThat(PitchLog.read(write("a.csv", minutes(each, step))))
        .asString()
        .endsWith(": " + 120 * each + " renditions");
  }

  @Test
  void aNameThatIsTakenForAnotherIsReported() {
    assertThat(log("pitch,bird", 1, 3, k -> k == 0 ? "500,OR12" : "500,or12").notes())
        .containsExactly("log.csv: 'OR12' is taken for 'or12'");
  }

  @Test
  void aFirstRowIsNoRowOfUnits() {
    assertThat(
            log("syllable,pitch", 1, 3, k -> k == 0 ? "s," : "s,500")
                .byDay()
                .getString(0, "missing"))
        .isEqualTo("1");
  }

  @Test
  void aRowThatIsPastedTwiceCountsOnce() throws IOException {
    List<String> rows = new ArrayList<>();
    IntStream.range(10, 50).forEach(k -> rows.add("a,2025-03-03 08:00:" + k + ",5" + k));
    List<String> twice = new ArrayList<>(rows);
    twice.add(7, rows.get(7));
    assertThat(renditions(PitchLog.read(write("a.csv", twice)))).isEqualTo(40);
    List<Path> overlapping =
        List.of(write("b.csv", rows.subList(20, 40)), write("c.csv", rows.subList(0, 22)));
    assertThat(renditions(PitchLog.read(overlapping, ""))).isEqualTo(40);
  }

  @Test
  void filesOfOneDayShareNoRowsByChance() throws IOException {
    Random random = new Random(4);
    List<String> rows =
        IntStream.range(0, 400).mapToObj(k -> "a,2025-03-03,50" + random.nextInt(3)).toList();
    Path morning = write("a.csv", rows.subList(0, 200));
    assertThat(
            renditions(PitchLog.read(List.of(morning, write("b.csv", rows.subList(200, 400))), "")))
        .isEqualTo(400);
    assertThat(renditions(PitchLog.read(List.of(morning, morning), ""))).isEqualTo(200);
  }

  @Test
  void aGroupSaysWhichRowsItLeavesOut() throws IOException {
    Path training =
        Files.writeString(
            folder.resolve("t.csv"), "bird,onset,direction,syllable\n-r7,2025-03-04,up,=a\n");
    PitchLog log =
        log("bird,syllable,pitch", 2, 6, k -> k % 3 == 0 ? "'-r7,b,900" : "'-r7,'=a,500");
    List<String> warnings = new ArrayList<>();
    assertThat(renditions(Warnings.during(() -> log.withTraining(training), warnings::add)))
        .isEqualTo(8);
    assertThat(warnings).singleElement().asString().contains("leaves out 4 of the 12 rows");
  }

  @Test
  void aBirdMayLearnFromOneRecordingToTheNext() {
    String columns = "pitch_hz,file,onset_ms";
    String row = "%d,%s_20250303_%02d0000.wav,%d";
    PitchLog one =
        log(columns, 1, 160, k -> row.formatted(2000 + k, "or12", 8 + k / 20, 80 * (k % 20)));
    assertThat(renditions(one)).isEqualTo(160);
    assertThat(one.notes()).isEmpty();
    PitchLog two =
        log(
            columns,
            1,
            160,
            k -> row.formatted(2000 + k / 80 * 200, "or" + k / 80, k / 20, k % 20));
    assertThatThrownBy(two::byDay).hasMessageContaining("the column 'file' is 'or0…'");
  }
}
