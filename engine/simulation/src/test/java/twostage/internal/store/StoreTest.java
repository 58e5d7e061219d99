package twostage.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static twostage.Fixtures.bits;
import static twostage.Fixtures.settings;
import static twostage.settings.Units.ms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twostage.Fixtures;
import twostage.InputException;
import twostage.lab.Engine;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Model;
import twostage.settings.Sweep;
import twostage.settings.Target;

class StoreTest {
  private static final Experiment SMALL = settings("renditions=3");
  private static final Path FIXTURE = Path.of("src/test/resources/store-format-1");

  @TempDir Path root;
  @TempDir Path elsewhere;
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  private Lab lab() {
    return Lab.standard()
        .withStore(root)
        .withProgress(
            new Progress() {
              @Override
              public void warn(String message) {
                warnings.add(message);
              }
            });
  }

  private static int simulated(Lab lab, Experiment e, Recording recording) {
    Session session = Session.in(lab);
    session.result(e, recording);
    return session.simulated();
  }

  private int simulated(Experiment e) {
    return simulated(lab(), e, Lab.USUAL);
  }

  private static List<Inventory.Item> items(Path folder) {
    List<Inventory.Item> items = new ArrayList<>();
    Inventory.forEach(new Store(folder, message -> {}), items::add);
    return items;
  }

  @Test
  void theDefaultSongIsOneRunUnderBothItsNames() {
    for (Experiment e : List.of(SMALL, settings("model=spiking; renditions=3"))) {
      assertThat(simulated(e)).isOne();
      for (Target song : List.of(Target.SMOOTH_RATE, Target.SMOOTH_SPIKING)) {
        Experiment named = e.with(Keys.program.target, song);
        boolean isDefault = (song == Target.SMOOTH_RATE) == (e.model() == Model.RATE);
        assertThat(simulated(named)).isEqualTo(isDefault ? 0 : 1);
        assertThat(bits(lab().run(named))).isEqualTo(bits(Fixtures.LAB.run(named)));
      }
    }
  }

  @Test
  void aStoredResultIsWholeAndServesNarrowerRequests() {
    Experiment e = settings("model=spiking; renditions=3");
    Recording wide = Recording.parse("spikes tutor_rates:0:1,5 synapses output weights");
    String first = bits(lab().run(e, wide));
    assertThat(simulated(lab(), e, wide) + simulated(lab(), e, Recording.parse("tutor_rates:0:5")))
        .isZero();
    assertThat(bits(lab().run(e, wide))).isEqualTo(first);
    assertThat(simulated(lab(), e, Recording.parse("tutor_rates:0:6"))).isOne();
    assertThat(simulated(lab().fresh(), e, wide)).isOne();
    assertThat(simulated(lab().withEngine(Engine.PLAIN), e, Recording.ERRORS)).isOne();
  }

  @Test
  void aWiderSweepRunsOnlyItsNewCells() {
    lab().run(Sweep.of(SMALL).vary(Keys.plasticity.alpha, 0, 1));
    Session session = Session.in(lab());
    session.results(Sweep.of(SMALL).vary(Keys.plasticity.alpha, 0, 1, 2), Recording.ERRORS);
    assertThat(session.simulated()).isOne();
  }

  @Test
  void filesCountByTheirContents() throws IOException {
    Path a = Files.writeString(elsewhere.resolve("a.csv"), "time_ms,y\n0,1\n50,2\n");
    Path b = Files.copy(a, elsewhere.resolve("b.csv"));
    assertThat(simulated(SMALL.with(Keys.program.target, Target.of(a)))).isOne();
    assertThat(simulated(SMALL.with(Keys.program.target, Target.of(b)))).isZero();
    FileTime date = Files.getLastModifiedTime(a);
    Files.setLastModifiedTime(Files.writeString(a, "time_ms,y\n0,1\n50,3\n"), date);
    assertThat(simulated(SMALL.with(Keys.program.target, Target.of(a)))).isOne();
  }

