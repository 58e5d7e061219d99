package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the command and scripts print, draw and say of a pitch log. */
class PitchTest extends InProcess {
  private static final String HEADER =
      "syllable,day,renditions,mean_hz,median_hz,sd_hz,cents,hit_share,outliers,missing\n";

  private Ended pitch(String text, String... options) throws IOException {
    write("log.csv", text);
    return run(
        Stream.concat(Stream.of("pitch", "@log.csv", "--out=@out"), Stream.of(options))
            .toArray(String[]::new));
  }

  @Test
  void outliersAreCountedAndKeptOnlyWhenAskedAndNothingIsDroppedInSilence() throws IOException {
    String log =
        "time,syllable,pitch_hz,hit,room\n"
            + Stream.of(
                    "6,=a,500,1,x",
                    "6,=a,500,0,x",
                    "6,=a,1000,1,x",
                    "6,=a,NaN,1,x",
                    "7,=a,250,,x",
                    "7,b,80,0,y")
                .map(row -> "2025-02-0" + row + "\n")
                .collect(Collectors.joining());
    Ended all = pitch(log, "--keep-outliers");
    assertThat(all.out())
        .contains("'=a,0,3,666.66666667,500,288.67513459,0,0.75,1,1\n", "b,1,1,80,80,,,0,0,0\n");
    assertThat(all.err())
        .contains(
            "'room'",
            "the pitch is missing in 1 row",
            "these outliers are kept",
            "syllable b has no pitch on the baseline");
    assertThat(read("out/pitch.svg")).contains("1 outlier, counted in the means");
    assertThat(pitch(log).out()).contains("'=a,0,2,500,500,0,0,0.75,1,1\n");
    Ended some = pitch(log, "--baseline=1", "--where=room=x");
    assertThat(some.out())
        .isEqualTo(HEADER + "'=a,0,2,500,500,0,1200,0.75,1,1\n'=a,1,1,250,250,,0,,0,0\n");
    assertThat(some.err()).doesNotContain("'room'");
  }

  @Test
  void aLongPauseIsReadAndOneOfAYearOnlyWhenAllowed() throws IOException {
    String log = "time,pitch\n2024-06-01 07:00,500\n2025-03-04 07:00,510\n";
    assertThat(pitch(log).err()).doesNotContain("warning");
    assertThat(pitch(log.replace("2024", "2023"), "--allow-gaps").out()).contains("\n,642,1,510,");
  }

  @Test
  void aRefusedLogWritesNothingAndAScriptCanMendIt() throws IOException {
    Files.copy(
        Path.of("../engine/data/src/test/resources/logs/ring.csv"), folder.resolve("ring.csv"));
    assertThat(refused("pitch", "@ring.csv", "--out=@out"))
        .contains("ring.csv:", "--bird-column ring");
    assertThat(folder.resolve("out")).doesNotExist();
    write(
        "s.exp.kts",
        "export(\"one\", pitchLog(\"ring.csv\").where(\"ring\", \"or12\").byDay())\nexport(\"two\", pitchLog(\"ring.csv\", \"--bird-column ring\").byDay())");
    ok("run", "@s.exp.kts", "--out=@out");
    assertThat(read("out/one.csv").lines()).hasSize(5);
    assertThat(read("out/two.csv").lines()).hasSize(7);
  }
}
