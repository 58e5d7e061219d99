package twostage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.base.Hashes;
import twostage.internal.birds.Birds;
import twostage.internal.circuit.Circuits;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.world.Bird;
import twostage.internal.world.BirdPlan;
import twostage.internal.world.BirdState;
import twostage.internal.world.Booth;
import twostage.internal.world.Inputs;
import twostage.internal.world.run.Simulation;
import twostage.lab.Lab;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.SettingsFile;

/** What the engine's tests share. */
public final class Fixtures {
  public static final Path REFERENCE = Path.of("src/test/resources/reference");
  public static final Lab LAB = Lab.standard().withoutStore();

  private Fixtures() {}

  /**
   * Runs without a lab, which would refuse the extreme values that the engines must also agree on.
   */
  public static Result simulate(Experiment e, boolean plain, Recording recording) {
    Simulation simulation = new Simulation(Birds.schedule(e, new Inputs()), plain, recording, null);
    while (!simulation.isOver()) {
      simulation.performNext();
    }
    return simulation.finish();
  }

  public static List<String> cases(String kind) throws IOException {
    try (Stream<Path> folders = Files.list(REFERENCE.resolve(kind))) {
      return folders.map(f -> f.getFileName().toString()).sorted().toList();
    }
  }

  /** A plain CSV file's rows, read without the product's reader. */
  public static double[][] rows(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  public static double[] column(double[][] rows, int column) {
    return Stream.of(rows).mapToDouble(row -> row[column]).toArray();
  }

  /** The two agree to a share of the expected values' scale. */
  public static void assertClose(String what, double[] actual, double[] expected, double share) {
    assertThat(actual.length).as(what).isEqualTo(expected.length);
    double scale = DoubleStream.of(expected).map(Math::abs).max().orElse(0);
    double worst =
        IntStream.range(0, actual.length)
            .mapToDouble(k -> Math.abs(actual[k] - expected[k]))
            .max()
            .orElse(0);
    assertThat(worst).as(what).isLessThanOrEqualTo(share * scale);
  }

  /** Applies settings written as "key=value; key=value". */
  public static Experiment settings(String text) {
    Experiment e = Experiment.rateModel();
    for (String assignment : text.split(";", -1)) {
      e = SettingsFile.assign(e, assignment, Path.of(""), "");
    }
    return e;
  }

  public static CircuitSpec spec(Experiment e) {
    return Circuits.spec(e);
  }

  /** The plan of an experiment's first phase. */
  public static BirdPlan plan(String text) {
    return Birds.schedule(settings(text.replaceFirst("; $", "")), new Inputs())
        .stages()
        .get(0)
        .plan();
  }

  public static Bird hatch(BirdPlan plan, boolean plain) {
    return plan.hatch(new Booth(plan.world()), plain);
  }

  /** A bird's state after it has sung some renditions from another. */
  public static BirdState after(int renditions, Bird bird, BirdState from) {
    bird.restore(from);
    IntStream.range(0, renditions).forEach(k -> bird.perform(from.rendition() + k, 0));
    return bird.state(from.rendition() + renditions);
  }

  /** The same from its hatching. */
  public static BirdState after(int renditions, Bird bird) {
    IntStream.range(0, renditions).forEach(r -> bird.perform(r, 0));
    return bird.state(renditions);
  }

  /** A hash of every bit of a result. */
  public static String bits(Result result) {
    StringBuilder all =
        new StringBuilder(Hashes.of(result.errorValues()) + Hashes.of(result.synapseValues()));
    for (Signal signal : result.recording().selections().keySet()) {
      result.recorded(signal).forEach((r, m) -> all.append(r).append(Hashes.of(m.toArray())));
    }
    return Hashes.of(all.toString());
  }
}
