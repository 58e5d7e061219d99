package twostage.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.InputException;
import twostage.Product;
import twostage.figures.Panel;
import twostage.figures.Panels;
import twostage.figures.Study;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;

class ScriptHostTest {
  private static final Lab LAB = Lab.standard().withoutStore();

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Study load(String text) throws IOException {
    return new ScriptHost().load(write("s.exp.kts", text));
  }

  @Test
  void everySettingCanBeWritten() throws IOException {
    StringBuilder script = new StringBuilder("val e = spikingModel {\n");
    Map<Key<?>, Object> expected = Experiment.spikingModel().values();
    expected.forEach(
        (key, value) ->
            script
                .append(key)
                .append(" = ")
                .append(key.format(value).replace(' ', '.'))
                .append('\n'));
    assertThat(load(script + "}").experiment("e").values()).isEqualTo(expected);
  }

  @Test
  void aScriptOnlyDeclaresAndClaimsArePlanned() throws IOException {
    Study study =
        load(
            """
        val huge = spikingModel { renditions = 1_000_000; plasticity { alpha = 7; beta = alpha - 2 } }
        val unused = rateModel()
        val many = sweep(rateModel()) { vary(plasticity.alpha, 1..3); zip(tutor.gain, steps(0.1, 0.3, 0.1)); seeds = 2 }
        claim("later") { huge.lateError < many.runs.size }
        """);
    Session session = Session.in(LAB);
    study.plan(session);
    assertThat(session.planned()).hasSize(7);
    assertThat(session.simulated()).isZero();
    assertThat(study.experiment("huge").number(Keys.plasticity.beta)).isEqualTo(5);
  }

  @Test
  void wrongUnitsDoNotCompileAndSaySoEveryTime() throws IOException {
    Path script =
        write(
            "s.exp.kts",
            """
        val e = rateModel {
          tutor { tau = 80.Hz }
          tutor { tau = 80 }
          weights { mean = 3.ms }
          plasticity { alpha = 3.pA }
          plasticity { alhpa = 3 }
        }""");
    for (int time = 0; time < 2; time++) {
      assertThatThrownBy(() -> new ScriptHost().load(script))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(
              "s.exp.kts:2:",
              "s.exp.kts:3:",
              "as in 80.ms",
              "s.exp.kts:4:",
              "s.exp.kts:5:",
              "s.exp.kts:6:",
              "Did you mean 'alpha'?");
    }
  }

  @Test
  void importsAreFollowedAndAnyEditRecompiles() throws IOException {
    Path inner = write("lib/inner.exp.kts", "val count = 3\nval data = file(\"t.csv\")");
    write(
        "lib/outer.exp.kts",
        "@file:Import(\"inner.exp.kts\")\nval base = rateModel { renditions = count }\nfigure(\"theirs\") { panel { circuit() } }");
    Path script =
        write(
            "s.exp.kts",
            "@file:Import(\"lib/outer.exp.kts\", \"lib/inner.exp.kts\")\nval e = base.with { weights { initial = data } }");
    Set<Path> read = new HashSet<>();
    ScriptHost host = new ScriptHost(List.of(), read::add);
    host.load(script);
    FileTime compiled = newestCached();
    read.clear();
    Study cached = host.load(script);
    assertThat(newestCached()).isEqualTo(compiled);
    assertThat(cached.experiment("e").get(Keys.weights.initial))
        .isEqualTo(folder.resolve("lib/t.csv"));
    assertThat(cached.figures()).isEmpty();
    assertThat(read).hasSize(4);

    FileTime date = Files.getLastModifiedTime(inner);
    Files.setLastModifiedTime(
        Files.writeString(
            inner, "// é\r\nval count = 4\r\nval data = file(\"t.csv\")", StandardCharsets.UTF_16),
        date);
    assertThat(host.load(script).experiment("e").get(Keys.renditions)).isEqualTo(4);
    Files.writeString(inner, "val count = -4\nval data = file(\"t.csv\")");
    assertThatThrownBy(() -> host.load(script))
        .hasMessageContaining("outer.exp.kts:2: renditions is -4");
    Files.writeString(inner, "\nval count: Int = \"4\"\nval data = file(\"t.csv\")");
    assertThatThrownBy(() -> host.load(script)).hasMessageContaining("inner.exp.kts:2:");
  }

