package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twostage.dsl.ScriptHost;
import twostage.internal.cells.Evaluator;
import twostage.internal.cells.Help;
import twostage.internal.cells.Workspace;
import twostage.lab.Lab;

@Tag("slow")
class HelpTest {
  @Test
  void theExampleOfEachTopicRuns(@TempDir Path folder) {
    System.setProperty("twostage.install", "..");
    try (Evaluator evaluator =
        new Evaluator(new Workspace(Lab.standard().withoutStore(), new ScriptHost()))) {
      assertThat(Help.topics()).contains("figure", "score");
      for (String name : Help.topics()) {
        String example =
            evaluator
                .hints()
                .describe(name, name.length())
                .orElseThrow()
                .lines()
                .filter(line -> line.startsWith("    "))
                .collect(Collectors.joining("\n"));
        assertThat(example).isNotBlank();
        String saving = example.replace("\"out", "\"" + folder.toString().replace('\\', '/'));
        assertThat(evaluator.evaluate(saving, line -> name, output -> {})).isEmpty();
      }
    }
    assertThat(folder.resolve("both.pdf")).exists();
  }
}
