package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * No output replaces an input, another output or a file of the user's, and none is left beside
 * another run's.
 */
class OutputsTest extends InProcess {
  private static final String TARGET = "time_ms,a\n0,50\n10,50\n20,50\n";

  @Test
  void anInputIsSafeHoweverTheFolderIsSpelled() throws IOException {
    fault("01-overwrites-input");
    String before = read("target.csv");
    Files.createSymbolicLink(folder.resolve("link"), folder);
    Files.createLink(
        Files.createDirectory(folder.resolve("hard")).resolve("target.csv"),
        folder.resolve("target.csv"));
    for (String out : List.of("@", "@link", "@new/..", "@hard")) {
      assertThat(refused("run", "@learn.exp.kts", "--out", out, "--store=@store"))
          .contains("val target would overwrite", "target.csv");
    }
    assertThat(refused("run", "@learn.exp.kts", "--out=@", "--slurm", "--dry-run"))
        .contains("would overwrite");
    assertThat(read("target.csv")).isEqualTo(before);
    assertThat(folder.resolve("store")).as("nothing ran").doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "val e = settings(\"s.properties\")",
        "val e = rateModel(); claim(\"c\") { e.with { program { target = targetOf(file(\"f.csv\")) } }.lateError > 0 }",
        "val e = rateModel(); val rows = tech.tablesaw.api.Table.read().csv(\"@f.csv\")",
        "val e = rateModel(); val trains = twostage.spikes.SpikeFiles.read(java.nio.file.Path.of(\"@f\" + \".csv\"))"
      })
  void aFileThatAScriptReadsInAnyWayIsSafe(String line) throws IOException {
    String contents = line.contains("trains") ? "time_ms\n1\n2\n" : TARGET;
    write("f.csv", contents);
    write("s.properties", "program.target = f.csv");
    write(
        "s.exp.kts",
        line.replace("@", folder + "/") + "\nfigure(\"f\") { panel { learningCurve(e) } }");
    assertThat(refused("run", "@s.exp.kts", "--out=@", "--store=@store"))
        .contains("figure f would overwrite");
    assertThat(read("f.csv")).isEqualTo(contents);
  }

  @Test
  void theOtherCommandsKeepTheirInputs() throws IOException {
    String traces = "trial,time_ms,error,tutor_hz\n1,0,1,1\n1,1,2,1\n1,2,1,3\n";
    write("inference-A.csv", traces);
    assertThat(refused("infer", "@inference-A.csv", "--out=@")).contains("would overwrite");
    song("last.wav");
    assertThat(refused("song", "@last.wav", "--out=@", "--store=@store"))
        .contains("would overwrite");
    write("w/errors.csv", "conductor,student,weight\n0,0,1\n");
    assertThat(
            refused(
                "song",
                "@last.wav",
                "--set=weights.initial=@w/errors.csv",
                "--out=@w",
                "--store=@store"))
        .contains("would overwrite");
    write("t/learning-curve.png", TARGET);
    write("s.properties", "program.target = t/learning-curve.png");
    assertThat(refused("run", "@s.properties", "--out=@t", "--store=@store"))
        .contains("would overwrite");
  }

  @ParameterizedTest
  @CsvSource({"inset, f-A-inset.csv", "figures, f-A.csv", "number, f-panel1.csv"})
  void twoOutputsOfOneNameAreRefused(String script, String file) throws IOException {
    fault("07-names-collide");
    assertThat(refused("run", "@" + script + ".exp.kts", "--out=@out", "--store=@store"))
        .contains("would both be written to " + file);
    assertThat(refused("check", "@" + script + ".exp.kts", "--store=@store")).contains(file);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aFigureAndAVideoOfOneNameHaveARecordEach() throws IOException {
    fault("07-names-collide");
    ok("run", "@video.exp.kts", "--out=@out", "--store=@store");
    assertThat(read("out/f.provenance.json")).contains("\"seed\": \"1\"");
    assertThat(read("out/f.mp4.provenance.json")).contains("\"seed\": \"7\"");
  }

  @Test
  void aLoneFitWritesItsParameters() throws IOException {
    fault("08-fit-alone");
    ok("run", "@alone.exp.kts", "--out=@out", "--store=@store");
    assertThat(read("out/fitted.csv"))
        .startsWith("setting,recording,value")
        .contains("student.resistance");
  }

  private List<Path> setAside(String name) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("out/earlier"))) {
      return files.filter(file -> file.endsWith(name)).toList();
    }
  }

  @Test
  void whatIsLeftOfADifferentRunIsSetAside() throws IOException {
    write("one.properties", "renditions = 3");
    ok("run", "@one.properties", "--out=@out", "--store=@store", "--record=tutor_rates");
    String rates = read("out/tutor_rates.csv");
    write("out/mine.csv", "a");
    ok("run", "@one.properties", "--out=@out", "--store=@store");
    assertThat(read("out/tutor_rates.csv")).as("of the same run").isEqualTo(rates);
    String[] other = {
      "run", "@one.properties", "--out=@out", "--store=@store", "--set=tutor.gain=2"
    };
    assertThat(ok(other).err()).contains("moved to ", "different run: tutor_rates.csv\n");
    assertThat(folder.resolve("out/tutor_rates.csv")).doesNotExist();
    assertThat(Files.readString(setAside("tutor_rates.csv").get(0))).isEqualTo(rates);
    assertThat(ok(other).err()).doesNotContain("moved to");
    assertThat(read("out/mine.csv")).isEqualTo("a");
  }

  @Test
  void soIsThePanelThatAScriptNoLongerHasButNotAnotherFigure() throws IOException {
    String script =
        "figure(\"f\") { panel(\"A\") { learningCurve(rateModel { renditions = 2 }) } }\n";
    write("s.exp.kts", script + script.replace("\"f\"", "\"g\""));
    ok("run", "@s.exp.kts", "--out=@out", "--store=@store");
    write("s.exp.kts", script.replace("\"A", "\"B"));
    assertThat(ok("run", "@s.exp.kts", "--out=@out", "--store=@store").err())
        .contains("different run: f-A.csv\n");
    assertThat(setAside("f-A.csv")).hasSize(1);
    assertThat(folder.resolve("out/g-A.csv")).exists();
  }

  @ParameterizedTest
  @CsvSource({
    "c.properties, score @c.exp.kts --only=headphones --fit --birds=1 --evaluations=4",
    "scores.csv, score leaky --only=drift",
    "report.html, paper --quick",
    "errors.csv, run @one.properties",
    "modes.csv, theory @one.properties",
    "pitch.svg, pitch @log.csv"
  })
  void aFileThatTwostageDidNotWriteIsNeverReplaced(String name, String command) throws IOException {
    System.setProperty("twostage.install", "..");
    fault("fit-overwrites");
    write("one.properties", "renditions = 3");
    write("log.csv", "day,pitch\n0,500\n");
    write(name, "mine");
    assertThat(refused((command + " --out=@").split(" ", -1)))
        .contains(name + ", which twostage has no record of having written; move that file");
    assertThat(read(name)).isEqualTo("mine");
  }

  @Test
  void norIsOneThatWasEditedSince() throws IOException {
    write("one.properties", "renditions = 3");
    ok("run", "@one.properties", "--out=@out", "--store=@store");
    write("out/errors.csv", "my notes");
    assertThat(refused("run", "@one.properties", "--out=@out", "--store=@store"))
        .contains("errors.csv, which has been changed since twostage wrote it");
  }

  @Test
  void aFolderOfTheLastReleaseIsWrittenAgain() throws IOException {
    write("one.properties", "renditions = 3");
    write("out/errors.csv", "old");
    write("out/tutor_rates.csv", "old");
    write(
        "out/.twostage.json",
        "[{\"source\":\"a single run\",\"run\":\"0\",\"files\":[\"errors.csv\",\"tutor_rates.csv\"]}]");
    ok("run", "@one.properties", "--out=@out", "--store=@store");
    assertThat(read("out/errors.csv")).startsWith("rendition,");
    assertThat(setAside("tutor_rates.csv")).hasSize(1);
  }
}
