package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With Jupyter's own client. */
@Timeout(240)
@Slow
class KernelIT {
  private static final String PYTHON =
      System.getenv().getOrDefault("JUPYTER_PYTHON", "/usr/bin/python3");

  @TempDir Path folder;

  private Map<String, String> installed(String jdk) throws IOException {
    assumeTrue(
        Files.isExecutable(Path.of(PYTHON))
            && Launched.other(
                        folder, Map.of(), List.of(PYTHON, "-c", "import jupyter_client, nbconvert"))
                    .process()
                    .onExit()
                    .join()
                    .exitValue()
                == 0,
        "needs jupyter-client and nbconvert");
    Map<String, String> environment =
        Map.of("JUPYTER_DATA_DIR", folder.resolve("jupyter data").toString(), "JAVA_HOME", jdk);
    Launched.start(folder, environment, "kernel", "install").expect(0);
    return environment;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void speaksTheProtocol(boolean onAnotherJdk) throws IOException {
    Map<String, String> environment =
        installed(onAnotherJdk ? Launched.otherJdk() : System.getProperty("java.home"));
    System.out.print(
        Launched.other(
                folder,
                environment,
                List.of(
                    PYTHON,
                    Path.of("src/test/resources/kernel_client.py").toAbsolutePath().toString()))
            .expect(0)
            .out());
  }

  @Test
  void theRunnersNotebookIsValidAndRunsUnderNbconvert() throws IOException {
    Map<String, String> environment = installed(System.getProperty("java.home"));
    Files.writeString(
        folder.resolve("n.md"),
        "# T\n```java parameters\nint n = 3;\n```\n```java\nprintln(n); display(settings()); learningCurve(rateModel())\n```\n```java\n1 / 0\n```\n```java\nn\n```");
    Launched.start(folder, environment, "notebook", "n.md").expect(1);
    Launched.other(
            folder,
            environment,
            List.of(
                PYTHON,
                "-W",
                "error::FutureWarning",
                "-c",
                "import json, nbformat; nbformat.validate(json.load(open('out/n.ipynb')))"))
        .expect(0);
    Launched.other(
            folder,
            environment,
            List.of(
                PYTHON,
                "-m",
                "nbconvert",
                "--to",
                "notebook",
                "--execute",
                "--allow-errors",
                "--output",
                "again",
                "out/n.ipynb"))
        .expect(0);
    assertThat(Files.readString(folder.resolve("out/again.ipynb")))
        .contains("image/png", "ArithmeticException", "\"execution_count\": 4");
  }
}
