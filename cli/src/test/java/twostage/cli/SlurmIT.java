package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import twostage.base.TextFile;

/**
 * On a real Slurm, which .ci/slurm starts with a MaxArraySize of 3. Never on one that just happens
 * to be there.
 */
@Timeout(600)
@Slow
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

  @Test
  void theOptionsBeatTheEnvironmentAndNothingIsSubmittedTwice(@TempDir Path folder)
      throws Exception {
    assumeTrue(
        System.getenv("TWOSTAGE_TEST_SLURM") != null, "needs the Slurm that .ci/slurm starts");
    Files.writeString(folder.resolve("one.properties"), "renditions = 5");
    Map<String, String> environment = new HashMap<>();
    for (String pair :
        ("SBATCH_PARTITION=p SBATCH_TIMELIMIT=7 SBATCH_ACCOUNT=other SBATCH_MEM_PER_CPU=1 SBATCH_ARRAY_INX=0-2 SBATCH_WAIT=1"
                + " SBATCH_JOB_NAME=x SQUEUE_PARTITION=p SQUEUE_NAMES=x SQUEUE_ACCOUNT=other SQUEUE_FORMAT2=Name")
            .split(" ", -1)) {
      environment.put(pair.split("=", 2)[0], pair.split("=", 2)[1]);
    }
    String[] command =
        "run one.properties --slurm --partition=held --time=30 --account=mine --mem=1M"
            .split(" ", -1);
    slurm(
        folder, "scontrol", "create", "PartitionName=held", "Nodes=n1", "State=DOWN", "Hidden=YES");
    try {
      assertThat(Launched.start(folder, environment, command).expect(0).out())
          .startsWith("Submitted");
      assertThat(Launched.start(folder, environment, command).expect(0).out())
          .contains("Nothing more was submitted");
      assertThat(
              slurm(folder, "squeue", "--all", "--array", "--noheader", "--format=%j %P %l %a")
                  .out()
                  .lines())
          .containsExactlyInAnyOrder(
              "twostage-task held 30:00 mine", "twostage-run held 30:00 mine");
    } finally {
      slurm(folder, "scancel", "--partition=held");
      awaitEmptyQueue(folder);
      slurm(folder, "scontrol", "delete", "PartitionName=held");
    }
  }

  @Test
  void aUsersLearnerGivesTheLocalBytes(@TempDir Path folder) throws Exception {
    assumeTrue(
        System.getenv("TWOSTAGE_TEST_SLURM") != null, "needs the Slurm that .ci/slurm starts");
    Launched.run(folder, "new", "mine", "--learner");
    Launched.run(folder, "run", "mine.exp.kts", "--out=local", "--store=a");
    assertThat(Launched.run(folder, "run", "mine.exp.kts", "--slurm", "--store=b").out())
        .startsWith("Submitted 16 of 16 runs");
    awaitEmptyQueue(folder);
    assertThat(Launched.contents(folder.resolve("out")))
        .isEqualTo(Launched.contents(folder.resolve("local")));
  }

  @Test
  void futuresWaitForTheirPastAndGiveTheLocalBytes(@TempDir Path folder) throws Exception {
    assumeTrue(
        System.getenv("TWOSTAGE_TEST_SLURM") != null, "needs the Slurm that .ci/slurm starts");
    Files.writeString(
        folder.resolve("f.exp.kts"),
        """
        val bird = spikingModel { renditions = 200 }.then("shift", 5).probed("quiet", 100) { tutor { state = silent } }
        val futures = sweep(bird) { vary(feedback.shift.during("shift"), listOf(1, 2, 3)) }
        figure("f") { panel { windowCurve(futures) } }
        """);
    Launched.run(folder, "run", "f.exp.kts", "--out=local", "--store=a");
    assertThat(
            Launched.run(folder, "run", "f.exp.kts", "--slurm", "--runs-per-task=1", "--store=b")
                .out())
        .containsPattern("in 3 tasks as job \\d+, \\d+;");
    awaitEmptyQueue(folder);
    assertThat(Launched.contents(folder.resolve("out")))
        .containsKey("f-probes.csv")
        .isEqualTo(Launched.contents(folder.resolve("local")));
  }

  @Test
  void aComparisonsStartsAndFoldsAreTasksAndGiveTheLocalBytes(@TempDir Path folder)
      throws Exception {
    assumeTrue(
        System.getenv("TWOSTAGE_TEST_SLURM") != null, "needs the Slurm that .ci/slurm starts");
    String compare =
        "score leaky still --compare --only=headphones,staircase --birds=1 --starts=2 --evaluations=14 ";
    Launched.run(folder, (compare + "--out=local --store=a").split(" ", -1));
    String[] command = (compare + "--slurm --store=b").split(" ", -1);
    slurm(folder, "scontrol", "update", "PartitionName=p", "State=DOWN");
    try {
      Matcher submitted =
          Pattern.compile("Submitted 7 of 7 pieces of fits in 7 tasks as job [\\d, ]*?(\\d+);")
              .matcher(Launched.run(folder, command).out());
      assertThat(submitted.find()).isTrue();
      slurm(folder, "scancel", submitted.group(1) + "_1");
    } finally {
      slurm(folder, "scontrol", "update", "PartitionName=p", "State=UP");
    }
    awaitEmptyQueue(folder);
    Launched again = Launched.run(folder, command);
    assertThat(again.out()).contains("Submitted 1 of 7 pieces");
    assertThat(again.err()).contains("missing: the fold without staircase of the fit of leaky");
    awaitEmptyQueue(folder);
    assertThat(Launched.contents(folder.resolve("out")))
        .containsKey("differences.csv")
        .isEqualTo(Launched.contents(folder.resolve("local")));
  }
}
