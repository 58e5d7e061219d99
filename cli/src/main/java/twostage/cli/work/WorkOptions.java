package twostage.cli.work;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import twostage.InputException;
import twostage.base.TextFile;
import twostage.dsl.ScriptHost;
import twostage.internal.provenance.Provenance;
import twostage.internal.runs.Repeat;
import twostage.internal.runs.SingleRun;
import twostage.lab.Overrides;
import twostage.learners.Learner;
import twostage.results.Recording;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.SettingsFile;

/** The file to run or check, and the changes to it. */
public final class WorkOptions {
  @CommandLine.Parameters(
      paramLabel = "FILE",
      description =
          "A script (*.exp.kts), one run's settings.properties, or a figure's *.provenance.json.")
  public Path file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a setting in every experiment, as in --set 'tutor.tau=80 ms'.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--record",
      paramLabel = "WHAT",
      description =
          "For one run, also write WHAT[:RENDITIONS[:NEURONS]], as in spikes, tutor_rates:0,last:0-9, output:every10 or a learner's state.tutor:every100.")
  List<String> recorded = new ArrayList<>();

  @Option(
      names = "--run",
      paramLabel = "N",
      description = "Which run of a provenance record to repeat.")
  @Nullable Integer run;

  /** Reads the file; {@code onRead} hears of every file that the work depends on. */
  public Work read(Consumer<Path> onRead) {
    onRead.accept(file.toAbsolutePath().normalize());
    TextFile.requireFile(file);
    String name = file.getFileName().toString();
    if (run != null && !name.endsWith(Provenance.ENDING)) {
      throw new InputException(
          "--run picks a run of a *" + Provenance.ENDING + " file, and " + name + " is not one");
    }
    if (name.endsWith(".kts")) {
      if (!name.endsWith(".exp.kts") || !recorded.isEmpty()) {
        throw new InputException(
            recorded.isEmpty()
                ? name + ": a script's name must end in .exp.kts"
                : "--record is for a single run's settings file; a script records what its panels and claims need");
      }
      return new ScriptWork(
          List.of(new ScriptHost(List.of(), onRead).load(file)), new Overrides(assignments, false));
    }
    Recording extra = Recording.ERRORS;
    for (String item : recorded) {
      try {
        // Also "spikes,tutor_rates".
        extra = extra.and(Recording.parse(item.contains(":") ? item : item.replace(',', ' ')));
      } catch (InputException e) {
        throw e.at("--record " + item);
      }
    }
    Repeat repeat =
        name.endsWith(Provenance.ENDING)
            ? new Repeat(file, run, script -> new ScriptHost().load(script))
            : null;
    Experiment experiment = repeat != null ? repeat.experiment() : SettingsFile.read(file);
    experiment = new Overrides(assignments, false).applyTo(experiment);
    experiment.files().values().forEach(onRead);
    experiment
        .find(Keys.learner)
        .flatMap(Learner::source)
        .ifPresent(
            script -> onRead.accept(Path.of(script.replaceFirst("(?<=\\.exp\\.kts)#[^/]*$", ""))));
    return new SingleWork(
        new SingleRun(file, experiment, extra, assignments.isEmpty() ? repeat : null));
  }

  /** The same choices, as arguments for another process in this directory. */
  public List<String> asArguments() {
    return Stream.of(
            Stream.of(file.toAbsolutePath().toString()),
            assignments.stream().map(a -> "--set=" + a),
            recorded.stream().map(r -> "--record=" + r),
            Stream.ofNullable(run).map(n -> "--run=" + n))
        .flatMap(s -> s)
        .toList();
  }
}
