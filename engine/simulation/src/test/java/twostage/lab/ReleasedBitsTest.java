package twostage.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import twostage.Fixtures;
import twostage.base.Hashes;
import twostage.internal.store.Inventory;
import twostage.internal.store.Store;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Model;

/** What users computed and stored with a release must come out, and open, the same way today. */
class ReleasedBitsTest {
  private static final Path RESOURCES = Path.of("src/test/resources");
  private static final String SMALL = "renditions=3; conductor.count=40; seed=7; ";

  @TempDir Path folder;

  static Stream<String> pinnedRuns() throws IOException {
    return Files.readAllLines(RESOURCES.resolve("released-bits.txt")).stream()
        .filter(line -> !line.startsWith("#"));
  }

  /** A hash of all that a result holds, including what it keeps unasked. */
  private static String bits(Result result) {
    StringBuilder all = new StringBuilder(Fixtures.bits(result));
    for (Signal signal : List.of(Signal.WINDOW, Signal.PROBES, Signal.TARGET)) {
      result.recorded(signal).forEach((r, m) -> all.append(r).append(Hashes.of(m.toArray())));
    }
    return Hashes.of(all.toString()).substring(0, 16);
  }

  @ParameterizedTest
  @MethodSource("pinnedRuns")
  void aSeedKeepsItsBitsAndARunItsKey(String line) {
    String text = line.substring(0, line.indexOf(" |"));
    boolean learns = text.startsWith("learner=");
    Experiment e = Fixtures.settings(learns ? text : SMALL + text);
    Recording recording =
        Lab.usual(e)
            .and(
                Recording.parse(
                    learns
                        ? ""
                        : e.model() == Model.RATE
                            ? "tutor_rates student_rates conductor_rates"
                            : "tutor_rates spikes tutor_spikes conductor_spikes synapses"));
    StringBuilder now = new StringBuilder(text);
    for (Engine engine : Engine.values()) {
      Session session = Session.in(Fixtures.LAB.withEngine(engine));
      String bits = bits(session.result(e, recording));
      now.append(" | ").append(session.used().get(0).id().orElseThrow()).append(' ').append(bits);
    }
    assertThat(now.toString()).isEqualTo(line);
  }

  /** A built-in learner is stored under its name, so what it records must not change either. */
  @ParameterizedTest
  @EnumSource(Engine.class)
  void basalGangliaKeepsTheBitsOfItsSplit(Engine engine) {
    Experiment e = Fixtures.settings("learner=basalGanglia; noise.penalty=1; window.to=110 ms");
    Result run = Fixtures.LAB.withEngine(engine).run(e, Recording.parse("state.pitchSplit:last"));
    assertThat(run.recordedState("pitchSplit").get(249).row(0))
        .containsExactly(9.62885540023342, 0.5566586467401838);
  }

  /** The command line of commit 79549b5 wrote this store; see the README beside it. */
  @ParameterizedTest
  @CsvSource({
    "linear, FAST, 0, 0",
    "linear, FAST, 7, 7",
    "reward, PLAIN, 0, 0",
    "reward, PLAIN, 2, 2",
    "killed, FAST, 0, 1492"
  })
  void aStoreWithPastsAndACheckpointOpens(String name, Engine engine, int more, int toPerform)
      throws IOException {
    Path fixture = RESOURCES.resolve("store-with-pasts");
    PathUtils.copyDirectory(fixture.resolve("store"), folder);
    List<Inventory.Item> items = new ArrayList<>();
    Inventory.forEach(new Store(folder, message -> {}), items::add);
    assertThat(items)
        .allMatch(item -> item.damage().isEmpty() && !item.outdated())
        .extracting(Inventory.Item::kind)
        .contains(Inventory.Kind.RUN, Inventory.Kind.PAST, Inventory.Kind.CHECKPOINT);

    Experiment stored = Experiment.fromFile(fixture.resolve(name + ".properties"));
    Experiment e =
        more == 0
            ? stored
            : stored.followedBy("later", more, phase -> phase.with(Keys.feedback.shift, 1));
    Lab lab = Fixtures.LAB.withEngine(engine);
    RunPlan plan = new RunPlan(lab.withStore(folder));
    assertThat(bits(plan.results(List.of(e), Lab.USUAL).get(0))).isEqualTo(bits(lab.run(e)));
    assertThat(plan.performed.get()).isEqualTo(toPerform);
  }
}
