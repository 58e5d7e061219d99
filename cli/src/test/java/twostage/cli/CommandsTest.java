package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import twostage.base.TextFile;

class CommandsTest extends InProcess {
  private String header(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file)).get(0);
  }

  @Test
  void aSettingsFileGivesTheReferenceLayoutAndRepeatsItself() throws IOException {
    String reference = "../engine/simulation/src/test/resources/reference/exact/spiking-matched/";
    ok(
        "run",
        reference + "settings.properties",
        "--out=@a",
        "--store=@store",
        "--record=spikes,tutor-rates",
        "--record=output:0,2:1");
    for (String name :
        List.of(
            "errors.csv", "output.csv", "weights.csv", "student_spikes.csv", "tutor_rates.csv")) {
      assertThat(header("a/" + name))
          .isEqualTo(Files.readAllLines(Path.of(reference + "expected/" + name)).get(0));
    }
    assertThat(header("a/output_by_rendition.csv")).isEqualTo("rendition,time_ms,channel1");
    Files.move(folder.resolve("a"), folder.resolve("moved"));
    ok("run", "@moved/settings.properties", "--out=@b", "--store=@store", "--fresh");
    assertThat(Launched.contents(folder.resolve("moved")))
        .containsAllEntriesOf(Launched.contents(folder.resolve("b")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      run @s.properties --set tutor.tua=1ms     | did you mean tutor.tau?
      run @s.properties --set dt=30ms           | readout.tau = 25 ms must be above dt = 30 ms
      run @s.properties --record spikes         | has no student_spikes
      run @s.properties --record output:9       | there is no rendition 9
      run @s.properties --threads 0             | give 1 or more
      run @s.properties --out @                 | would overwrite
      run @s.properties --out @s.properties/x   | cannot write in
      run @s.properties --dry-run               | go with --slurm
      run @s.properties --slurm --time soon     | --time is 'soon'
      run @nothing.exp.kts                      | no such file
      check @weights.csv                        | weights.csv:1: 'conductor,student,weight' is not a setting
      spikes @weights.csv                       | weights.csv
      store list --store @nothing               | no such folder
      """)
  void aMistakeIsOneMessageAndExitCode2(String line, String message) throws IOException {
    Files.writeString(
        folder.resolve("s.properties"), "renditions = 2\nweights.initial = weights.csv");
    Files.writeString(folder.resolve("weights.csv"), "conductor,student,weight\n0,0,1\n");
    Ended ended = run(line.split(" ", -1));
    assertThat(ended.err()).contains(message).hasLineCount(1);
    assertThat(ended.code()).isEqualTo(2);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("s.properties", "weights.csv");
  }

  @Test
  void aNewScriptRunsIsStoredAndAnyCellCanBeRepeated() throws IOException {
    ok("new", "@my $x");
    assertThat(run("new", "@my $x").code()).isEqualTo(2);
    assertThat(ok("check", "@my $x.exp.kts", "--store=@store").out())
        .endsWith("19 runs: 0 stored, 19 to run\n");
    assertThat(ok("run", "@my $x.exp.kts", "--out=@a", "--store=@store").out())
        .contains("my $x.pdf", "holds: The matched tutor");
    assertThat(ok("run", "@my $x.exp.kts", "--out=@b", "--store=@store").err())
        .contains("0 simulated");
    assertThat(Launched.contents(folder.resolve("b")))
        .isEqualTo(Launched.contents(folder.resolve("a")));
    assertThat(ok("run", "@a/my $x.provenance.json", "--run=7", "--out=@c", "--store=@empty").out())
        .contains("byte for byte");
    Ended broken =
        run("run", "@my $x.exp.kts", "--out=@d", "--store=@store", "--set=plasticity.rate=0");
    assertThat(broken.out()).contains("FAILS");
    assertThat(broken.code()).isOne();

    assertThat(ok("store", "list", "--store=@store").out())
        .contains("plasticity.alpha = 7", "38 items");
    try (Stream<Path> files = Files.walk(folder.resolve("store"))) {
      Files.writeString(
          files.filter(f -> f.endsWith("errors.csv")).findFirst().orElseThrow(), "cut");
    }
    assertThat(run("store", "verify", "--store=@store").code()).isOne();
    assertThat(ok("store", "prune", "--store=@store").out())
        .contains("DAMAGED", "1 item", "would be removed");
    assertThat(ok("store", "prune", "--store=@store", "--yes").out()).contains("1 item");
    assertThat(ok("store", "verify", "--store=@store").out()).startsWith("37 items");
  }

  @Test
  void plugInsAreRepeatedFromTheScriptAndTheirFaultsNameItsLine() throws IOException {
    Files.writeString(
        folder.resolve("p.exp.kts"),
        "val e = rateModel { renditions = 3\n student { activation = nonlinearityOf { if (it > 500) error(\"too much\") else it / 2 } } }");
    ok("run", "@p.exp.kts", "--out=@a", "--store=@store");
    assertThat(ok("run", "@a/e.provenance.json", "--out=@b", "--store=@store", "--fresh").out())
        .contains("byte for byte");
    Ended failed =
        run("run", "@p.exp.kts", "--out=@a", "--store=@store", "--set=weights.mean=9000");
    assertThat(failed.err())
        .contains("p.exp.kts:2: IllegalStateException: too much")
        .doesNotContain("\tat ");
    assertThat(failed.code()).isEqualTo(2);
  }

  @Test
  void aDryRunPrintsScriptsAndWritesNothing() throws IOException {
    Files.writeString(folder.resolve("it's.properties"), "model = spiking");
    System.setProperty("twostage.install", "/opt/two stage");
    assertThat(
            ok(
                    "run",
                    "@it's.properties",
                    "--slurm",
                    "--dry-run",
                    "--mem=2G",
                    "--account=lab",
                    "--max-tasks=5",
                    "--out=@out",
                    "--store=@store")
                .out())
        .contains(
            "#SBATCH --array=0-0%5\n",
            "#SBATCH --mem=2G\n",
            "#SBATCH --account=lab\n",
            "-Xmx1433m",
            "exec '/opt/two stage/bin/twostage' 'run'",
            "--task=$((0 + SLURM_ARRAY_TASK_ID))",
            "it'\\''s.properties'",
            "'--only-stored'");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void spikesPrintsARowPerTrainAndKeepsNamesText() throws IOException {
    Files.writeString(folder.resolve("s.csv"), "train,time_s\n=1+1,0\n=1+1,0.1\nb,1\n");
    assertThat(ok("spikes", "@s.csv").out())
        .isEqualTo(
            "train,rate_hz,cv,skew,burst_rate_hz,burst_length_ms,burst_firing_hz\n'=1+1,10,,,,,\nb,,,,,,\nall,10,,,,,\n");
  }

  @Test
  void theoryWritesItsThreeFilesAndAVerdict() throws IOException {
    write("t.properties", "plasticity.alpha = 7\n");
    assertThat(ok("theory", "@t.properties", "--out=@a").out())
        .contains("theory.png", "Learns: ", "Stable for ", "Hz grow", "jitter");
    assertThat(
            Stream.of("predicted", "modes", "response")
                .map(
                    name ->
                        TextFile.read(folder.resolve("a/" + name + ".csv"))
                            .lines()
                            .findFirst()
                            .orElseThrow()))
        .containsExactly(
            "rendition,error", "real,imaginary,renditions", "frequency_hz,real,imaginary");
    write("t.properties", "plasticity.alpha = 7\ntutor.saturating = true\n");
    assertThat(refused("theory", "@t.properties", "--out=@b"))
        .contains("t.properties:2: tutor.saturating");
    assertThat(folder.resolve("b")).doesNotExist();
  }

  @Test
  void everyCommandsHelpHasAnExample() {
    for (CommandLine command : ManualTest.commands(Main.commandLine()).toList()) {
      assertThat(command.getUsageMessage())
          .containsPattern("Example:\\R.*" + command.getCommandSpec().qualifiedName());
    }
  }
}
