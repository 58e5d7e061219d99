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
import twostage.lab.Task;
import twostage.results.Recording;
import twostage.settings.Experiment;
import twostage.settings.SettingsFile;

/** What one task of a job array is to do, as JSON: some runs, or a piece of a fit. */
record TaskFile(List<Item> runs, String piece) {
  record Item(String id, String recording, Map<String, String> settings) {}

  static TaskFile of(List<Run> runs) {
    return new TaskFile(
        runs.stream()
            .map(
                run ->
                    new Item(
                        run.id().orElseThrow(),
                        run.recording().toString(),
                        SettingsFile.texts(run.experiment())))
            .toList(),
        "");
  }

  static TaskFile of(Task piece) {
    return new TaskFile(List.of(), piece.id());
  }

  void write(Path folder, int task) {
    OutputFiles.write(file(folder, task), new Gson().toJson(this));
  }

  private static CommandFailure changed() {
    return new CommandFailure(
        "the script's code, an input file or twostage has changed since these runs were submitted; submit them again");
  }

  private static Path file(Path folder, int task) {
    return folder.resolve("tasks").resolve(task + ".json");
  }

  /** Only for a fit or for plug-in code does it ask for all that the command {@code declares}. */
  static void carryOut(Path folder, int task, Session session, Supplier<Session> declares) {
    TaskFile own = new Gson().fromJson(TextFile.read(file(folder, task)), TaskFile.class);
    if (!own.piece.isEmpty()) {
      declares.get().tasks().stream()
          .filter(piece -> piece.id().equals(own.piece))
          .findFirst()
          .orElseThrow(TaskFile::changed)
          .work()
          .accept(session.lab());
      return;
    }
    List<Item> items = own.runs;
    Map<String, Experiment> withCode = new HashMap<>();
    if (items.stream().anyMatch(item -> item.settings.containsValue(SettingsFile.FUNCTION))) {
      declares.get().planned().forEach(run -> withCode.put(run.id().orElse(""), run.experiment()));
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
      throw changed();
    }
    session.runPlanned();
  }
}