  private static FileTime newestCached() throws IOException {
    try (Stream<Path> files = Files.list(Product.home().resolve("scripts"))) {
      return FileTime.fromMillis(
          files.mapToLong(file -> file.toFile().lastModified()).max().orElseThrow());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      val alpha = 7; val e = rateModel { plasticity { alpha = alpha } } | s.exp.kts:2: inside its block, alpha is the setting plasticity.alpha
      val e = rateModel { dt = 30.ms }                                  | s.exp.kts:2: readout.tau = 25 ms must be above dt
      val x = listOf(1)[3]                                              | s.exp.kts:2: IndexOutOfBoundsException
      figure("f") { panel { heatmap(rateModel().seeds(2)) } }           | s.exp.kts:2: a heatmap needs a sweep that varies 2
      """)
  void mistakesHaveTheirLine(String line, String message) {
    assertThatThrownBy(() -> load("\n" + line).plan(Session.in(LAB)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static final String PLUG_INS =
      """
      val gain = 1.0
      val table = listOf(1.0, 2.0)
      fun bent(x: Double) = gain * x * table[0]
      val base = rateModel { renditions = 3 }
      val a = base.with { student { activation = nonlinearityOf { bent(it) } } }
      val b = base.with { tutor { rule = tutorOf { dt -> var x = 0.0; eachStep { d -> x += (d - x) * dt / 40; x } } } }
      val c = base.with { tutor { loss = lossOf { y, target -> (y - target).pow(2) / 2 } } }
      val d = base.with { plasticity { kernel = kernelOf { t -> exp(-t / 50) } } }
      val e = base.with { program { target = targetOf(100.ms) { _, t -> t } } }
      val f = base.with { student { activation = nonlinearityOf { it + 0 * Math.random() } } }
      val g = base.with { student { activation = nonlinearityOf { it + 0 * System.nanoTime() } } }
      val h = listOf(1.0, 2.0).map { k -> base.with { student { activation = nonlinearityOf { k * it } } } }
      val state = DoubleArray(1)
      val i = base.with { student { activation = nonlinearityOf { val own = DoubleArray(1); own[0] = it; own[0] + state[0] } } }
      val h1 = h[0]
      val h2 = h[1]
      figure("f") { panel { title = "old"; learningCurve(base) } }
      """;

  private List<String> ids(String script) throws IOException {
    Study study = load(script);
    Session session = Session.in(LAB);
    Stream.of("a", "b", "c", "d", "e", "f", "g", "h1", "h2", "i")
        .forEach(name -> session.plan(study.experiment(name), Recording.ERRORS));
    return session.planned().stream().map(run -> run.id().orElse("")).toList();
  }

  @Test
  void plugInsRunAndDoWhatTheBuiltInOnesDo() throws IOException {
    Study study = load(PLUG_INS);
    for (String name : List.of("a", "b", "c")) {
      assertThat(LAB.run(study.experiment(name)).errorValues())
          .containsExactly(LAB.run(study.experiment("base")).errorValues(), within(1e-7));
    }
  }

  @Test
  void aPlugInsKeyFollowsItsCodeAndValuesAndNothingElse() throws IOException {
    List<String> before = ids(PLUG_INS);
    assertThat(before.stream().map(String::isEmpty))
        .containsExactly(false, false, false, false, false, true, true, false, false, true);
    assertThat(before.get(7)).isNotEqualTo(before.get(8));
    assertThat(
            ids(
                "// A comment.\n\n"
                    + PLUG_INS.replace("\"old\";", "\"new\"; colours = listOf(\"#000000\");")))
        .isEqualTo(before);
    List<String> edited =
        ids(
            PLUG_INS
                .replace("gain = 1.0", "gain = 1.5")
                .replace("/ 40", "/ 41")
                .replace("pow(2)", "pow(4)")
                .replace("/ 50", "/ 51")
                .replace("t -> t }", "t -> -t }"));
    assertThat(IntStream.range(0, 5)).noneMatch(k -> edited.get(k).equals(before.get(k)));
    assertThat(ids(PLUG_INS.replace("table = listOf(1.0", "table = listOf(3.0")).get(0))
        .isNotEqualTo(before.get(0));
    assertThat(ids(PLUG_INS.replace("gain * x", "gain / x")).get(0)).isNotEqualTo(before.get(0));
  }

  @Test
  void aPanelsOptionsAreThoseOfJavaInAnyOrder() throws IOException {
    Study study =
        load(
            """
            val e = rateModel { renditions = 3 }
            figure("f") { panel {
              title = "old"; title = title + "er"; range = 1..30; xLabel = "x"; yLabel = "y"
              learningCurve(e)
              logScale = true; logX = true; xRange = 1..2; colours = listOf("#112233")
            } }""");
    Panel same =
        Panels.learningCurve(study.experiment("e"))
            .title("older")
            .range(1, 30)
            .xLabel("x")
            .yLabel("y")
            .logScale(true)
            .logX(true)
            .xRange(1, 2)
            .colours("#112233");
    assertThat(study.figure("f").draw(LAB).svg()).isEqualTo(same.figure("f").draw(LAB).svg());
  }

  @Test
  void aProtocolIsThatOfItsSettingsFile() throws IOException {
    Study study =
        load(
            """
            val training = spikingModel { tutor.rule = reinforcement; window.from = 200.ms; window { to = 210.ms } }
                .then("noise", renditions = 10) { noise { penalty = 50; escape = down }; tutor.gain = tutor.gain * 2 }
                .then("recovery", 20) { noise.penalty = 0; noise.threshold = running }
                .probed("tutor silenced", every = 5, repeats = 3) { tutor { state = silent } }
            val delays = sweep(training) { vary(noise.delay.during("noise"), listOf(0.ms, 50.ms)); vary(student.lesioned.inProbe("tutor silenced"), listOf(0.5)) }
            """);
    String file =
        "model=spiking;tutor.rule=reinforcement;window.from=200 ms;window.to=210 ms;phase.2.name=noise;phase.2.renditions=10;phase.2.noise.penalty=50;phase.2.noise.escape=down;phase.2.tutor.gain=1;"
            + "phase.3.name=recovery;phase.3.renditions=20;phase.3.noise.penalty=0;phase.3.noise.threshold=running;probe.tutor silenced.every=5;probe.tutor silenced.repeats=3;probe.tutor silenced.tutor.state=silent";
    Experiment same = Experiment.fromFile(write("s", file.replace(';', '\n')));
    assertThat(study.experiment("training")).isEqualTo(same);
    assertThat(study.sweep("delays").experiments().get(1))
        .isEqualTo(
            same.with("phase.2.noise.delay", "50 ms")
                .with("probe.tutor silenced.student.lesioned", "0.5"));
    assertThatThrownBy(() -> load("val e = rateModel().then(\"b\", 2) {\n seed = 2 }"))
        .hasMessageContaining("s.exp.kts:2: phase.2.seed: a phase cannot");
  }

  @Test
  void aValueThatASettingHidesIsRefused() throws IOException {
    write("own.exp.kts", "val spread = 0.1");
    for (String first : List.of("val spread = 0.1", "@file:Import(\"own.exp.kts\")")) {
      assertThatThrownBy(
              () -> load(first + "\nval e = spikingModel { student { spread = 2 * spread } }"))
          .hasMessageContaining(
              "s.exp.kts:2: inside its block, spread is the setting student.spread");
    }
  }

  @Test
  void whatAnImportImportsIsKnownToo() throws IOException {
    write("lib/inner.exp.kts", "val count = 3");
    write(
        "lib/outer.exp.kts",
        "// @file:Import(\"gone.exp.kts\")\n@file:Import(\"inner.exp.kts\")\nval more = 20");
    assertThat(
            load("@file:Import(\"lib/outer.exp.kts\")\nval e = rateModel { renditions = count + more }")
                .experiment("e")
                .totalRenditions())
        .isEqualTo(23);
  }
}
