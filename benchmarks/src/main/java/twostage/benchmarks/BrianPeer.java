package twostage.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.internal.checks.Setups;
import twostage.internal.fast.FastEngine;
import twostage.internal.io.Numbers;
import twostage.internal.model.Circuit;
import twostage.internal.numerics.Events;
import twostage.internal.setup.Inputs;
import twostage.internal.setup.Setup;
import twostage.results.Signal;
import twostage.settings.Experiment;

/**
 * The default spiking network's first rendition in Brian2, with our weights and input spikes.
 *
 * @param millis the time it takes there
 */
record BrianPeer(double millis, double rate, double ourRate, double weight, double ourWeight) {
  private static final String PYTHON =
      System.getenv().getOrDefault("BRIAN_PYTHON", "/usr/bin/python3");

  /** Nothing if Brian2 is not installed. */
  static Optional<BrianPeer> measure() throws IOException, InterruptedException {
    if (!Files.isExecutable(Path.of(PYTHON))
        || new ProcessBuilder(PYTHON, "-c", "import brian2")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor()
            != 0) {
      return Optional.empty();
    }
    Path folder = Files.createDirectories(Path.of("benchmarks/target/brian"));
    Setup setup = Setups.of(Experiment.spikingModel(), new Inputs());
    Circuit.Spiking circuit = (Circuit.Spiking) FastEngine.circuit(setup);
    Files.write(
        folder.resolve("weights.txt"),
        Stream.of(circuit.weights())
            .map(
                row ->
                    DoubleStream.of(row).mapToObj(Numbers::exact).collect(Collectors.joining(" ")))
            .toList());
    circuit.perform(0);
    write(folder.resolve("conductors.txt"), circuit.spikes(Signal.CONDUCTOR_SPIKES));
    write(folder.resolve("tutors.txt"), circuit.spikes(Signal.TUTOR_SPIKES));
    Process python =
        new ProcessBuilder(
                PYTHON,
                "benchmarks/src/main/resources/brian_peer.py",
                folder.toAbsolutePath().toString())
            .redirectError(folder.resolve("log.txt").toFile())
            .start();
    String printed = new String(python.getInputStream().readAllBytes(), UTF_8).strip();
    if (python.waitFor() != 0) {
      throw new IOException("Brian2 failed; see " + folder.resolve("log.txt"));
    }
    double[] theirs =
        Stream.of(printed.substring(printed.lastIndexOf('\n') + 1).split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    double ourRate =
        (double) circuit.spikes(Signal.STUDENT_SPIKES).size() / setup.layout().students();
    return Optional.of(
        new BrianPeer(
            theirs[0],
            theirs[1],
            ourRate,
            theirs[2],
            Stream.of(circuit.weights())
                .flatMapToDouble(DoubleStream::of)
                .average()
                .orElseThrow()));
  }

  private static void write(Path file, Events spikes) throws IOException {
    Files.write(
        file,
        IntStream.range(0, spikes.size())
            .mapToObj(k -> spikes.index(k) + " " + spikes.step(k))
            .toList());
  }

  boolean agrees() {
    return Math.abs(rate / ourRate - 1) < 0.02;
  }
}
