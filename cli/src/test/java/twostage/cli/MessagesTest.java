package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import twostage.cli.terminal.Terminal;
import twostage.settings.Keys;

/** A message gives the true cause and its fix, or what was tried works. */
class MessagesTest extends InProcess {
  @Test
  void anArgumentThatAFunctionLacksIsNamed() throws IOException {
    fault("misleading-messages");
    assertThat(refused("check", "@t1a.exp.kts"))
        .contains(
            "t1a.exp.kts:6:24: windowCurve has no argument 'percentOfBaseline' or 'band'; it is called as windowCurve(runs: Runs)")
        .doesNotContain("type mismatch");
    write(
        "s.exp.kts",
        "figure(\"f\") {\n    width = mm(85)\n    panel { windowCurve(rateModel().seeds(count = 2)) }\n}");
    assertThat(refused("check", "@s.exp.kts")).contains("width = 85.mm").doesNotContain("mM");
  }

  @Test
  void whatWorksInAScriptWorksInANotebook() throws IOException {
    fault("misleading-messages");
    String words =
        Keys.allKeys().stream()
            .flatMap(key -> key.words().values().stream())
            .filter(Enum.class::isInstance)
            .map(word -> ((Enum<?>) word).name())
            .collect(Collectors.joining(", ", "List.of(", ");"));
    String cells =
        read("shell.txt")
            .replaceAll("\"(pitch|plain.pdf)\"", "\"" + folder + "/$1\"")
            .replaceAll("(?m)(?<!;)$(?=\\n)", ";");
    write("n.md", "```java\n" + cells + words + "\n```\n");
    ok("notebook", "@n.md", "--out=@out", "--store=@store");
    assertThat(read("pitch.svg")).contains("width=\"85");
    assertThat(folder.resolve("plain.pdf")).exists();
    assertThat(folder.resolve("plain.pdf.pdf")).doesNotExist();
  }

  @Test
  void anEndingInAScriptsNameIsToldOf() throws IOException {
    write(
        "s.exp.kts",
        "val e = rateModel()\nfigure(\"f.pdf\") { panel { learningCurve(e) } }\nexport(\"t.csv\", table(e.seeds(1)))\nvideo(\"v.mp4\", e)");
    assertThat(ok("check", "@s.exp.kts", "--store=@store").err())
        .hasLineCount(3)
        .contains(
            "s.exp.kts:2: a figure's name is 'f.pdf'",
            "'t.csv'",
            "'v.mp4'",
            "leave the ending out");
  }

  @Test
  void memoryThatRanOutIsNoFaultOfOursHoweverItIsWrapped() {
    OutOfMemoryError full = new OutOfMemoryError("Java heap space");
    for (Throwable thrown :
        List.of(
            full,
            new IllegalArgumentException("Self-suppression not permitted", full),
            new ExceptionInInitializerError(full),
            new NoClassDefFoundError("Could not initialize")
                .initCause(new ExceptionInInitializerError("Exception " + full)))) {
      assertThat(captured(() -> Terminal.report(thrown)).err())
          .startsWith("twostage: out of memory.")
          .hasLineCount(1);
    }
  }
}
