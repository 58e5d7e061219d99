package twostage.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static twostage.Fixtures.LAB;
import static twostage.Fixtures.REFERENCE;
import static twostage.Fixtures.assertClose;
import static twostage.Fixtures.column;
import static twostage.Fixtures.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;
import twostage.Fixtures;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.results.SweepResult;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Model;
import twostage.settings.SettingsFile;
import twostage.settings.Sweep;

/** Against the numbers of the authors' program; see reference/README.md. */
class ReferenceTest {
  static Stream<Arguments> exactCases() throws IOException {
    List<String> names = Fixtures.cases("exact");
    assertThat(names).hasSize(13);
    return names.stream()
        .flatMap(name -> Stream.of(Engine.values()).map(engine -> Arguments.of(name, engine)));
  }

  @ParameterizedTest
  @MethodSource("exactCases")
  void exactCase(String name, Engine engine) throws IOException {
    Path expected = REFERENCE.resolve("exact/" + name + "/expected");
    Experiment e = SettingsFile.read(expected.resolveSibling("settings.properties"));
    boolean spiking = e.model() == Model.SPIKING;
    Result result =
        LAB.withEngine(engine)
            .run(e, spiking ? Lab.USUAL.and(Recording.parse("tutor_rates spikes")) : Lab.USUAL);

    assertClose(
        "errors", result.errorValues(), column(rows(expected.resolve("errors.csv")), 1), 1e-8);
    assertSamples(result, Signal.OUTPUT, rows(expected.resolve("output.csv")));
    assertWeights(result, expected);
    if (spiking) {
      assertSamples(result, Signal.TUTOR_RATES, rows(expected.resolve("tutor_rates.csv")));
      Table spikes = result.table(Signal.STUDENT_SPIKES);
      for (int c = 0; c < 3; c++) {
        assertClose(
            "spikes",
            spikes.numberColumn(c).asDoubleArray(),
            column(rows(expected.resolve("student_spikes.csv")), c),
            1e-12);
      }
    }
  }

  static Stream<Arguments> protocols() throws IOException {
    assertThat(Fixtures.cases("protocols")).hasSize(6);
    return Fixtures.cases("protocols").stream()
        .flatMap(name -> Stream.of(Engine.values()).map(engine -> Arguments.of(name, engine)));
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void protocol(String name, Engine engine) throws IOException {
    Path expected = REFERENCE.resolve("protocols/" + name + "/expected");
    Experiment e = Experiment.fromFile(expected.resolveSibling("settings.properties"));
    Result result = LAB.withEngine(engine).run(e, Lab.USUAL.and(Signal.TUTOR_RATES));
    assertClose(
        "errors", result.errorValues(), column(rows(expected.resolve("errors.csv")), 1), 1e-8);
    assertWeights(result, expected);
    if (Files.exists(expected.resolve("window.csv"))) {
      assertClose(
          "window", result.windowMeans(), column(rows(expected.resolve("window.csv")), 1), 1e-8);
    }
    if (Files.exists(expected.resolve("tutor_rates.csv"))) {
      assertSamples(result, Signal.TUTOR_RATES, rows(expected.resolve("tutor_rates.csv")));
    }
    if (Files.exists(expected.resolve("probes.csv"))) {
      Table wanted = Table.read().csv(expected.resolve("probes.csv").toFile());
      Table probes = result.table(Signal.PROBES);
      assertThat(probes.columnNames()).isEqualTo(wanted.columnNames());
      assertThat(probes.stringColumn(0).asList()).isEqualTo(wanted.stringColumn(0).asList());
      for (int c = 1; c < 5; c++) {
        assertClose(
            "probes",
            probes.numberColumn(c).asDoubleArray(),
            wanted.numberColumn(c).asDoubleArray(),
            1e-8);
      }
    }
  }

  private static void assertWeights(Result result, Path expected) throws IOException {
    Matrix weights = result.matrix(Signal.WEIGHTS, Selection.LAST);
    double[] wanted = new double[weights.rows() * weights.columns()];
    for (double[] row : rows(expected.resolve("weights.csv"))) {
      wanted[((int) row[0]) * weights.columns() + (int) row[1]] = row[2];
    }
    assertClose("weights", weights.toArray(), wanted, 1e-8);
  }

  private static void assertSamples(Result result, Signal signal, double[][] rows) {
    Matrix actual = result.matrix(signal, Selection.LAST);
    double dt = result.experiment().number(Keys.dt);
    assertClose(
        signal.name(),
        Stream.of(rows)
            .flatMapToDouble(row -> DoubleStream.of(actual.row((int) Math.rint(row[0] / dt))))
            .toArray(),
        Stream.of(rows).flatMapToDouble(row -> DoubleStream.of(row).skip(1)).toArray(),
        1e-8);
  }

  static List<String> curves() throws IOException {
    return Fixtures.cases("curves");
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("curves")
  void lateErrorOverFourSeeds(String name) throws IOException {
    Path folder = REFERENCE.resolve("curves/" + name);
    double[] reference = column(rows(folder.resolve("errors.csv")), 1);
    double late =
        DoubleStream.of(reference)
            .skip(reference.length - reference.length / 10)
            .average()
            .orElseThrow();
    SweepResult runs =
        LAB.run(Sweep.of(SettingsFile.read(folder.resolve("settings.properties"))).seeds(4));
    double ours = runs.results().stream().mapToDouble(Result::lateError).average().orElseThrow();
    System.out.printf("%s: %.3f against %.3f%n", name, ours, late);
    assertThat(ours).isCloseTo(late, withinPercentage(15));
  }

  @ParameterizedTest
  @CsvSource({
    "rate, model=rate",
    "spiking, model=spiking",
    "five-channels, model=spiking; program.target=fiveChannels"
  })
  void builtInTarget(String file, String settings) throws IOException {
    double[] expected =
        Stream.of(rows(REFERENCE.resolve("targets/" + file + ".csv")))
            .flatMapToDouble(row -> DoubleStream.of(row).skip(1))
            .toArray();
    assertClose(
        file,
        Fixtures.spec(Fixtures.settings(settings)).world().program().target().toArray(),
        expected,
        1e-10);
  }
}
