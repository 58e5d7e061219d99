package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import twostage.internal.store.Inventory;
import twostage.internal.store.Store;

/** Killed, doubled and starved processes. */
@Timeout(240)
@Slow
class FaultsIT {
  private static final Map<String, String> OFTEN =
      Map.of("TWOSTAGE_OPTS", "-Dtwostage.checkpointMillis=10");
  private static final String SETTINGS =
      "model = spiking\nrenditions = 2500\ndt = 1 ms\nstudent.perChannel = 8\ntutor.rule = reinforcement\n";

  @TempDir Path folder;

  private String[] command(String name) {
    return new String[] {
      "run",
      "s.properties",
      "--record=output:every500",
      "--record=synapses",
      "--store=" + name + "-store",
      "--out=" + name
    };
  }

  private String checkpoint() {
    return Stream.ofNullable(folder.resolve("killed-store/checkpoints").toFile().listFiles())
        .flatMap(Stream::of)
        .filter(f -> f.getName().endsWith(".zip"))
        .map(f -> f.lastModified() + " " + f.length())
        .collect(Collectors.joining());
  }

  @Test
  void afterKillsAtManyMomentsTheBytesAreTheSame() throws Exception {
    Files.writeString(folder.resolve("s.properties"), SETTINGS);
    Launched.run(folder, command("alone"));
    Random random = new Random(1);
    int kills = 0;
    for (; kills < 14; kills++) {
      String before = checkpoint();
      Process run = Launched.start(folder, OFTEN, command("killed")).process();
      Launched.await(() -> !checkpoint().equals(before) || !run.isAlive());
      if (run.waitFor(random.nextInt(120), TimeUnit.MILLISECONDS)) {
        break;
      }
      // SIGKILL and SIGTERM in turn.
      if (kills % 2 == 0) {
        run.destroyForcibly();
      } else {
        run.destroy();
      }
      run.waitFor();
      List<String> damage = new ArrayList<>();
      Inventory.forEach(
          new Store(folder.resolve("killed-store"), damage::add),
          item -> damage.add(item.damage()));
      assertThat(damage).containsOnly("");
    }
    assertThat(kills).isGreaterThan(3);
    assertThat(Launched.run(folder, command("killed")).err()).doesNotContain("damaged");
    assertThat(Launched.contents(folder.resolve("killed")))
        .isEqualTo(Launched.contents(folder.resolve("alone")));
    assertThat(checkpoint()).isEmpty();
  }

  @Test
  void twoProcessesShareAStore() throws IOException {
    String cells =
        "save(run(sweep(rateModel().with(renditions, 3)).seeds(400)).table(), \"%s/t.csv\")";
    List<Launched> shells = new ArrayList<>();
    for (String name : List.of("a", "b")) {
      shells.add(
          Launched.other(
              folder,
              Map.of(),
              List.of(
                  "sh",
                  "-c",
                  "echo \"$1\" | \"$0\" shell --fresh",
                  Launched.LAUNCHER.toString(),
                  cells.formatted(name))));
    }
    shells.forEach(shell -> assertThat(shell.expect(0).err()).doesNotContain("damaged"));
    assertThat(Launched.contents(folder.resolve("a")))
        .isEqualTo(Launched.contents(folder.resolve("b")));
    assertThat(Launched.run(folder, "store", "verify").out()).startsWith("400 items");
  }

  /** A limit on the size of files fails a write as a full disk does. */
  @Test
  void aFailedWriteHarmsNothingStored() throws IOException {
    Files.writeString(folder.resolve("s.properties"), "model = spiking\nrenditions = 1\n");
    Launched.run(folder, "run", "s.properties");
    Launched starved =
        Launched.other(
            folder,
            Map.of(),
            List.of(
                "sh",
                "-c",
                "ulimit -f 40; exec \"$0\" run s.properties --fresh",
                Launched.LAUNCHER.toString()));
    assertThat(starved.expect(1).err()).contains("cannot write to the store", "unharmed");
    assertThat(Launched.run(folder, "store", "verify").out())
        .startsWith("1 item (")
        .contains("0 damaged");
  }

  @Test
  void watchingFollowsImportsAndDataAndSurvivesAnError() throws Exception {
    Path data = Files.writeString(folder.resolve("t.csv"), "time_ms,a\n0,1\n50,2\n");
    Path imported = Files.writeString(folder.resolve("i.exp.kts"), "val count = 2");
    Files.writeString(
        folder.resolve("s.exp.kts"),
        "@file:Import(\"i.exp.kts\")\nval e = rateModel { renditions = count; program { target = targetOf(file(\"t.csv\")) } }");
    Launched watching = Launched.start(folder, Map.of(), "run", "s.exp.kts", "--watch");
    IntFunction<BooleanSupplier> passes =
        count ->
            () ->
                watching.err().split("Watching 3 files", -1).length > count
                    || !watching.process().isAlive();
    try {
      Launched.await(passes.apply(1));
      Files.writeString(imported, "val count = ");
      Launched.await(passes.apply(2));
      assertThat(watching.err()).contains("i.exp.kts:1:");
      Files.writeString(imported, "val count = 5");
      Launched.await(passes.apply(3));
      String five = Files.readString(folder.resolve("out/e.csv"));
      assertThat(five).hasLineCount(6);
      Files.writeString(data, "time_ms,a\n0,10\n50,20\n");
      Launched.await(passes.apply(4));
      assertThat(Files.readString(folder.resolve("out/e.csv"))).isNotEqualTo(five);
    } finally {
      watching.process().destroyForcibly().waitFor();
    }
  }
}
