package twostage.cli.slurm;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twostage.InputException;

/**
 * How runs are sent to a cluster. Each value is checked, since it becomes a line of a batch script.
 */
public final class SlurmOptions {
  private static final Pattern TIME =
      Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,6})(?::(\\d{1,2}))?(?::(\\d{1,2}))?");
  private static final Pattern MEMORY = Pattern.compile("(?i)([1-9]\\d{0,8})([KMGT]?)B?");

  @Option(
      names = "--slurm",
      description =
          "Submit the runs and fits that are not stored as a job array, and a job that then draws. While those are queued, say how far they are.")
  public boolean submit;

  @Option(
      names = "--dry-run",
      description = "With --slurm: print the batch scripts and submit nothing.")
  boolean dryRun;

  @Option(names = "--partition", paramLabel = "NAME", description = "With --slurm: the partition.")
  @Nullable String partition;

  @Option(
      names = "--account",
      paramLabel = "NAME",
      description = "With --slurm: the account to charge.")
  @Nullable String account;

  @Option(
      names = "--time",
      paramLabel = "LIMIT",
      description = "With --slurm: each job's time limit, as in 30 or 2:00:00.")
  @Nullable String time;

  @Option(
      names = {"--mem", "--memory"},
      paramLabel = "SIZE",
      description = "With --slurm: each job's memory, as in 2G.")
  @Nullable String memory;

  @Option(
      names = "--max-tasks",
      paramLabel = "N",
      description = "With --slurm: the most tasks that run at once.")
  @Nullable Integer mostAtOnce;

  @Option(
      names = "--runs-per-task",
      paramLabel = "N",
      description = "With --slurm: how many runs a task gets. Default: by their length.")
  @Nullable Integer runsPerTask;

  @Option(
      names = "--only-stored",
      description =
          "Simulate none of the planned runs and fits: if any is not stored, name it and write nothing.")
  boolean onlyStored;

  /** With {@link #folder}, what a job of an array is told to do. */
  @Option(names = "--task", hidden = true)
  @Nullable Integer task;

  @Option(names = "--folder", hidden = true)
  Path folder = Path.of("");

  public void check() {
    if (!submit
        && (dryRun
            || Stream.of(partition, account, time, memory, mostAtOnce, runsPerTask)
                .anyMatch(Objects::nonNull))) {
      throw new InputException(
          "--dry-run, --partition, --account, --time, --mem, --max-tasks and --runs-per-task go with --slurm; add it");
    }
    require("--partition", partition, "[\\w.,+@-]+", "a name of letters, digits and . _ -");
    require("--account", account, "[\\w.+@-]+", "a name of letters, digits and . _ -");
    require(
        "--time",
        time,
        TIME.pattern() + "|(?i:unlimited|infinite)",
        "minutes, hours:minutes:seconds, days-hours or UNLIMITED");
    require(
        "--mem",
        memory,
        MEMORY.pattern() + "|0[KMGT]?",
        "a size such as 2G or 1500M, or 0 for all of a node's");
    require("--max-tasks", mostAtOnce, "[1-9]\\d*", "1 or more");
    require("--runs-per-task", runsPerTask, "[1-9]\\d*", "1 or more");
  }

  private static void require(String flag, @Nullable Object value, String form, String wanted) {
    if (value != null && !value.toString().matches(form)) {
      throw new InputException(flag + " is '" + value + "'; give " + wanted);
    }
  }

  /** The sbatch options that both jobs get. */
  List<String> directives() {
    return Stream.of(
            Optional.ofNullable(partition).map(v -> "--partition=" + v),
            Optional.ofNullable(account).map(v -> "--account=" + v),
            Optional.ofNullable(time).map(v -> "--time=" + v),
            Optional.ofNullable(memory).map(v -> "--mem=" + v))
        .flatMap(Optional::stream)
        .toList();
  }

  /** The time limit in seconds, read as sbatch does; infinite if there is none. */
  double seconds() {
    Matcher parts = TIME.matcher(Objects.requireNonNullElse(time, ""));
    if (!parts.matches()) {
      return Double.POSITIVE_INFINITY;
    }
    IntToDoubleFunction part = k -> parts.group(k) == null ? 0 : Integer.parseInt(parts.group(k));
    // Without days, one or two numbers start at minutes.
    double first = parts.group(1) != null || parts.group(4) != null ? 3600 : 60;
    double seconds =
        86_400 * part.applyAsDouble(1)
            + first * (part.applyAsDouble(2) + part.applyAsDouble(3) / 60)
            + part.applyAsDouble(4);
    return seconds == 0 ? Double.POSITIVE_INFINITY : seconds;
  }

  /** The heap that leaves the JVM's other needs room in the job's memory. */
  Optional<String> heapOption() {
    Matcher parts = MEMORY.matcher(Objects.requireNonNullElse(memory, ""));
    if (!parts.matches()) {
      return Optional.empty();
    }
    double megabytes =
        Math.scalb(
            Double.parseDouble(parts.group(1)),
            parts.group(2).isEmpty()
                ? 0
                : 10 * ("KMGT".indexOf(parts.group(2).toUpperCase(Locale.ROOT)) - 1));
    return Optional.of("-Xmx" + Math.max(64, (long) (0.7 * megabytes)) + "m");
  }
}
