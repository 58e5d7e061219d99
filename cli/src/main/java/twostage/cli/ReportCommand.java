package twostage.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.base.OutputFiles;
import twostage.base.Reads;
import twostage.cli.options.LabOptions;
import twostage.cli.options.SpikeOptions;
import twostage.cli.terminal.Installation;
import twostage.cli.terminal.Terminal;
import twostage.cli.work.ScriptWork;
import twostage.dsl.ScriptHost;
import twostage.figures.Outcome;
import twostage.figures.Study;
import twostage.internal.output.FolderLock;
import twostage.internal.output.OutputPlan;
import twostage.internal.report.BirdReport;
import twostage.internal.report.PaperReport;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Session;

/** Runs a set of our own scripts, and reports on them in one page. */
@Command
abstract class ReportCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: ${COMMAND-NAME}.")
  Path folder;

  @Option(
      names = "--quick",
      description = "Cut long runs short; claims that rest on them are not judged.")
  boolean quick;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a setting in every experiment, as in --set seed=2.")
  List<String> assignments = new ArrayList<>();

  @Mixin LabOptions lab;

  ReportCommand(String folder) {
    this.folder = Path.of(folder);
  }

  /** Runs the scripts, each of which also rests on the files that the user gave. */
  int run(
      List<Path> scripts,
      ScriptHost host,
      Set<Path> given,
      BiFunction<List<Outcome>, Session, String> report) {
    Overrides overrides = new Overrides(assignments, quick);
    Lab chosen = lab.lab();
    OutputPlan page =
        new OutputPlan(folder).reads(given).writes("the report", List.of(PaperReport.FILE));
    page.prepare(chosen.progress());
    List<Study> studies =
        Session.in(chosen.withThreads(1))
            .each(
                "scripts read",
                scripts,
                script -> given.stream().reduce(host.load(script), Study::withSource, (a, b) -> b));
    ScriptWork work = new ScriptWork(studies, overrides);
    Session session = work.session(chosen);
    // The report embeds the figures, so no other command may replace them in between.
    return FolderLock.holding(
        folder,
        chosen.progress(),
        () -> {
          List<Outcome> outcomes = work.outcomes(session, folder);
          Terminal.list(
              page.write(
                  "",
                  chosen.progress(),
                  drafts ->
                      List.of(
                          OutputFiles.write(
                              drafts.resolve(PaperReport.FILE), report.apply(outcomes, session)))));
          return ScriptWork.exitCode(outcomes);
        });
  }

  /** The scripts of a folder whose names begin in one of these ways, in the order of the ways. */
  static List<Path> scripts(Path folder, String... starts) throws IOException {
    try (Stream<Path> files = Files.list(folder.toRealPath())) {
      List<Path> all = files.sorted().toList();
      return Stream.of(starts)
          .flatMap(
              start ->
                  all.stream()
                      .filter(
                          file -> file.getFileName().toString().matches(start + ".*\\.exp\\.kts")))
          .toList();
    }
  }

  @Command(
      description =
          "Redo the whole paper: every figure and video, every claim checked, and a report of it all.",
      footer = {"  twostage paper --out paper", "  twostage paper --quick --recordings spikes.csv"})
  static final class Paper extends ReportCommand {
    @Option(
        names = "--recordings",
        paramLabel = "FILE",
        description = "Your own spike trains, shown by age in Appendix figure 4.")
    @Nullable Path recordings;

    @Mixin SpikeOptions spikes;

    Paper() {
      super("paper");
    }

    @Override
    public Integer call() throws IOException {
      // A folder of Phy's is several files.
      Set<Path> recorded = new LinkedHashSet<>();
      Path source = recordings;
      Path appendix = Installation.paperScripts().resolve("differences.md");
      return run(
          scripts(Installation.paperScripts(), "figure", "(appendix|further|real|results)"),
          new ScriptHost(
              source == null ? List.of() : Reads.during(() -> spikes.read(source), recorded::add)),
          recorded,
          (outcomes, session) -> PaperReport.page(outcomes, session, appendix, folder));
    }
  }

  @Command(
      description =
          "Do eleven experiments of songbird labs on the model, and report where it does as birds do.",
      footer = {"  twostage birds --out birds", "  twostage birds --quick"})
  static final class Birds extends ReportCommand {
    Birds() {
      super("birds");
    }

    @Override
    public Integer call() throws IOException {
      Path appendix = Installation.birdScripts().resolve("searches.md");
      return run(
          scripts(Installation.birdScripts(), "\\d+-"),
          new ScriptHost(),
          Set.of(),
          (outcomes, session) -> BirdReport.page(outcomes, session, appendix, folder));
    }
  }
}
