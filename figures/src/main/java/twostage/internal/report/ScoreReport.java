package twostage.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import twostage.base.OutputFiles;
import twostage.figures.Figure;
import twostage.figures.Panels;
import twostage.fit.FittedValue;
import twostage.fit.ScoreFit;
import twostage.internal.files.Csv;
import twostage.internal.output.OutputPlan;
import twostage.internal.study.Once;
import twostage.internal.work.CountedWork;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.score.Candidate;
import twostage.score.Scoreboard;
import twostage.score.Scoring;

/**
 * What {@code twostage score} writes: the tables, the figures, and one page that is complete in
 * itself.
 */
public final class ScoreReport {
  private static final String BOARD = "board";

  private final Scoring scoring;
  private final Path folder;
  private final OutputPlan outputs;
  private final Progress progress;

  /** Refuses a folder in which an output would replace one of the inputs. */
  public ScoreReport(
      Scoring scoring, boolean fits, Collection<Path> inputs, Path folder, Progress progress) {
    this.scoring = scoring;
    this.folder = folder;
    this.progress = progress;
    outputs =
        new OutputPlan(folder)
            .readsScripts(inputs)
            .writes("the scores", List.of("scores.csv", "predictions.csv", PaperReport.FILE));
    figures(scoring).forEach(figure -> outputs.writes("the scores", pictures(figure)));
    OutputPlan all = new OutputPlan(folder).readsScripts(inputs);
    figures(scoring).forEach(figure -> all.writes("figure " + figure.name(), pictures(figure)));
    for (Candidate candidate : fits ? scoring.candidates() : List.<Candidate>of()) {
      all.writes("the fit of " + candidate, fitFiles(candidate));
    }
    all.check();
    outputs.prepare(progress);
  }

  private static List<String> fitFiles(Candidate candidate) {
    return List.of(candidate + ".properties", candidate + "-fit.csv");
  }

  private static List<Figure> figures(Scoring scoring) {
    return Stream.concat(
            Stream.of(Panels.scoreboard(scoring).figure(BOARD)),
            scoring.benchmarks().stream()
                .map(one -> Panels.benchmarkCurves(scoring, one.name()).figure(one.name())))
        .toList();
  }

  private static List<String> pictures(Figure figure) {
    return figure.files().stream().filter(name -> !name.endsWith(".csv")).toList();
  }

  /** Writes a fit's settings and its table, which are kept even if the scoring is then stopped. */
  public List<Path> write(ScoreFit.Found found) {
    List<String> names = fitFiles(found.candidate());
    return new OutputPlan(folder)
        .writes("the fit of " + found.candidate(), names)
        .write(
            found.toString(),
            progress,
            drafts ->
                List.of(
                    OutputFiles.write(
                        drafts.resolve(names.get(0)), found.candidate().settings(folder)),
                    Csv.write(drafts.resolve(names.get(1)), FittedValue.table(found.values()))));
  }

  /** Writes everything else, and returns the tables, the board and the page. */
  public List<Path> write(Scoreboard board, List<ScoreFit.Found> found, Lab lab) {
    return outputs.write(
        UUID.randomUUID().toString(), progress, drafts -> write(board, found, lab, drafts));
  }

  private List<Path> write(Scoreboard board, List<ScoreFit.Found> found, Lab lab, Path folder) {
    List<Path> files =
        new ArrayList<>(
            List.of(
                Csv.write(folder.resolve("scores.csv"), board.table()),
                Csv.write(folder.resolve("predictions.csv"), board.predictions())));
    Session session = lab.withoutStore().session();
    Once.give(board, session);
    List<Figure> figures = figures(board.scoring());
    new CountedWork("drawn", lab.progress()::update, lab.progress()::finish)
        .map(
            figures,
            lab.threads(),
            figure -> figure.draw(session.branch()).withoutTables().write(folder));
    String page =
        ScorePage.of(
            board,
            found,
            benchmark ->
                ReportParts.figure(
                    figures.get(1 + scoring.benchmarks().indexOf(benchmark)), folder));
    files.add(folder.resolve(BOARD + ".png"));
    files.add(OutputFiles.write(folder.resolve(PaperReport.FILE), page));

    return files;
  }
}
