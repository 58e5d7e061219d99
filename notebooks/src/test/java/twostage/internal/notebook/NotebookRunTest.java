package twostage.internal.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.InputException;
import twostage.internal.cells.Workspace;
import twostage.lab.Lab;
import twostage.lab.Progress;

class NotebookRunTest {
  private static final String NOTEBOOK =
      """
      # A <script>title</script>

      ```java parameters
      int count = 2; // how many
      var name = "x";
      var tau = ms(80);
      double twice = count * 2;
      ```

      ```text
      not a cell
      ```

      ```java
      println(name + " " + twice + " " + tau);
      display(Table.create("t", StringColumn.create("<i>", "<b>&")));
      learningCurve(rateModel().with(renditions, count))
      ```

      ```java
      int fine = 1;
      fine / 0
      ```

      ```java
      "the" + " end"
      ```
      """;

  @TempDir Path folder;

  private NotebookRun.Ended run(Path file, Map<String, String> parameters, boolean allowErrors) {
    return NotebookRun.run(
        file,
        parameters,
        allowErrors,
        folder,
        new Workspace(Lab.standard().withoutStore(), script -> null),
        Progress.QUIET);
  }

  @Test
  void aFailureIsNamedAndTheWorkBeforeItKept() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("n.md"), NOTEBOOK.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    NotebookRun.Ended ended =
        run(file, Map.of("count", "3", "name", "\"); <script>$1", "tau", "0.2 s"), false);
    assertThat(ended.failures())
        .singleElement()
        .asString()
        .contains("n.md:22 (cell 3, line 2): ArithmeticException");
    assertThat(Files.readString(folder.resolve("n.html")))
        .contains(
            "&quot;); &lt;script&gt;$1 6.0 200 ms", "&lt;b&gt;&amp;", "data:image/png", "Not run")
        .doesNotContain("<script", "<b>", "<i>", "the end");
    assertThat(folder.toFile().list())
        .contains("n.ipynb", "n-1.png", "n-1.svg", "n-1.pdf", "n-1.csv");

    Path executed = folder.resolve("n.ipynb");
    byte[] before = Files.readAllBytes(executed);
    run(executed, Map.of("count", "4"), true);
    assertThat(executed).hasBinaryContent(before);
    assertThat(Files.readString(folder.resolve("n.executed.html")))
        .contains(" 8.0 200 ms", "the end");
  }

  @ParameterizedTest
  @CsvSource({
    "cuont, 1, it has count",
    "count, 1.5, give a value of type int",
    "count, 1); System.exit(0, give a value of type int",
    "tau, 80, with its unit"
  })
  void aBadParameterIsRefusedBeforeAnythingRuns(String name, String value, String message)
      throws IOException {
    Path file = Files.writeString(folder.resolve("n.md"), NOTEBOOK);
    assertThatThrownBy(() -> run(file, Map.of(name, value), false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
    assertThat(folder.toFile().list()).containsExactly("n.md");
  }

  @Test
  void notebooksOfOtherKernels() throws IOException {
    String notebook =
        """
        {"nbformat": 4, "nbformat_minor": 2, "metadata": {"kernelspec": {"name": "java", "language": "%s"}}, "cells": [
         {"cell_type": "raw", "metadata": {}, "source": "<hr>"},
         {"cell_type": "code", "metadata": {}, "execution_count": 7, "outputs": [], "source": ["public class Hello {\\n", "  public static void main(String[] a) { System.out.println(6 * 7); }\\n", "}\\n", "Hello.main(null);"]}]}""";
    assertThat(
            run(
                    Files.writeString(folder.resolve("a.ipynb"), notebook.formatted("java")),
                    Map.of(),
                    false)
                .failures())
        .isEmpty();
    assertThat(Files.readString(folder.resolve("a.executed.ipynb")))
        .contains("\"text\": \"42\\n\"");
    assertThatThrownBy(
            () ->
                run(
                    Files.writeString(folder.resolve("b.ipynb"), notebook.formatted("python")),
                    Map.of(),
                    false))
        .hasMessageContaining("its language is python");
    assertThatThrownBy(
            () ->
                run(
                    Files.writeString(folder.resolve("c.ipynb"), notebook.substring(0, 150)),
                    Map.of(),
                    false))
        .hasMessageContaining("at line 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      double a = 0.5, b = 2;                                         | a=1 | double a = 1.0, b = 2;
      double a = 0.5, b = 2;                                         | b=3 | double a = 0.5, b = 3.0;
      double u, a = Math.max(1, 2) /* , b = 1; */, v, b = 2          | a=1 | double u, a = 1.0 /* , b = 1; */, v, b = 2
      String a = "x, b = 1;" + ';', b = "y"; // b = 0                | b=z | String a = "x, b = 1;" + ';', b = "z"; // b = 0
      Time a = ms(1), b = ms(2);                                     | b=1 s | Time a = ms(1), b = ms(1000);
      var m = new HashMap<String, Double>(); final int a=1,b=2;      | b=3 | var m = new HashMap<String, Double>(); final int a=1,b=3;
      void f() { f(); int a = 0; } for (int a = 0;;) {} int a = 1;   | a=2 | void f() { f(); int a = 0; } for (int a = 0;;) {} int a = 2;
      """)
  void aParameterChangesItsOwnValueAndNothingElse(String code, String given, String expected)
      throws IOException {
    Notebook notebook =
        Notebook.read(Files.writeString(folder.resolve("n.md"), "```java\n" + code + "\n```"));
    assertThat(
            Parameters.apply(notebook, Map.of(given.substring(0, 1), given.substring(2)))
                .parts()
                .get(0)
                .source())
        .isEqualTo(expected);
  }

  @Test
  void noInputIsReplacedBySavingOrByTheRunner() throws IOException {
    String target = "time_ms,a\n0,50\n10,50\n20,50\n";
    Files.writeString(folder.resolve("n-1.csv"), target);
    Path file =
        Files.writeString(
            folder.resolve("n.md"),
            """
            ```java
            var e = rateModel().with(renditions, 2).with(program.target, Target.of(Path.of("@", "n-1.csv")));
            learningCurve(e)
            ```
            ```java
            save(learningCurve(e), "@/n-1");
            ```
            ```java
            save(settings(), "@/n-" + "1.csv");
            ```
            ```java
            var own = Table.create("", DoubleColumn.create("time_ms", 0, 10), DoubleColumn.create("a", 1, 2));
            run(e.with(program.target, Target.of(save(own, "@/own.csv"))));
            save(own, "@/own.csv");
            ```"""
                .replace("@", folder.toString()));
    assertThat(run(file, Map.of(), true).failures())
        .hasSize(2)
        .allMatch(failure -> failure.contains("would overwrite"));
    assertThat(folder.resolve("n-1.csv")).hasContent(target);
    assertThat(folder.resolve("n.executed-1.csv")).exists();
  }
}
