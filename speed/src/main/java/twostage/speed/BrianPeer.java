package twostage.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.base.Numbers;
import twostage.circuit.Circuits;
import twostage.circuit.fast.FastEngine;
import twostage.circuit.spec.Circuit;
import twostage.circuit.spec.CircuitSpec;
import twostage.internal.numerics.Events;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.world.Booth;

/** The default spiking network's first rendition in Brian2, with our weights and input spikes. */
final class BrianPeer {
  private static final String PYTHON =
      System.getenv().getOrDefault("BRIAN_PYTHON", "/usr/bin/python3");

  private BrianPeer() {}

  /** It answers with the ms that a rendition takes. Null if Brian2 is not installed. */
  static @Nullable Peer start() throws IOException, InterruptedException {
    if (!Files.isExecutable(Path.of(PYTHON))
        || new ProcessBuilder(PYTHON, "-c", "import brian2")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor()
            != 0) {
      System.out.println(
          "Brian2 is not installed (Debian: python3-brian; elsewhere set BRIAN_PYTHON), so there are no ratios to it.");
      return null;
    }
    Path folder = Files.createDirectories(Path.of("speed/target/brian"));
    CircuitSpec spec = Circuits.spec(Experiment.spikingModel());
    Circuit.Spiking circuit = (Circuit.Spiking) FastEngine.circuit(spec, new Booth(spec.world()));
    Files.write(
        folder.resolve("weights.txt"),
        Stream.of(circuit.weights())
            .map(
                row ->
                    DoubleStream.of(row).mapToObj(Numbers::exact).collect(Collectors.joining(" ")))
            .toList());
    circuit.perform(0, 0);
    write(folder.resolve("conductors.txt"), circuit.spikes(Signal.CONDUCTOR_SPIKES));
    write(folder.resolve("tutors.txt"), circuit.spikes(Signal.TUTOR_SPIKES));
    Peer python =
        Peer.start(
            List.of(
                PYTHON,
                "-W",
                "ignore",
                "speed/src/main/resources/brian_peer.py",
                folder.toAbsolutePath().toString()));
    double[] theirs = python.ask("");
    double rate = (double) circuit.spikes(Signal.STUDENT_SPIKES).size() / spec.layout().students();
    System.out.printf(
        "Brian2's students fire at %.2f Hz (ours %.2f), and end with a mean weight of %.4f pA (ours %.4f)%n",
        theirs[1],
        rate,
        theirs[2],
        Stream.of(circuit.weights()).flatMapToDouble(DoubleStream::of).average().orElseThrow());
    if (Math.abs(theirs[1] / rate - 1) >= 0.02) {
      python.close();
      throw new IllegalStateException(
          "Brian2's firing rate is not within 2 percent of ours, so it is no fair peer");
    }
    return python;
  }

  private static void write(Path file, Events spikes) throws IOException {
    Files.write(
        file,
        IntStream.range(0, spikes.size())
            .mapToObj(k -> spikes.index(k) + " " + spikes.step(k))
            .toList());
  }
}
