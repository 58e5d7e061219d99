package twostage.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.Product;
import twostage.base.Numbers;
import twostage.base.OutputFiles;
import twostage.figures.Figure;
import twostage.figures.Panels;
import twostage.fit.FittedValue;
import twostage.fit.ScoreFit;
import twostage.internal.files.Csv;
import twostage.internal.html.Html;
import twostage.internal.output.OutputPlan;
import twostage.internal.study.Once;
import twostage.internal.work.CountedWork;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Observation;
import twostage.score.Point;
import twostage.score.Score;
import twostage.score.Scoreboard;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/**
 * What {@code twostage score} writes: the tables, the figures, and one page that is complete in
 * itself.
 */
public final class ScoreReport {
  private static final String TITLE = "Models of song learning against real birds";
  private static final String BOARD = "board";

  private static final String READING =
      """
      ## How to read it

      Every model takes the same experiments with one set of parameters. A day is 1,000 renditions, and pitch is in cents,
      of which an octave has 1,200. For each number from birds, z is the model's value less the birds', over the birds' standard error.
      A **score** is the root mean square of those z. The model's own standard error is shown, but is no part of z.

      A model **agrees** if its score is within the benchmark's limit, which comes from the 95th percentile of χ². That is a yardstick and no
      significance test, since the points are not independent. *Agrees* means only that these data do not contradict the model.
      A benchmark that a model was **fitted** to is no test of it. One that needs an ability which the model lacks is **not applicable**.

      The benchmarks are not equally sound, and the built-in ones mix two species of finch. **Provisional** data have not been released by
      those who measured them. The length of a day, the training's thresholds and the syllable's place are our choices.
      """;

  private static final Map<String, String> ABOUT =
      Map.of(
          "basalGanglia",
              "Ours, and not the paper's. Its mechanisms were chosen with all eleven built-in benchmarks in view, so those that it was not fitted to are no blind test. Its felt cue and habit are a conjecture.",
          "perturbation", "Our short form of an idea of Fiete, Fee and Seung (2007).",
          "leaky", "Our short form of the state-space models of motor adaptation.",
          "bayesian",
              "Our short form and refit of the model of Zhou, Hofmann, Pinkoviezky, Sober and Nemenman (2018).",
          "still", "The control, which learns nothing.");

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
    StringBuilder body =
        new StringBuilder(Html.element("h1", TITLE))
            .append(ReportParts.figure(figures.get(0), folder))
            .append(Html.markdown(READING, folder))
            .append(models(board, found));
    for (int k = 0; k < scoring.benchmarks().size(); k++) {
      section(body, board, scoring.benchmarks().get(k), figures.get(k + 1), folder);
    }
    files.add(folder.resolve(BOARD + ".png"));
    files.add(OutputFiles.write(folder.resolve(PaperReport.FILE), Html.page(TITLE, body)));

    return files;
  }

  private static String models(Scoreboard board, List<ScoreFit.Found> found) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Model", "What it is", "Fitted to", "Seeds", "Settings")));
    for (Candidate candidate : board.scoring().candidates()) {
      Experiment e = candidate.experiment();
      Experiment usual =
          e.find(Keys.learner).map(Experiment::learnerModel).orElse(Experiment.spikingModel());
      long seed = e.get(Keys.seed);
      rows.add(
          List.of(
              candidate.name(),
              e.find(Keys.learner)
                  .map(
                      learner ->
                          e.plugIns().contains(Keys.learner)
                              ? "Your learner " + learner + "."
                              : ABOUT.getOrDefault(learner.name(), ""))
                  .orElse("The paper's spiking circuit with its reinforcement tutor."),
              candidate.fittedTo().isEmpty()
                  ? "nothing declared"
                  : String.join(", ", candidate.fittedTo()),
              seed + " to " + (seed + board.scoring().birds() - 1),
              e.values().entrySet().stream()
                  .filter(
                      one ->
                          one.getKey().name().startsWith("learner.")
                              || (!one.getKey().equals(Keys.seed)
                                  && !usual.find(one.getKey()).equals(Optional.of(one.getValue()))))
                  .map(
                      one ->
                          StringUtils.removeStart(one.getKey().name(), "learner.")
                              + " = "
                              + one.getKey().format(one.getValue()))
                  .collect(Collectors.joining(", "))));
    }
    return Html.element("h2", "The models")
        + Html.table(rows)
        + found.stream()
            .map(fit -> Html.block("code", fit.toString()))
            .collect(Collectors.joining())
        + Html.element(
            "p",
            "Made by twostage "
                + Product.version()
                + "."
                + (found.isEmpty()
                    ? ""
                    : " A fit uses other seeds than the scores. Its brackets are rough 95% intervals."));
  }

  private static void section(
      StringBuilder body, Scoreboard board, Benchmark benchmark, Figure figure, Path folder) {
    List<Score> scores =
        board.scores().stream().filter(one -> one.benchmark().equals(benchmark)).toList();
    body.append(
            Html.element(
                "h2",
                benchmark
                    + (benchmark.title().isEmpty() ? "" : ": " + benchmark.title())
                    + (benchmark.isProvisional() ? " (provisional)" : "")))
        .append(Html.element("p", benchmark.procedure()))
        .append(
            Html.element(
                benchmark.isProvisional() ? "p class=\"notice\"" : "p",
                "Standing: %s. Version %d. Source: %s"
                    .formatted(benchmark.standing(), benchmark.version(), benchmark.source())))
        .append(ReportParts.figure(figure, folder));
    List<List<String>> rows = new ArrayList<>();
    BiConsumer<List<String>, Function<Score, String>> row =
        (head, cell) -> rows.add(Stream.concat(head.stream(), scores.stream().map(cell)).toList());
    row.accept(
        List.of("", benchmark.isProvisional() ? "Birds (provisional)" : "Birds"),
        one -> one.candidate().name());
    row.accept(
        List.of("Verdict and score", "limit " + Numbers.brief(benchmark.limit())),
        one -> (one.verdict() + " " + one.shownZ()).strip() + (one.fitted() ? " (fitted)" : ""));
    for (Observation seen : benchmark.observations()) {
      Point point = seen.point();
      row.accept(
          List.of(
              Stream.of(
                      point.condition(),
                      point.x().isEmpty() ? "" : benchmark.xLabel() + " " + point.x())
                  .filter(part -> !part.isEmpty())
                  .collect(Collectors.joining(", ")),
              withError(seen.value(), seen.se())),
          one ->
              one.predictions().stream()
                  .filter(own -> own.point().equals(point))
                  .map(own -> withError(own.value(), own.se()))
                  .findFirst()
                  .orElse(""));
    }
    body.append(Html.table(rows));
    scores.stream()
        .filter(one -> !one.reason().isEmpty())
        .forEach(
            one ->
                body.append(
                    Html.element(
                        "div",
                        "%s %s: %s."
                            .formatted(
                                one.candidate(),
                                one.verdict() == Score.Verdict.DIFFERS
                                    ? "differs"
                                    : "is not scored",
                                one.reason()))));
  }

  private static String withError(double value, double se) {
    return Numbers.brief(value) + (Double.isNaN(se) ? "" : " ± " + Numbers.significant(se, 2));
  }
}