  @Test
  void sampledPlugInsCountByTheirValuesAndUnknownCodeIsComputedAgain() {
    DoubleFunction<Experiment> level =
        y -> SMALL.with(Keys.program.target, Target.of(ms(50), 1, (a, t) -> y));
    assertThat(Stream.of(level.apply(1), level.apply(1), level.apply(2)).map(this::simulated))
        .containsExactly(1, 0, 1);
    Experiment lambda = SMALL.with(Keys.student.activation, x -> x / 2);
    assertThat(simulated(lambda) + simulated(lambda)).isEqualTo(2);
  }

  @Test
  void damageToAnyFileIsReportedAndMended() throws IOException {
    String whole = bits(lab().run(SMALL));
    Path entry = items(root).get(0).path();
    for (Path file : Store.list(entry, CheckedFiles.NAME)) {
      byte[] bytes = Files.readAllBytes(file);
      byte[] flipped = bytes.clone();
      flipped[bytes.length / 2] ^= 1;
      for (byte[] harmed : List.of(flipped, Arrays.copyOf(bytes, bytes.length / 2), new byte[0])) {
        warnings.clear();
        Files.write(file, harmed);
        assertThat(items(root).get(0).damage()).isNotEmpty();
        assertThat(bits(lab().run(SMALL))).isEqualTo(whole);
        assertThat(warnings).singleElement().asString().contains("damaged");
        assertThat(items(root)).singleElement().extracting(Inventory.Item::damage).isEqualTo("");
      }
    }
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    Files.writeString(root.resolve("twostage-store.properties"), "format = 2\n");
    assertThatThrownBy(() -> lab().run(SMALL))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has format 2");
  }

  @Test
  void aStoreThatCannotBeWrittenIsRefusedBeforeTheWork() throws IOException {
    Lab blocked =
        Lab.standard().withStore(Files.createFile(elsewhere.resolve("file")).resolve("store"));
    assertThatThrownBy(() -> blocked.run(settings("model=spiking; renditions=1000000")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot write in");
  }

  @Test
  void removingTouchesOnlyTheStoresOwnFiles() throws IOException {
    lab().run(SMALL);
    Path entry = items(root).get(0).path();
    Path outside =
        Files.writeString(
            Files.createDirectories(elsewhere.resolve("0".repeat(32) + "/" + "0".repeat(12)))
                .resolve("errors.csv"),
            "mine");
    Files.createSymbolicLink(root.resolve("runs/00"), elsewhere);
    List<Path> foreign =
        List.of(
            outside,
            Files.writeString(entry.resolve("notes.txt"), "mine"),
            Files.writeString(root.resolve("drafts/plan.txt"), "mine"));
    items(root).forEach(Inventory::remove);
    assertThat(items(root)).isEmpty();
    assertThat(foreign).allMatch(Files::exists);
  }

  /**
   * The fixture was written by version 1.0.0. Every later release must open it; never rewrite it.
   */
  @Test
  void aStoreOfFormat1Opens() {
    assertThat(items(FIXTURE)).hasSize(2).allMatch(item -> item.damage().isEmpty());
    Experiment spiking =
        settings("model=spiking; renditions=2; dt=2 ms; conductor.count=4; student.perChannel=1");
    Recording recording = Lab.USUAL.and(Recording.parse("tutor_spikes synapses"));
    for (Inventory.Item item : items(FIXTURE)) {
      Experiment e =
          item.settings().contains("spiking")
              ? spiking
              : settings("renditions=2; dt=10 ms; conductor.count=4");
      Recording kept = e.model() == Model.SPIKING ? recording : Lab.USUAL;
      Result stored =
          new Store(FIXTURE, warnings::add)
              .load(new RunKey(item.id(), "fast"), Fixtures.spec(e).world(), kept)
              .orElseThrow();
      assertThat(stored.matrix(Signal.WEIGHTS, 1).rows()).isEqualTo(4);
      if (!item.outdated()) {
        assertThat(RunKey.of(Fixtures.spec(e).world(), "fast").orElseThrow().id())
            .isEqualTo(item.id());
        assertThat(bits(stored)).isEqualTo(bits(Fixtures.LAB.run(e, kept)));
      }
    }
  }
}
