package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * An output is left standing only if it cannot have changed. A file that is written anew is another
 * file.
 */
class RedrawTest extends InProcess {
  private static final String SCRIPT =
      """
      val e = rateModel { renditions = 3; conductor { pattern = random } }.with("program.target", "%s")
      figure("a") { panel { learningCurve(e) } }
      figure("b") { panel { output(e) } }
      claim("c") { measure("nothing", Double.NaN); measure("x", %s) > 0 }
      """;

  @TempDir Path inputs;

  private Path target(int value) throws IOException {
    return Files.writeString(
        inputs.resolve("t.csv"),
        "time_ms,a\n"
            + IntStream.range(0, 60)
                .mapToObj(k -> 5 * k + "," + value)
                .collect(Collectors.joining("\n")));
  }

  private String again(String... options) {
    return ok(Stream.concat(
                Stream.of("run", "@s.exp.kts", "--store=@store", "--out=" + inputs.resolve("out")),
                Stream.of(options))
            .toArray(String[]::new))
        .out();
  }

  /** The pictures that a run writes. */
  private List<String> drawn(String... options) throws IOException {
    List<String> names = List.of("a", "b");
    for (String name : names) {
      Files.setLastModifiedTime(inputs.resolve("out/" + name + ".png"), FileTime.fromMillis(0));
    }
    again(options);
    return names.stream()
        .filter(name -> inputs.resolve("out/" + name + ".png").toFile().lastModified() > 0)
        .toList();
  }

  @Test
  void onlyWhatMayHaveChangedIsDrawnAgain() throws IOException {
    String script = SCRIPT.formatted(target(10).toString().replace('\\', '/'), "e.finalError");
    write("s.exp.kts", script);
    String first = again();
    assertThat(drawn()).isEmpty();
    assertThat(again()).isEqualTo(first);

    Path table = inputs.resolve("out/a.svg");
    String whole = Files.readString(table);
    Files.writeString(table, whole.replace("Error", "Errox"));
    assertThat(drawn()).containsExactly("a");
    assertThat(table).hasContent(whole);
    Files.delete(inputs.resolve("out/b.provenance.json"));
    assertThat(drawn()).containsExactly("b");

    target(20);
    assertThat(drawn()).hasSize(2);
    assertThat(again()).isNotEqualTo(first);
    for (String option : List.of("--fresh", "--set=seed=2", "--engine=plain")) {
      assertThat(drawn(option)).as(option).hasSize(2);
      again();
    }
    write("s.exp.kts", script.replace("output(e)", "output(e); title = \"new\""));
    assertThat(drawn()).contains("b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "System.nanoTime()",
        "listOf(1, 2).random()",
        "java.io.File(\".\").name.length",
        "Math.random() + 1",
        "Integer.getInteger(\"x\", 1)"
      })
  void aScriptThatLooksOutsideIsAlwaysDrawn(String value) throws IOException {
    write("s.exp.kts", SCRIPT.formatted(target(10).toString().replace('\\', '/'), value));
    again();
    assertThat(drawn()).hasSize(2);
  }
}
