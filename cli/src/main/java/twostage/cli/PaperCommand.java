package twostage.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.cli.options.LabOptions;
import twostage.cli.options.SpikeOptions;
import twostage.cli.terminal.Installation;
import twostage.cli.terminal.Terminal;
import twostage.cli.work.ScriptWork;
import twostage.dsl.ScriptHost;
import twostage.figures.Outcome;
import twostage.figures.Study;
import twostage.internal.files.Reads;
import twostage.internal.output.OutputPlan;
import twostage.internal.report.PaperReport;
import twostage.internal.work.CountedWork;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Session;

@Command(
    description =
        "Redo the whole paper: every figure and video, every claim checked, and a report of it all.",
    footer = {"  twostage paper --out paper", "  twostage paper --quick --recordings spikes.csv"})
final class PaperCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: paper.")
  Path folder = Path.of("paper");

  @Option(
      names = "--quick",
      description = "Cut long runs short; claims that rest on them are not judged.")
  boolean quick;

  @Option(
      names = "--recordings",
      paramLabel = "FILE",
      description = "Your own spike trains, shown by age in Appendix figure 4.")
  @Nullable Path recordings;

  @Mixin SpikeOptions spikes;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a setting in every experiment, as in --set seed=2.")
  List<String> assignments = new ArrayList<>();

  @Mixin LabOptions lab;

  @Override
  public Integer call() throws IOException {
    Overrides overrides = new Overrides(assignments, quick);
    Lab chosen = lab.lab();
    // A folder of Phy's is several files.
    Set<Path> recorded = new LinkedHashSet<>();
    Path source = recordings;
    ScriptHost host =
        new ScriptHost(
            source == null ? List.of() : Reads.during(() -> spikes.read(source), recorded::add));
    new OutputPlan(folder)
        .reads(recorded)
        .writes("the report", List.of(PaperReport.FILE))
        .prepare(chosen.progress());
    List<Study> studies =
        new CountedWork("scripts read", chosen.progress()::update, chosen.progress()::finish)
            .map(
                scripts(),
                1,
                script ->
                    recorded.stream().reduce(host.load(script), Study::withSource, (a, b) -> b));
    ScriptWork work = new ScriptWork(studies, overrides);
    Session session = work.session(chosen);
    List<Outcome> outcomes = work.outcomes(session, folder);
    Terminal.list(
        List.of(
            PaperReport.write(
                outcomes, session, Installation.paperScripts().resolve("differences.md"), folder)));
    return ScriptWork.exitCode(outcomes);
  }

  static List<Path> scripts() throws IOException {
    try (Stream<Path> files = Files.list(Installation.paperScripts().toRealPath())) {
      // Figures, then the appendix, the claims without a figure, and the results beyond the paper.
      return files
          .filter(
              file ->
                  file.getFileName()
                      .toString()
                      .matches("(figure|appendix|further|results).*\\.exp\\.kts"))
          .sorted(
              Comparator.comparing(
                      (Path file) -> !file.getFileName().toString().startsWith("figure"))
                  .thenComparing(file -> file))
          .toList();
    }
  }
}
