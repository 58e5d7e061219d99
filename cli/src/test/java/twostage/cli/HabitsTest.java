package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import twostage.dsl.ScriptHost;
import twostage.internal.cells.Evaluator;
import twostage.internal.cells.Workspace;
import twostage.lab.Lab;

/** A slip gets its line as it should be, and that line works. */
class HabitsTest extends InProcess {
  private static final String SCRIPT =
      "val learner = rateModel { renditions = 2 }\nval n = 3\nval xs = listOf(1.0, 2.0)\n";
  private static final String CELL =
      "var learner = rateModel().with(renditions, 2); var n = 3; var xs = List.of(1.0, 2.0);";

  private record Slip(String wrong, String right) {
    String works() {
      return right.equals("=") ? wrong : right;
    }

    boolean isIn(String message) {
      return message.contains(
          "you wrote: %s\n    write:     %s\n"
              .formatted(
                  wrong.lines().findFirst().orElseThrow(),
                  right.lines().findFirst().orElseThrow()));
    }

    void check(SoftAssertions softly, String message) {
      softly
          .assertThat(message)
          .as(wrong)
          .contains(wrong.lines().findFirst().orElseThrow())
          .containsPattern(
              "(?m)write: +" + Pattern.quote(right.lines().findFirst().orElseThrow()) + "$");
    }
  }

  private static List<Slip> slips(String language) throws IOException {
    List<String> lines =
        Files.readAllLines(Path.of(System.getProperty("slips", "src/test/resources/slips.txt")))
            .stream()
            .dropWhile(line -> !line.equals(language))
            .skip(1)
            .takeWhile(line -> line.matches("[-+] .*"))
            .map(line -> line.substring(2).replace('⏎', '\n'))
            .toList();
    assertThat(lines).isNotEmpty();
    return IntStream.range(0, lines.size() / 2)
        .mapToObj(k -> new Slip(lines.get(2 * k), lines.get(2 * k + 1)))
        .toList();
  }

  @Test
  void inScripts() throws IOException {
    List<Slip> slips = slips("script");
    SoftAssertions softly = new SoftAssertions();
    List<Slip> wrong = slips.stream().filter(slip -> !slip.right.equals("=")).toList();
    // Compiling is slow, and one message tells of five slips. A slip that another hides is compiled
    // alone.
    for (int from = 0; from < wrong.size(); from += 5) {
      List<Slip> some = wrong.subList(from, Math.min(from + 5, wrong.size()));
      String together = complaints(some);
      for (Slip slip : some) {
        slip.check(softly, slip.isIn(together) ? together : complaints(List.of(slip)));
      }
    }
    softly.assertAll();
    write(
        "s.exp.kts",
        SCRIPT
            + slips.stream()
                .map(slip -> "run {\n" + slip.works() + "\n}\n")
                .collect(Collectors.joining()));
    ok("check", "@s.exp.kts", "--store=@store");
  }

  @Test
  void inCells() throws IOException {
    SoftAssertions softly = new SoftAssertions();
    try (Evaluator evaluator =
        new Evaluator(new Workspace(Lab.standard().withoutStore(), new ScriptHost()))) {
      Function<String, String> failure =
          code ->
              evaluator
                  .evaluate(code, line -> "line " + line, output -> {})
                  .map(f -> String.join("\n", f.lines()))
                  .orElse("");
      assertThat(failure.apply(CELL)).isEmpty();
      for (Slip slip : slips("cell")) {
        if (!slip.right.equals("=")) {
          slip.check(softly, failure.apply(slip.wrong));
        }
        softly.assertThat(failure.apply(slip.works())).as(slip.works()).isEmpty();
      }
    }
    softly.assertAll();
  }

  private String complaints(List<Slip> slips) throws IOException {
    write("s.exp.kts", SCRIPT + slips.stream().map(Slip::wrong).collect(Collectors.joining("\n")));
    return run("check", "@s.exp.kts", "--store=@store").err();
  }
}
