package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import twostage.base.Hashes;

/** What is printed and drawn follows from today's inputs, and says which they were. */
class ChangedInputsTest extends InProcess {
  @Test
  void theSameWordsForAnotherFileGiveAnotherVerdictAndFigure() throws IOException {
    fault("stale-figure-other-folder");
    // A link that is turned to another folder stands for a change of the working directory.
    Path here = folder.resolve("here");
    String[] command = {
      "run", "@s.exp.kts", "--set=program.target=@here/target.csv", "--out=@out", "--store=@store"
    };
    Files.createSymbolicLink(here, folder.resolve("A"));
    assertThat(ok(command).out()).contains("holds: first error below 40 (first 19.3)");
    String figure = read("out/f.svg");
    Files.delete(here);
    Files.createSymbolicLink(here, folder.resolve("B"));
    Ended second = run(command);
    assertThat(second.out()).contains("FAILS: first error below 40 (first 49.1)");
    assertThat(second.code()).isEqualTo(1);
    assertThat(read("out/f.svg")).isNotEqualTo(figure);

    Files.setLastModifiedTime(folder.resolve("out/f.png"), FileTime.fromMillis(0));
    run(command);
    assertThat(folder.resolve("out/f.png").toFile().lastModified()).as("drawn again").isPositive();
  }

  @Test
  void aPlugInThatChangesAnOutsideVariableIsToldWhereStateBelongs() throws IOException {
    fault("tutor-state-leaks");
    assertThat(refused("check", "@leak.exp.kts", "--store=@store"))
        .contains("leak.exp.kts:4: this plug-in changes 'bias'", "inside its own function");
    write(
        "kinds.exp.kts",
        """
        val cells = DoubleArray(1); val seen = mutableListOf<Double>(); var count = 0; var calls = 0; var read = 2.0
        object Kept { var total = 0.0 }
        fun tick() { count++ }
        val a = lossOf { y, t -> cells[0] += y; seen += t; y * y }
        val b = nonlinearityOf { x -> tick(); Kept.total += x; x }
        fun local() = run { var memory = 0.0; tutorOf { eachStep { d -> memory += d; memory } } }
        val c = kernelOf { t -> calls++; t }
        val fine = tutorOf { var x = 0.0; val own = DoubleArray(2); val list = mutableListOf(1.0)
            eachStep { d -> x += d * read; own[0] += x; list[0] = x; x } }
        read = 3.0
        val e = rateModel()
        """);
    assertThat(variables(refused("check", "@kinds.exp.kts", "--store=@store")))
        .containsExactlyInAnyOrder("cells", "seen", "count", "total", "memory", "calls");
  }

  @Test
  void soIsOneInANotebook() throws IOException {
    write(
        "n.md",
        """
        ```java
        double bias = 0; double[] cells = {0};
        var leaky = TutorRule.of(dt -> drive -> bias += drive);
        ```
        ```java
        Loss counting = (y, t) -> cells[0] += y;
        ```
        ```java
        var fine = TutorRule.of(dt -> { double[] x = {0}; return drive -> x[0] += drive + bias; });
        ```
        """);
    assertThat(
            variables(
                run("notebook", "@n.md", "--out=@out", "--store=@store", "--allow-errors").err()))
        .containsExactly("bias", "cells");
  }

  private static Stream<String> variables(String warnings) {
    return Pattern.compile("plug-in changes '(\\w+)'")
        .matcher(warnings)
        .results()
        .map(found -> found.group(1));
  }

  @Test
  void whatIsShownWithoutARunHasItsSettingsAndInputsInTheProvenance() throws IOException {
    fault("theory-provenance-lacks-inputs");
    write(
        "s.exp.kts",
        read("s.exp.kts")
            + """

        val gains = sweep(settings("a.properties")) { vary(tutor.gain, listOf(0.25, 0.75)) }
        export("table", table(gains, predictedFinalError))
        figure("rule") { panel { plasticityCurve(settings("a.properties")) } }
        """);
    ok("run", "@s.exp.kts", "--out=@out", "--store=@store");
    for (String name : List.of("th", "table", "rule")) {
      assertThat(read("out/" + name + ".provenance.json"))
          .contains(
              "\"program.target\": \"../target.csv\"",
              "\"plasticity.tau1\": \"80 ms\"",
              Hashes.ofFile(folder.resolve("target.csv")));
    }
    assertThat(read("out/table.provenance.json"))
        .contains("\"tutor.gain\": \"0.25\"", "\"tutor.gain\": \"0.75\"");
  }
}
