package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import twostage.internal.io.TextFile;

/**
 * On a real Slurm, which .ci/slurm starts with a MaxArraySize of 3. Never on one that just happens
 * to be there.
 */
@Timeout(600)
class SlurmIT {
  private static final String SCRIPT =
      """
      val base = spikingModel { renditions = 60; dt = 1.ms }
      val plain = sweep(base) { vary(plasticity.alpha, listOf(1, 2, 3)); seeds = 2 }
      val own = base.with { tutor { loss = lossOf { y, target -> abs(y - target).pow(1.5) } } }
      figure("it's \\$HOME") { panel("A") { curve(plain) }; panel("B") { learningCurve(own, inset = output()) } }
      """;

  private static final String NAME = "a \"b\" 'c' $(touch x) 5%j";

  private static Launched slurm(Path folder, String... command) throws IOException {
    return Launched.other(folder, Map.of(), List.of(command)).expect(0);
  }

  private static void awaitEmptyQueue(Path folder) throws Exception {
    while (!slurm(folder, "squeue", "--noheader").out().isBlank()) {
      Thread.sleep(500);
    }
  }

  @Test
  void afterACancelledTaskTheSameCommandCompletesTheLocalBytes(@TempDir Path root)
      throws Exception {
    assumeTrue(
        System.getenv("TWOSTAGE_TEST_SLURM") != null, "needs the Slurm that .ci/slurm starts");
    Path folder = Files.createDirectories(root.resolve(NAME));
    Files.writeString(folder.resolve("s $x.exp.kts"), SCRIPT);
    Launched.run(folder, "run", "s $x.exp.kts", "--out=local", "--store=local store");
    String[] command = {
      "run",
      "s $x.exp.kts",
      "--slurm",
      "--out=" + NAME,
      "--store=shared store",
      "--runs-per-task=2",
      "--max-tasks=2",
      "--time=10",
      "--partition=p",
      "--set=tutor.gain=0.5 # it's"
    };

    slurm(folder, "scontrol", "update", "PartitionName=p", "State=DOWN");
    try {
      Matcher submitted =
          Pattern.compile("Submitted 7 of 7 runs in 4 tasks as job (\\d+), \\d+;")
              .matcher(Launched.run(folder, command).out());
      assertThat(submitted.find()).isTrue();
      assertThat(Launched.run(folder, command).out())
          .contains("0 of 7 runs are stored, and 4 tasks are queued");
      slurm(folder, "scancel", submitted.group(1) + "_1");
    } finally {
      slurm(folder, "scontrol", "update", "PartitionName=p", "State=UP");
    }
    awaitEmptyQueue(folder);
    assertThat(folder.resolve(NAME).toFile().list()).containsExactly("slurm");
    try (Stream<Path> files = Files.walk(folder.resolve(NAME))) {
      assertThat(files.filter(f -> f.endsWith("draw.log")).map(TextFile::read))
          .singleElement()
          .asString()
          .contains("2 of 7 runs are not in the store");
    }

    Launched again = Launched.run(folder, command);
    assertThat(again.out()).contains("Submitted 2 of 7 runs in 1 tasks");
    assertThat(again.err().lines().filter(line -> line.startsWith("missing")))
        .hasSize(2)
        .allMatch(line -> line.contains("plasticity.alpha = 2"));
    awaitEmptyQueue(folder);
    assertThat(Launched.contents(folder.resolve(NAME)))
        .containsKey("it's $HOME.pdf")
        .isEqualTo(Launched.contents(folder.resolve("local")));
    assertThat(folder.resolve("x")).doesNotExist();
  }
}
