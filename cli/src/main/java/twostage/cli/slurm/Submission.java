package twostage.cli.slurm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Hashes;
import twostage.base.OutputFiles;
import twostage.base.TextFile;
import twostage.cli.options.LabOptions;
import twostage.cli.terminal.Installation;
import twostage.internal.work.CommandFailure;
import twostage.lab.Run;

/** Sends what is not stored to Slurm as job arrays, and the drawing after them. */
final class Submission {
  /** A batch script. It starts once those of earlier waves have ended. */
  private record Script(String name, String text, int wave) {}

  private final List<String> command;
  private final LabOptions lab;
  private final Path out;
  private final SlurmOptions options;
  private final Missing missing;

  /** Holds the job numbers of this command's last submission: its arrays, then its drawing. */
  private final Path jobsFile;

  Submission(
      SlurmOptions options, List<String> command, LabOptions lab, Path out, Missing missing) {
    this.options = options;
    this.command = command;
    this.lab = lab;
    this.out = out;
    this.missing = missing;
    jobsFile =
        out.toAbsolutePath()
            .resolve("slurm")
            .resolve(Hashes.of(arguments().toString()).substring(0, 12) + ".jobs");
  }

  private List<String> arguments() {
    return Stream.concat(command.stream(), lab.asArguments().stream()).toList();
  }

  /**
   * Returns false if there is nothing to submit or wait for, so that the drawing can be done here.
   */
  boolean submit() {
    for (Run run : missing.runs()) {
      if (run.id().isEmpty()) {
        throw new InputException(
            "a cluster hands results over through the store, which cannot identify the plug-in code of: "
                + run.experiment()
                + ". Let that code use only its arguments, constants and arithmetic.");
      }
    }
    if (jobsFile.toString().contains("\\")) {
      throw new InputException(
          "--out "
              + out
              + ": Slurm cannot write logs to a path with a backslash; choose another folder");
    }
    if (!options.dryRun && isUnderWay()) {
      return true;
    }
    if (missing.count() == 0) {
      System.err.println("Every run is stored, so there is nothing to submit.");
      return options.dryRun;
    }
    // Under --fresh no task would look for a stored past.
    List<List<Run>> runs = lab.fresh ? List.of(missing.runs()) : Packing.waves(missing.runs());
    SortedMap<Integer, List<TaskFile>> byWave = new TreeMap<>();
    IntStream.range(0, runs.size())
        .forEach(
            wave ->
                Packing.tasks(runs.get(wave), options)
                    .forEach(
                        some ->
                            byWave
                                .computeIfAbsent(wave, any -> new ArrayList<>())
                                .add(TaskFile.of(some))));
    missing
        .pieces()
        .forEach(
            piece ->
                byWave
                    .computeIfAbsent(piece.wave(), any -> new ArrayList<>())
                    .add(TaskFile.of(piece)));
    Collection<List<TaskFile>> waves = byWave.values();
    List<TaskFile> tasks = waves.stream().flatMap(List::stream).toList();
    Path folder =
        jobsFile.resolveSibling(
            Instant.now().toString().replaceAll("[-:]|\\..*", "")
                + "-"
                + ProcessHandle.current().pid());
    List<Script> scripts = scripts(waves.stream().map(List::size).toList(), folder);
    if (options.dryRun) {
      scripts.forEach(script -> System.out.println("# ==== " + script.name + "\n" + script.text));
      System.err.printf(
          "%s would be submitted in %d tasks.%n", missing.ofAll(missing.count()), tasks.size());
      return true;
    }
    lab.store.opened().prepare();
    OutputFiles.prepare(folder);
    IntStream.range(0, tasks.size()).forEach(k -> tasks.get(k).write(folder, k));
    List<String> jobs = send(scripts, folder);
    OutputFiles.write(jobsFile, String.join("\n", jobs) + "\n");
    System.out.printf(
        "Submitted %s in %d tasks as job %s; job %s then draws into %s.%nLogs are in %s. The same command says how far they are.%n",
        missing.ofAll(missing.count()),
        tasks.size(),
        String.join(", ", jobs.subList(0, jobs.size() - 1)),
        jobs.get(jobs.size() - 1),
        TextFile.name(out),
        TextFile.name(folder));
    return true;
  }

