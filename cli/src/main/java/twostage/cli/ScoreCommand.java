package twostage.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.InputException;
import twostage.base.Reads;
import twostage.cli.options.LabOptions;
import twostage.cli.options.OutOption;
import twostage.cli.terminal.Terminal;
import twostage.fit.ScoreFit;
import twostage.internal.report.ScoreReport;
import twostage.internal.runs.SingleRun;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.score.Candidate;
import twostage.score.Scoreboard;
import twostage.score.Scoring;

@Command(
    description = "Score models of song learning against real birds' numbers, and write a report.",
    footer = {
      "  twostage score",
      "  twostage score mine.exp.kts basalGanglia --only headphones,staircase",
      "  twostage score mine.exp.kts --fit"
    })
final class ScoreCommand implements Runnable {
  @CommandLine.Parameters(
      paramLabel = "LEARNER|FILE",
      description =
          "A built-in learner; reinforcement, the paper's circuit; a learner's settings file; or a script with learners or benchmarks of your own. Default: all built-in learners.")
  List<String> named = new ArrayList<>();

  @Option(names = "--birds", paramLabel = "N", description = "The birds of each model. Default: 8.")
  int birds = 8;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Change a setting of the models that have it, as in --set learner.efference=0. A fit leaves it as given.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "BENCHMARK",
      description = "Take only these benchmarks. A fit is then to these.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--fit",
      description =
          "First fit each learner's free parameters, on other seeds. Default: to the first six benchmarks.")
  boolean fit;

  @Option(
      names = "--fit-to",
      split = ",",
      paramLabel = "BENCHMARK",
      description = "Fit to these benchmarks, and still score on the others too.")
  List<String> fitTo = new ArrayList<>();

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description = "How many sets of parameters a fit may try. Default: 600.")
  @Nullable Integer evaluations;

  @Mixin OutOption out;
  @Mixin LabOptions lab;

  @Override
  public void run() {
    boolean fits = fit || !fitTo.isEmpty();
    if (evaluations != null && !fits) {
      throw new InputException("--evaluations goes with --fit");
    }
    if (fits && named.isEmpty()) {
      throw new InputException("name the learner to fit, as in 'twostage score leaky --fit'");
    }
    SingleRun.warmUp();
    Set<Path> inputs = new LinkedHashSet<>();
    Scoring all =
        Reads.during(() -> Scoring.named(List.of(), named), inputs::add)
            .birds(birds)
            .set(assignments.toArray(String[]::new));
    Scoring scoring = only.isEmpty() ? all : all.only(only.toArray(String[]::new));
    scoring.check();
    List<ScoreFit> searches =
        fits ? scoring.candidates().stream().map(one -> search(one, all)).toList() : List.of();
    Lab chosen = lab.lab();
    ScoreReport report = new ScoreReport(scoring, fits, inputs, out.folder, chosen.progress());

    List<ScoreFit.Found> found = new ArrayList<>();
    for (ScoreFit search : searches) {
      ScoreFit.Found one = search.run(chosen);
      found.add(one);
      System.out.println(one);
      Terminal.list(report.write(one));
    }
    Scoreboard board =
        (fits
                ? new Scoring(
                    found.stream().map(ScoreFit.Found::candidate).toList(),
                    scoring.benchmarks(),
                    birds)
                : scoring)
            .run(chosen);
    System.out.println(board);
    Terminal.list(report.write(board, found, chosen));
  }

  private ScoreFit search(Candidate candidate, Scoring all) {
    Scoring own = new Scoring(List.of(candidate), all.benchmarks(), birds);
    List<String> chosen = fitTo.isEmpty() ? only : fitTo;
    Scoring fitted =
        chosen.isEmpty() ? ScoreFit.of(own).scoring() : own.only(chosen.toArray(String[]::new));
    return new ScoreFit(
        fitted,
        new Overrides(assignments, false).keys(),
        Objects.requireNonNullElse(evaluations, ScoreFit.USUAL_EVALUATIONS));
  }
}
