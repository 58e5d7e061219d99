package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

/** What compiles, and means something else than in Python or MATLAB. */
class LanguageHintsTest extends InProcess {
  private String refusal(String script) throws IOException {
    write("s.exp.kts", script);
    return refused("check", "@s.exp.kts", "--store=@store");
  }

  @Test
  void wholeDivisionADiscardedCopyAndABrokenLine() throws IOException {
    fault("14-silent-surprises");
    assertThat(refused("check", "@half.exp.kts", "--store=@store"))
        .contains("half.exp.kts:1: 1/2 is 0", "0.5 or 1.0/2");
    for (String time : List.of("compiled", "cached")) {
      assertThat(refused("check", "@discarded.exp.kts", "--store=@store"))
          .as(time)
          .contains("discarded.exp.kts:2: ", "val longer = learner.with");
      assertThat(run("check", "@line.exp.kts", "--store=@store").err())
          .as(time)
          .contains("line.exp.kts:2: ");
    }
    ok("run", "@weights.properties", "--record=weights:start", "--out=@w", "--store=@store");
    assertThat(read("w/starting_weights.csv").lines().skip(1))
        .hasSize(8)
        .allMatch(line -> Math.abs(Double.parseDouble(line.split(",", -1)[2]) - 5) < 1e-12);
  }

  @Test
  void theirLikeInScripts() throws IOException {
    assertThat(
            Pattern.compile("kts:(\\d+): ")
                .matcher(
                    refusal(
                        """
        val n = 7
        val a = rateModel { tutor { gain = n / 10 } }
        val gains = (1..3).map { it / 4 }
        val third = n / 3
        val b = rateModel { tutor { gain = third }; renditions = n / 2 }
        val c = rateModel { plasticity { alpha = 7/2 } }
        for (k in 1..2) { a.then("more", k) }
        a.seeds(3)
        val fine = listOf(1.0/2, 1/2.0, 1e-3/2, 0.5 * 1/2, 6/2, n / 2.0, "1/2") // 1/2
        """))
                .results()
                .map(line -> line.group(1)))
        .containsExactlyInAnyOrder("2", "3", "4", "6", "7", "8");
  }

  @Test
  void theirLikeInCells() throws IOException {
    write(
        "n.md",
        """
        ```java
        var a = rateModel(); int k = 3;
        a.with(renditions, 10);
        ```
        ```java
        var b = a.with(tutor.gain, k / 10);
        ```
        ```java
        for (int n = 1; n < 3; n++) a.with(seed, n);
        ```
        ```java
        var fine = a.with(tutor.gain, (double) 1/2);
        a.with(renditions, 20)
        ```
        ```java
        a.with(tutor.gain, 1/2)
        ```
        ```java
        10^3
        ```
        """);
    run("notebook", "@n.md", "--out=@out", "--store=@store", "--allow-errors");
    String page = read("out/n.html");
    assertThat(page)
        .contains("0.5 or 1.0/2", "Math.pow(10, 3)")
        .containsOnlyOnce("divides whole numbers");
    assertThat(StringUtils.countMatches(page, "makes a changed copy")).isEqualTo(2);
  }

  @Test
  void aFigureOfBothModelsSaysThatSmoothIsTwoSongs() throws IOException {
    write(
        "s.exp.kts",
        "figure(\"f\") { panel { compare(sweep(\"a\" to rateModel(), \"b\" to spikingModel())) } }");
    assertThat(ok("run", "@s.exp.kts", "--set=renditions=1", "--out=@a", "--store=@store").err())
        .contains("smoothRate");
    assertThat(
            ok(
                    "run",
                    "@s.exp.kts",
                    "--set=renditions=1",
                    "--set=program.target=smoothRate",
                    "--out=@a",
                    "--store=@store")
                .err())
        .doesNotContain("another song");
  }
}
