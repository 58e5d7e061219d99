package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No output replaces an input or another output. */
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

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatIsLeftOfADifferentRunIsNamedUntilItIsGone(boolean folderHasItsRecord)
      throws IOException {
    write("one.properties", "renditions = 3");
    String[] first = {"run", "@one.properties", "--out=@out", "--store=@store"};
    String[] second = {
      "run", "@one.properties", "--out=@out", "--store=@store", "--set=tutor.gain=2"
    };
    ok("run", "@one.properties", "--out=@out", "--store=@store", "--record=tutor_rates");
    write("out/mine.csv", "a");
    assertThat(ok(first).err()).as("the same run").doesNotContain("left in");
    if (!folderHasItsRecord) {
      Files.delete(folder.resolve("out/.twostage.json"));
    }
    assertThat(ok(second).err()).contains("different run: tutor_rates.csv\n");
    assertThat(ok(second).err()).contains("different run: tutor_rates.csv\n");
    Files.delete(folder.resolve("out/tutor_rates.csv"));
    assertThat(ok(second).err()).doesNotContain("left in");
  }

  @Test
  void soIsThePanelThatAScriptNoLongerHas() throws IOException {
    String script =
        "figure(\"f\") { panel(\"A\") { learningCurve(rateModel { renditions = 2 }) } }";
    write("s.exp.kts", script);
    ok("run", "@s.exp.kts", "--out=@out", "--store=@store");
    write("s.exp.kts", script.replace("\"A", "\"B"));
    assertThat(ok("run", "@s.exp.kts", "--out=@out", "--store=@store").err())
        .contains("different run: f-A.csv\n");
  }
}
