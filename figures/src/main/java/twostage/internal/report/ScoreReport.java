package twostage.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import twostage.base.OutputFiles;
import twostage.figures.Figure;
import twostage.figures.Panels;
import twostage.fit.Compared;
import twostage.fit.Comparison;
import twostage.fit.ScoreFit;
import twostage.internal.files.Csv;
import twostage.internal.output.OutputPlan;
import twostage.internal.study.Once;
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
  private static final String COMPARISON = "comparison";

  private final Scoring scoring;
  private final Path folder;
  private final OutputPlan outputs;
  private final Progress progress;
  private final Optional<Comparison> comparison;

  /** Refuses a folder in which an output would replace one of the inputs. */
  public ScoreReport(
      Scoring scoring,
      boolean fits,
      Optional<Comparison> comparison,
      Collection<Path> inputs,
      Path folder,
      Progress progress) {
    this.scoring = scoring;
    this.folder = folder;
    this.progress = progress;
    this.comparison = comparison;
    outputs =
        new OutputPlan(folder)
            .readsScripts(inputs)
            .writes("the scores", List.of("scores.csv", "predictions.csv", PaperReport.FILE));
    comparison.ifPresent(
        any -> outputs.writes("the scores", List.of(COMPARISON + ".csv", "differences.csv")));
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

  private List<Figure> figures(Scoring shown) {
    return Stream.of(
            Stream.of(Panels.scoreboard(shown).figure(BOARD)),
            shown.benchmarks().stream()
                .map(one -> Panels.benchmarkCurves(shown, one.name()).figure(one.name())),
            comparison.stream().map(models -> Panels.comparison(models).figure(COMPARISON)))
        .flatMap(some -> some)
        .toList();
  }

  private static List<String> pictures(Figure figure) {
    return figure.files().stream()
        .filter(name -> !name.endsWith(".csv") && !name.endsWith(".txt"))
        .toList();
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
                    Csv.write(drafts.resolve(names.get(1)), found.table())));
  }

  /** Writes everything else, and returns the tables, the board and the page. */
  public List<Path> write(
      Scoreboard board, List<ScoreFit.Found> found, Optional<Compared> compared, Lab lab) {
    return outputs.write(
        UUID.randomUUID().toString(),
        progress,
        drafts -> write(board, found, compared, lab, drafts));
  }

  private List<Path> write(
      Scoreboard board,
      List<ScoreFit.Found> found,
      Optional<Compared> compared,
      Lab lab,
      Path folder) {
    List<Path> files =
        new ArrayList<>(
            List.of(
                Csv.write(folder.resolve("scores.csv"), board.table()),
                Csv.write(folder.resolve("predictions.csv"), board.predictions())));
    Session session = Session.in(lab.withoutStore());
    Once.give(board.scoring(), board, session);
    compared.ifPresent(
        result -> {
          Once.give(comparison.orElseThrow(), result, session);
          files.addAll(
              List.of(
                  Csv.write(folder.resolve(COMPARISON + ".csv"), result.table()),
                  Csv.write(folder.resolve("differences.csv"), result.differenceTable()),
                  folder.resolve(COMPARISON + ".png")));
        });
    List<Figure> figures = figures(board.scoring());
    Session.in(lab)
        .each(
            "drawn",
            figures,
            figure -> figure.draw(session.branch()).withoutTables().write(folder));
    String page =
        ScorePage.of(
            board,
            found,
            compared
                .map(
                    result ->
                        ScorePage.comparison(
                            result, ReportParts.figure(figures.get(figures.size() - 1), folder)))
                .orElse(""),
            benchmark ->
                ReportParts.figure(
                    figures.get(1 + scoring.benchmarks().indexOf(benchmark)), folder));
    files.add(folder.resolve(BOARD + ".png"));
    files.add(OutputFiles.write(folder.resolve(PaperReport.FILE), page));

    return files;
  }
}
