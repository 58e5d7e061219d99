package twostage.cli.slurm;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import twostage.base.OutputFiles;
import twostage.base.TextFile;
import twostage.internal.work.CommandFailure;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.settings.Experiment;
import twostage.settings.SettingsFile;

/** The runs of one task of a job array, as JSON. */
public final class TaskFile {
  private record Item(String id, String recording, Map<String, String> settings) {}

  private TaskFile() {}

  static void write(Path folder, int task, List<Run> runs) {
    OutputFiles.write(
        file(folder, task),
        new Gson()
            .toJson(
                runs.stream()
                    .map(
                        run ->
                            new Item(
                                run.id().orElseThrow(),
                                run.recording().toString(),
                                SettingsFile.texts(run.experiment())))
                    .toList()));
  }

  private static Path file(Path folder, int task) {
    return folder.resolve("tasks").resolve(task + ".json");
  }

  /**
   * Plans a task's runs. Only for plug-in code does it ask for all that the script {@code
   * declares}.
   */
  public static void plan(Path folder, int task, Session session, Supplier<List<Run>> declares) {
    List<Item> items =
        List.of(new Gson().fromJson(TextFile.read(file(folder, task)), Item[].class));
    Map<String, Experiment> withCode = new HashMap<>();
    if (items.stream().anyMatch(item -> item.settings.containsValue(SettingsFile.FUNCTION))) {
      declares.get().forEach(run -> withCode.put(run.id().orElse(""), run.experiment()));
    }

    for (Item item : items) {
      Optional.ofNullable(
              item.settings.containsValue(SettingsFile.FUNCTION)
                  ? withCode.get(item.id)
                  : SettingsFile.of(item.settings, ""))
          .ifPresent(e -> session.plan(e, Recording.parse(item.recording)));
    }
    if (!session.planned().stream()
        .map(run -> run.id().orElse(""))
        .collect(Collectors.toSet())
        .equals(items.stream().map(Item::id).collect(Collectors.toSet()))) {
      throw new CommandFailure(
          "the script's code, an input file or twostage has changed since these runs were submitted; submit them again");
    }
  }
}
