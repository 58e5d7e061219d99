package twostage.cli.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.TextFile;
import twostage.internal.work.CommandFailure;

/** Slurm's own commands. */
final class Slurm {
  /** Slurm's default, for a dry run away from the cluster. */
  private static final int USUAL_ARRAY_SIZE = 1001;

  private static final Pattern IN_THE_WAY =
      Pattern.compile("(SQUEUE|SCANCEL|SCONTROL)_.*|SBATCH_(ARRAY_INX|WAIT|ERROR|INPUT|DEBUG)");

  private Slurm() {}

  /**
   * The most tasks in one array: MaxArraySize, or the scheduler's max_array_tasks if that is lower.
   */
  static int largestArray(boolean dryRun) {
    try {
      return Pattern.compile("(?m)(?:^MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d+)")
          .matcher(call(Path.of(""), "scontrol", "show", "config"))
          .results()
          .mapToInt(found -> Integer.parseInt(found.group(1)))
          .min()
          .orElse(USUAL_ARRAY_SIZE);
    } catch (InputException | CommandFailure e) {
      if (dryRun) {
        return USUAL_ARRAY_SIZE;
      }
      throw e;
    }
  }

  /** Submits a script from its own folder, to start when other jobs have ended in any way. */
  static String submit(Path script, List<String> after) {
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
    if (!after.isEmpty()) {
      command.add("--dependency=afterany:" + String.join(":", after));
    }
    // SBATCH_* variables beat a script's directives, and the command line beats both.
    List<String> directives =
        Pattern.compile("(?m)^#SBATCH (.*)")
            .matcher(TextFile.read(script))
            .results()
            .map(found -> found.group(1))
            .toList();
    // Slurm expands % in the whole path of a log, its folder included.
    String folder = script.resolveSibling("").toString().replace("%", "%%");
    directives.forEach(
        directive -> command.add(directive.replace("--output=", "--output=" + folder + "/")));
    command.add(script.getFileName().toString());
    String answer = call(script.resolveSibling(""), command.toArray(String[]::new));
    return answer
        .lines()
        .filter(line -> line.matches("\\d+(;.*)?"))
        .map(line -> line.split(";", 2)[0])
        .findFirst()
        .orElseThrow(() -> new CommandFailure("sbatch gave no job number: " + answer));
  }

  /** For each of the user's queued or running jobs, how many of its tasks are. */
  static Map<String, Long> active() {
    return call(
            Path.of(""),
            "squeue",
            "--noheader",
            "--all",
            "--array",
            "--user=" + System.getProperty("user.name"),
            "--states=PENDING,RUNNING,SUSPENDED,CONFIGURING",
            "--format=%F")
        .lines()
        .collect(Collectors.groupingBy(String::strip, Collectors.counting()));
  }

  static void cancel(List<String> jobs) {
    if (!jobs.isEmpty()) {
      call(
          Path.of(""),
          Stream.concat(Stream.of("scancel", "--quiet"), jobs.stream()).toArray(String[]::new));
    }
  }

  /**
   * Takes out the variables that would change what we ask for. The rest, such as SBATCH_ACCOUNT
   * without --account, are the user's defaults and still hold.
   */
  static void clean(Map<String, String> environment, List<String> command) {
    // Jobs must be looked for where they were sent.
    Optional.ofNullable(environment.remove("SBATCH_CLUSTERS"))
        .ifPresent(clusters -> environment.put("SLURM_CLUSTERS", clusters));
    boolean ownMemory = command.stream().anyMatch(word -> word.startsWith("--mem="));
    environment
        .keySet()
        .removeIf(
            name ->
                IN_THE_WAY.matcher(name).matches()
                    || (ownMemory && name.startsWith("SBATCH_MEM_PER_")));
  }

  private static String call(Path folder, String... command) {
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toAbsolutePath().toFile())
              .redirectErrorStream(true);
      clean(builder.environment(), List.of(command));
      Process process = builder.start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
      if (process.onExit().join().exitValue() != 0) {
        throw new CommandFailure(command[0] + " failed: " + output);
      }
      return output;
    } catch (IOException e) {
      throw new InputException(
          "--slurm needs Slurm's "
              + command[0]
              + " on the PATH. Run this on the cluster's login node, or add --dry-run to see the batch scripts.",
          e);
    }
  }
}
