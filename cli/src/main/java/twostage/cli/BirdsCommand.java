package twostage.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.cli.options.LabOptions;
import twostage.cli.terminal.Installation;
import twostage.cli.terminal.Terminal;
import twostage.cli.work.ScriptWork;
import twostage.dsl.ScriptHost;
import twostage.figures.Outcome;
import twostage.internal.output.OutputPlan;
import twostage.internal.report.BirdReport;
import twostage.internal.report.PaperReport;
import twostage.internal.work.CountedWork;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Session;

@Command(
    description =
        "Do eleven experiments of songbird labs on the model, and report where it does as birds do.",
    footer = {"  twostage birds --out birds", "  twostage birds --quick"})
final class BirdsCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: birds.")
  Path folder = Path.of("birds");

  @Option(
      names = "--quick",
      description = "Cut long runs short; verdicts that rest on them are not given.")
  boolean quick;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a setting in every experiment, as in --set seed=21.")
  List<String> assignments = new ArrayList<>();

  @Mixin LabOptions lab;

  @Override
  public Integer call() throws IOException {
    Overrides overrides = new Overrides(assignments, quick);
    Lab chosen = lab.lab();
    new OutputPlan(folder)
        .writes("the report", List.of(PaperReport.FILE))
        .prepare(chosen.progress());
    ScriptWork work =
        new ScriptWork(
            new CountedWork("scripts read", chosen.progress()::update, chosen.progress()::finish)
                .map(scripts(), 1, new ScriptHost()::load),
            overrides);
    Session session = work.session(chosen);
    List<Outcome> outcomes = work.outcomes(session, folder);
    Terminal.list(
        List.of(
            BirdReport.write(
                outcomes, session, Installation.birdScripts().resolve("searches.md"), folder)));
    return ScriptWork.exitCode(outcomes);
  }

  private static List<Path> scripts() throws IOException {
    try (Stream<Path> files = Files.list(Installation.birdScripts().toRealPath())) {
      return files
          .filter(file -> file.getFileName().toString().matches("\\d+-.*\\.exp\\.kts"))
          .sorted()
          .toList();
    }
  }
}
