package twostage.cli.slurm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import twostage.lab.Run;

/** Divides runs into tasks, and the tasks into waves that follow one another. */
final class Packing {
  /** A task is worth starting a JVM for if it has this many seconds of work. */
  private static final double SHORTEST_TASK = 5;

  private static final double LONGEST_TASK = 900;
  private static final int USUAL_TASKS = 200;

  /** Each wave waits in the queue again, so pasts that branch more often are partly repeated. */
  private static final int MOST_WAVES = 4;

  private Packing() {}

  /** One run computes a shared past, and the others come in a later wave and find it stored. */
  static List<List<Run>> waves(List<Run> runs) {
    Map<String, Integer> computedIn = new HashMap<>();
    SortedMap<Integer, List<Run>> waves = new TreeMap<>();
    for (Run run : runs) {
      int wave =
          Math.min(
              MOST_WAVES - 1,
              1
                  + run.pasts().stream()
                      .mapToInt(past -> computedIn.getOrDefault(past, -1))
                      .max()
                      .orElse(-1));
      run.pasts().forEach(past -> computedIn.putIfAbsent(past, wave));
      waves.computeIfAbsent(wave, w -> new ArrayList<>()).add(run);
    }
    return List.copyOf(waves.values());
  }

  /** Fills tasks to some seconds of work, far enough below the time limit for a slower node. */
  static List<List<Run>> tasks(List<Run> runs, SlurmOptions options) {

    double seconds =
        Math.min(
            options.seconds() / 6,
            Math.max(
                SHORTEST_TASK,
                Math.min(
                    LONGEST_TASK, runs.stream().mapToDouble(Run::seconds).sum() / USUAL_TASKS)));
    List<List<Run>> tasks = new ArrayList<>();
    double filled = 0;
    for (Run run : runs) {
      if (tasks.isEmpty()
          || (options.runsPerTask != null
              ? tasks.get(tasks.size() - 1).size() == options.runsPerTask
              : filled + run.seconds() > seconds)) {
        tasks.add(new ArrayList<>());
        filled = 0;
      }
      tasks.get(tasks.size() - 1).add(run);
      filled += run.seconds();
    }
    return tasks;
  }
}
