package twostage.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import twostage.internal.checks.Setups;
import twostage.internal.io.Memory;
import twostage.internal.setup.Inputs;
import twostage.internal.setup.Setup;
import twostage.lab.Lab;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Sweep;

/** Runs the benchmarks and Brian2 on one machine in one go, and prints the ratios. */
public final class Report {
  private static final Lab LAB = Lab.standard().withoutStore();

  private Report() {}

  /** With an argument, times only the cases that it matches. */
  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    Pattern chosen = Pattern.compile(args.length > 0 ? args[0] : "", Pattern.CASE_INSENSITIVE);
    Map<Case, Double> micros = new EnumMap<>(Case.class);
    System.out.printf(
        "Java %s, %d cores%n%-28s %12s %10s%n",
        Runtime.version(), LAB.threads(), "case", "us/rendition", "memory");
    for (Case c : Case.values()) {
      if (chosen.matcher(c.name()).find()) {
        micros.put(c, time(c));
        System.out.printf(
            "%-28s %12.1f %10s%n",
            c.name().toLowerCase(Locale.ROOT), micros.get(c), Memory.size(memory(c)));
      }
    }
    if (args.length == 0) {
      compare(c -> micros.getOrDefault(c, Double.NaN));
      wholeRuns();
    }
  }

  /** The median of the iterations of two JVMs, since a shared machine only ever adds time. */
  private static double time(Case c) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(RenditionBenchmark.class.getName())
        .param("which", c.name())
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MICROSECONDS)
        .forks(2)
        .warmupIterations(3)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(4)
        .measurementTime(TimeValue.milliseconds(750))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
    return new Runner(options.build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }

  /** What building the circuit allocates; renditions add nothing. */
  private static long memory(Case c) {
    Setup setup = Setups.of(c.experiment(), new Inputs());
    c.circuit(setup);
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    c.circuit(setup);
    return thread.getCurrentThreadAllocatedBytes() - before;
  }

  private static void compare(ToDoubleFunction<Case> micros)
      throws IOException, InterruptedException {
    System.out.printf(
        "%nreinforcement / error tutor: %.2f%n",
        micros.applyAsDouble(Case.SPIKING_REINFORCEMENT) / micros.applyAsDouble(Case.SPIKING));
    Map.of(
            Case.SPIKING_PROTOCOL,
            Case.SPIKING,
            Case.SPIKING_NOISE,
            Case.SPIKING_REINFORCEMENT,
            Case.RATE_PROTOCOL,
            Case.RATE)
        .forEach(
            (with, without) ->
                System.out.printf(
                    "%s / %s: %.2f%n",
                    with, without, micros.applyAsDouble(with) / micros.applyAsDouble(without)));
    Optional<BrianPeer> found = BrianPeer.measure();
    if (found.isEmpty()) {
      System.out.println(
          "Brian2 is not installed (Debian: python3-brian; elsewhere set BRIAN_PYTHON), so there are no ratios to it.");
      return;
    }
    BrianPeer brian = found.get();
    System.out.printf(
        "Brian2: %.1f ms a rendition; students at %.2f Hz (ours %.2f), mean weight %.4f pA (ours %.4f)%n",
        brian.millis(), brian.rate(), brian.ourRate(), brian.weight(), brian.ourWeight());
    if (!brian.agrees()) {
      throw new IllegalStateException(
          "Brian2's firing rate is not within 2 percent of ours, so it is no fair peer");
    }
    System.out.printf(
        "Brian2 / spiking: %.0f%n", 1000 * brian.millis() / micros.applyAsDouble(Case.SPIKING));
    System.out.printf(
        "Brian2 / rate: %.0f%n", 1000 * brian.millis() / micros.applyAsDouble(Case.RATE));
  }

  private static void wholeRuns() {
    Sweep sweep = Sweep.of(Experiment.spikingModel()).vary(Keys.plasticity.alpha, 1, 7).seeds(4);
    seconds(() -> LAB.run(sweep));
    System.out.printf(
        "sweep, one thread / two: %.2f%n",
        seconds(() -> LAB.withThreads(1).run(sweep))
            / seconds(() -> LAB.withThreads(2).run(sweep)));
    for (Case c : List.of(Case.SPIKING, Case.RATE)) {
      int few = c == Case.RATE ? 10_000 : 250;
      System.out.printf(
          "%s, %d renditions / %d: %.1f%n",
          c.name().toLowerCase(Locale.ROOT),
          10 * few,
          few,
          seconds(() -> LAB.run(c.experiment().with(Keys.renditions, 10L * few)))
              / seconds(() -> LAB.run(c.experiment().with(Keys.renditions, few))));
    }
  }

  /** The median of three. */
  private static double seconds(Runnable work) {
    return IntStream.range(0, 3)
        .mapToDouble(
            k -> {
              long start = System.nanoTime();
              work.run();
              return (double) (System.nanoTime() - start) / 1e9;
            })
        .sorted()
        .toArray()[1];
  }
}
