package twostage.speed;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import twostage.base.Memory;
import twostage.world.BirdPlan;
import twostage.world.Booth;

/** Runs the benchmarks, and prints what they measured. */
public final class Report {
  private Report() {}

  /**
   * Takes ratios, learners, fits, measure, paper with a number of rounds, explorer, or a pattern of
   * cases. Without any, all are run.
   */
  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    System.out.printf(
        "Java %s, %d cores%n", Runtime.version(), Runtime.getRuntime().availableProcessors());
    for (String part :
        args.length == 0
            ? List.of("", "ratios", "learners", "fits", "measure", "explorer", "paper")
            : List.of(args[0])) {
      switch (part) {
        case "ratios" -> SideBySide.renditions();
        case "paper" -> SideBySide.paper(args.length > 1 ? Integer.parseInt(args[1]) : 3);
        case "learners" -> LearnerRatios.measure();
        case "fits" -> FitTimes.measure();
        case "measure" -> MeasureTimes.measure();
        case "explorer" -> ExplorerTimes.measure();
        default -> cases(Pattern.compile(part, Pattern.CASE_INSENSITIVE));
      }
    }
  }

  private static void cases(Pattern chosen) throws RunnerException {
    System.out.printf("%-28s %12s %10s%n", "case", "us/rendition", "memory");
    for (Case c : Case.values()) {
      if (chosen.matcher(c.name()).find()) {
        System.out.printf(
            "%-28s %12.1f %10s%n",
            c.name().toLowerCase(Locale.ROOT), time(c), Memory.size(memory(c)));
      }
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
    BirdPlan plan = c.plan();
    c.hatch(plan, new Booth(plan.world()));
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    c.hatch(plan, new Booth(plan.world()));
    return thread.getCurrentThreadAllocatedBytes() - before;
  }
}
