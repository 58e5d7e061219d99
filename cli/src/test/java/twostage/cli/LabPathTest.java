package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;
import twostage.internal.files.sound.SoundFiles;
import twostage.measures.Measure;
import twostage.pitch.PitchLog;

/** From a lab's recordings and logs to a group. */
class LabPathTest extends InProcess {
  private Table table(String file) {
    return Table.read().csv(folder.resolve(file).toFile());
  }

  /** A second with two syllables a, whose second harmonic is the louder, and a b between them. */
  private void recording(String name, double hertz) throws IOException {
    double[] samples =
        IntStream.range(0, 32_000)
            .mapToDouble(k -> 2 * Math.PI * k / 32_000 * (k / 3200 == 4 ? 900 : hertz))
            .map(phase -> 0.1 * Math.sin(phase) + 0.3 * Math.sin(2 * phase))
            .toArray();
    write(name + ".csv", "onset_s,offset_s,label\n0.1,0.16,a\n0.4,0.5,b\n0.7,0.73,a\n");
    SoundFiles.write(samples, 32_000, folder.resolve(name + ".wav"));
  }

  private static String[] measure(String... more) {
    return ArrayUtils.addAll(
        new String[] {"measure", "@songs", "--syllable=a", "--from=20", "--to=40", "--out=@out"},
        more);
  }

  @Test
  void aFolderGivesALogAndEveryFileIsAccountedFor() throws IOException {
    recording("songs/or12_20250304_070305_2", 2010);
    recording("songs/or12_20250303_235959_1", 2000);
    recording("songs/or12_20250305_080000_3", 2000);
    recording("songs/or12_20250305_090000_4", 2000);
    Files.delete(folder.resolve("songs/or12_20250305_080000_3.csv"));
    write("songs/or12_20250305_090000_4.wav", "RIFF");
    write("songs/._or12_20250304_070305_2.wav", "a Mac's leftover");
    assertThat(refused(measure())).contains("no .rec file", "--time-pattern");
    Ended ended = ok(measure("--time-pattern=%Y%m%d_%H%M%S"));
    List<String> rows = ended.out().lines().toList();
    assertThat(rows.get(0)).isEqualTo("time,syllable,pitch_hz,file,onset_ms");
    assertThat(rows.get(1))
        .matches(
            "2025-03-03 23:59:59.100,a,(1999\\.[5-9]\\d*|2000(\\.[0-4]\\d*)?),or12_20250303_235959_1.wav,100");
    assertThat(rows.get(2))
        .as("this one ends before the part does")
        .startsWith("2025-03-03 23:59:59.700,a,,");
    assertThat(rows).hasSize(5);
    assertThat(ended.err())
        .contains(
            "_3.wav is left out as unannotated",
            "_4.wav is left out as damaged",
            "4 renditions of 'a' in 2 of 4 files, 2 of them without a pitch; 1 damaged and 1 unannotated");
    assertThat(table("out/files.csv").stringColumn("status").asList())
        .containsExactly("measured", "measured", "unannotated", "damaged");
    assertThat(refused(measure("--time-pattern=yyyyMMdd_HHmmss", "--pitch=2500-3500")))
        .contains("none has a pitch");
    assertThat(
            refused(
                "measure",
                "@songs",
                "--syllable=c",
                "--from=20",
                "--to=40",
                "--time-pattern=yyyyMMdd_HHmmss",
                "--out=@out"))
        .contains("the labels are [a, b]");
  }

  @Test
  void foldersThatMayBeBirdsAreNotMixedAndARecGivesTheTime() throws IOException {
    for (String bird : List.of("or12", "pk40")) {
      recording("songs/" + bird + "/song", 2000);
      write("songs/" + bird + "/song.rec", "File created: Fri, Mar 23, 2012, 08:08:15\r\n");
    }
    assertThat(refused(measure())).contains("--subfolders birds");
    assertThat(ok(measure("--subfolders=birds")).out())
        .containsPattern("2012-03-23 08:08:15.100,a,[\\d.]+,pk40/song.wav,100,pk40");
  }

  private void requireTheGroup() {
    Table expected = table("expected-group.csv");
    Table group = table("out/group.csv");
    assertThat(group.columnNames()).isEqualTo(expected.columnNames());
    expected
        .columnNames()
        .forEach(
            name ->
                assertThat(group.numberColumn(name).asDoubleArray())
                    .as(name)
                    .containsExactly(expected.numberColumn(name).asDoubleArray(), within(0.006)));
  }

  @Tag("slow")
  @Test
  void birdsAreAlignedAndFlippedFromOneLogOrMany() throws IOException {
    fault("group");
    ok("pitch", "@six.csv", "--training=@birds.csv", "--out=@out");
    requireTheGroup();
    assertThat(read("out/group.svg")).contains("onset");
    List<String> command =
        new ArrayList<>(List.of("pitch", "--training=@birds.xlsx", "--out=@out"));
    for (String bird : List.of("a1", "a2", "a3", "b1", "b2", "b3")) {
      write(
          bird + ".csv",
          read("six.csv")
              .lines()
              .filter(line -> line.contains(bird))
              .map(line -> line.replace("," + bird, ""))
              .collect(Collectors.joining("\n", "time,pitch_hz\n", "\n")));
      command.add("@" + bird + (bird.equals("a1") ? ".xlsx" : ".csv"));
    }
    ok(command.toArray(String[]::new));
    requireTheGroup();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a1,2025-03-05 | a1,2025-05-03 | birds.csv:2: the log has no pitch of this bird after its onset",
        "b3,2025-04-30,down | b3,2025-04-30,left | birds.csv:7: the direction is 'left'",
        "a2, | a22, | there is no row for the bird 'a2'",
        "a2, | a1, | birds.csv:3: the bird a1 comes twice"
      })
  void aWrongTableOfTrainingIsRefused(String right, String wrong, String message)
      throws IOException {
    fault("group");
    write("birds.csv", read("birds.csv").replace(right, wrong));
    assertThat(refused("pitch", "@six.csv", "--training=@birds.csv", "--out=@out"))
        .contains(message);
  }

  @Test
  void aDateThatOnlyTheCalendarMakesAmbiguousIsRefusedAmongFiles() throws IOException {
    write("one.csv", "time,bird,pitch\n03/04/2025 08:00:01,a,2000\n");
    write("two.csv", "time,bird,pitch\n03/05/2025 08:00:01,a,2010\n");
    assertThat(refused("pitch", "@one.csv", "@two.csv", "--out=@out"))
        .contains("one.csv:2: the date", "is ambiguous");
    assertThat(
            PitchLog.read(
                    List.of(
                        folder.resolve("one.csv"),
                        folder.resolve("two.csv"),
                        folder.resolve("two.csv")),
                    "--dates month-first")
                .tracks()
                .get(0)
                .times())
        .hasSize(2);
  }

  @Test
  void learningByDayIsNotCreditedToTheNight() throws IOException {
    for (int night : new int[] {0, -12}) {
      Path file =
          write(
              "log.csv",
              IntStream.range(0, 400)
                  .mapToObj(
                      k ->
                          k / 100
                              + ","
                              + 2000
                                  * StrictMath.pow(
                                      2, (0.2 * k + night * Math.floorDiv(k, 100)) / 1200))
                  .collect(Collectors.joining("\n", "day,pitch\n", "\n")));
      assertThat(Measure.dayChange(0, 3).at(PitchLog.read(file))[0]).isCloseTo(20, within(1e-6));
      assertThat(Measure.nightChange(0, 2).at(PitchLog.read(file))[0])
          .isCloseTo(night, within(1e-6));
    }
  }
}
