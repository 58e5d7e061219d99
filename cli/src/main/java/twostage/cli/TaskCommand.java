package twostage.cli;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.internal.io.OutputFiles;
import twostage.internal.io.TextFile;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.settings.Experiment;
import twostage.settings.SettingsFile;

/**
 * One task of a job array: computes its runs into the store. Only plug-in code makes it load the
 * script.
 */
@Command(hidden = true)
final class TaskCommand implements Runnable {
  private record Item(String id, String recording, Map<String, String> settings) {}

  @Mixin WorkOptions work;
  @Mixin LabOptions lab;

  @Option(names = "--folder", required = true)
  Path folder = Path.of("");

  @Option(names = "--task", required = true)
  int task;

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

  @Override
  public void run() {
    List<Item> items =
        List.of(new Gson().fromJson(TextFile.read(file(folder, task)), Item[].class));
    Map<String, Experiment> withCode = new HashMap<>();
    if (items.stream().anyMatch(item -> item.settings.containsValue(SettingsFile.FUNCTION))) {
      Work asked = work.read(file -> {});
      Session whole = asked.session(lab.lab());
      asked.plan(whole);
      whole.planned().forEach(run -> withCode.put(run.id().orElse(""), run.experiment()));
    }
    Session session = lab.lab().session();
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
    session.runPlanned();
    Work.summarize(session);
  }
}