  private boolean isUnderWay() {
    if (!Files.exists(jobsFile)) {
      return false;
    }
    List<String> jobs = TextFile.read(jobsFile).lines().toList();
    Map<String, Long> active = Slurm.active();
    long tasks =
        jobs.stream()
            .limit(Math.max(0, jobs.size() - 1))
            .mapToLong(job -> active.getOrDefault(job, 0L))
            .sum();
    List<String> waiting = jobs.stream().filter(active::containsKey).toList();
    if (tasks > 0 || (missing.count() == 0 && !waiting.isEmpty())) {
      System.out.printf(
          "%s are stored, and %d tasks are queued or running (job %s). Nothing more was submitted.%n",
          missing.ofAll(missing.total() - missing.count()), tasks, String.join(", ", waiting));
      return true;
    }
    // The last submission's drawing could only fail now.
    Slurm.cancel(waiting);
    missing.list();
    return false;
  }

  /** As many arrays as the site's limit makes necessary, then the drawing. */
  private List<Script> scripts(List<Integer> waves, Path folder) {
    int largest = Slurm.largestArray(options.dryRun);
    if (largest < 1) {
      throw new CommandFailure("this cluster has job arrays turned off (MaxArraySize = 0)");
    }
    List<Script> scripts = new ArrayList<>();
    int first = 0;
    for (int wave = 0; wave < waves.size(); wave++) {
      for (int left = waves.get(wave); left > 0; left -= largest) {
        int size = Math.min(largest, left);
        String name = "array-" + (scripts.size() + 1);
        String array =
            "--array=0-"
                + (size - 1)
                + (options.mostAtOnce == null ? "" : "%" + options.mostAtOnce);
        String text =
            script(
                "task",
                List.of(array, "--output=" + name + "-task-%a.log"),
                Stream.concat(
                    Stream.of("--folder=" + folder),
                    lab.fresh ? Stream.of("--fresh") : Stream.empty()),
                " --task=$((" + first + " + SLURM_ARRAY_TASK_ID))");
        // Under a cap the arrays follow one another, since Slurm caps each alone.
        scripts.add(
            new Script(name + ".sh", text, options.mostAtOnce == null ? wave : scripts.size()));
        first += size;
      }
    }
    scripts.add(
        new Script(
            "draw.sh",
            script(
                command.get(0),
                List.of("--output=draw.log"),
                Stream.of("--only-stored", "--out=" + out.toAbsolutePath()),
                ""),
            Integer.MAX_VALUE));
    return scripts;
  }

  /**
   * Users' text appears only as quoted words, never in a directive, which sbatch reads by other
   * rules.
   */
  private String script(String job, List<String> own, Stream<String> more, String tail) {
    Stream<String> directives =
        Stream.of(
                List.of("--job-name=twostage-" + job, "--ntasks=1", "--cpus-per-task=1"),
                own,
                options.directives())
            .flatMap(List::stream);
    Stream<String> words =
        Stream.of(
                Stream.of(Installation.launcher().toString()),
                arguments().stream(),
                Stream.of("--threads=1"),
                more)
            .flatMap(s -> s);
    return "#!/bin/sh\n"
        + directives.map(d -> "#SBATCH " + d + "\n").collect(Collectors.joining())
        + "set -eu\n"
        + options
            .heapOption()
            .map(heap -> "export TWOSTAGE_OPTS=\"${TWOSTAGE_OPTS-} " + heap + "\"\n")
            .orElse("")
        + "export JAVA_HOME="
        + quoted(System.getProperty("java.home"))
        + "\ncd "
        + quoted(Path.of("").toAbsolutePath().toString())
        + "\nexec "
        + words.map(Submission::quoted).collect(Collectors.joining(" "))
        + tail
        + "\n";
  }

  static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  /** All or none are queued. */
  private List<String> send(List<Script> scripts, Path folder) {
    scripts.forEach(script -> OutputFiles.write(folder.resolve(script.name), script.text));
    List<String> jobs = new ArrayList<>();
    try {
      for (Script script : scripts) {
        int earlier = (int) scripts.stream().filter(other -> other.wave < script.wave).count();
        jobs.add(Slurm.submit(folder.resolve(script.name), jobs.subList(0, earlier)));
      }
      return jobs;
    } catch (CommandFailure e) {
      Slurm.cancel(jobs);
      throw e;
    }
  }
}
