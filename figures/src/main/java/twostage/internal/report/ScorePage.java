package twostage.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.Product;
import twostage.base.Numbers;
import twostage.fit.Compared;
import twostage.fit.ScoreFit;
import twostage.internal.html.Html;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Observation;
import twostage.score.Point;
import twostage.score.Score;
import twostage.score.Scoreboard;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Trait;

/**
 * The scores as one page that is complete in itself, with all that a referee needs to check them.
 */
final class ScorePage {
  private static final String TITLE = "Models of song learning against real birds";

  private static final String READING =
      """
      ## How to read it

      For each number from birds, z is the model's value less the birds', over the birds' standard error. A **score** is the root mean
      square of those z. The model's own standard error is shown, but is no part of z. A model **agrees** if its score is within the
      benchmark's limit, which comes from the 95th percentile of χ². That is a yardstick and no significance test, since the points are
      not independent. *Agrees* means only that these data do not contradict the model.
      For a group of single birds, the numbers are its daily means, and the limit allows for a bird's days being alike.

      A score has a 95% interval over the model's birds. If the limit lies within it, the verdict is **close**: too close to call.
      A benchmark that a model was **fitted** to, marked with \\*, is no test of it. One that needs what the model lacks is **not applicable**
      (n/a). **Provisional** data have not been released by those who measured them. The built-in benchmarks mix two species of finch.

      ## What all experiments share

      Every model takes them with one set of parameters. A **rendition** is one performance of the song. A day has 1,000, and ends with a night.
      Each bird first sings two days of **baseline**; a circuit learns its song before that. Pitch is in **cents**, of which an octave has 1,200,
      and counts from the mean of the baseline's second day. So do thresholds. It is the mean over a syllable of 10 ms, or over 200 ms of song under headphones.
      An **SD** is the plain standard deviation within a day, and the baseline's is that of its second day.

      Every effect is measured against a **control**: the same bird, with the same seed and age, taken through the same protocol without its noise and its shifts.
      Where a share is taken, its divisor must be at least 10 cents; otherwise the model differs.

      **Noise** plays for 50 ms, from 4 ms after the syllable, unless a benchmark says otherwise. It costs a learner 1, and a circuit 10 units of reward.
      The **training** is a day of noise whenever pitch is below 28 cents, a day below 66, and a day below 104.

      The **tutor** stands for the nucleus LMAN, and the **student** for RA. A **silent** tutor does not fire, as when LMAN is inactivated.
      A **blocked** one fires and learns, but nothing of it reaches the student, as when its synapses in RA are blocked.
      A **test** is 100 renditions that leave no trace in the bird. The length of a day, the thresholds and the syllable's place are our choices.
      """;

  private static final String RIVAL = " It was fitted to version 1 of its benchmarks.";

  private static final Map<String, String> ABOUT =
      Map.of(
          "basalGanglia",
          "Ours, and not the paper's. Its mechanisms were chosen with the first eleven benchmarks in view. Its blind test is muted, deaf-trained, night, tails and correlation, which played no part in its design or fit. Its felt cue and habit are a conjecture."
              + RIVAL,
          "songbird",
          "Our variant of basalGanglia, with six more mechanisms. They were chosen and fitted with all 16 behavioural benchmarks in view, so it has had no blind test.",
          "perturbation",
          "Our short form of an idea of Fiete, Fee and Seung (2007)." + RIVAL,
          "leaky",
          "Our short form of the state-space models of motor adaptation." + RIVAL,
          "bayesian",
          "Our short form and refit of the model of Zhou, Hofmann, Pinkoviezky, Sober and Nemenman (2018)."
              + RIVAL,
          "still",
          "It learns nothing.");

  private ScorePage() {}

  static String comparison(Compared result, String figure) {
    return Html.element("h2", "Which model predicts better?")
        + Html.element("p", result.toString())
        + figure
        + Html.element(
            "p",
            "Each benchmark is left out in turn. A model is fitted to the rest, and scored on that one. Whatever the rest leave open of its parameters, within their bounds, counts against it there. Two models differ by the mean of ln(1 + score), with a t interval over the benchmarks that also allows for the model birds. The board below shows the fits to all benchmarks, and so is no test.");
  }

  /** {@code comparison} is HTML, and {@code figures} gives that of each benchmark's figure. */
  static String of(
      Scoreboard board,
      List<ScoreFit.Found> found,
      String comparison,
      Function<Benchmark, String> figures) {
    StringBuilder body =
        new StringBuilder(Html.element("h1", TITLE))
            .append(comparison)
            .append(table(board))
            .append(Html.markdown(READING, address -> Optional.empty()))
            .append(models(board, found));
    board.scoring().groups().values().stream()
        .flatMap(List::stream)
        .forEach(benchmark -> section(body, board, benchmark, figures.apply(benchmark)));
    return Html.page(TITLE, body);
  }

  private static String table(Scoreboard board) {
    List<Candidate> models = board.scoring().candidates();
    BiFunction<String, Function<Candidate, String>, String> row =
        (head, cell) ->
            models.stream().map(cell).collect(Collectors.joining("", "<tr>" + head, "</tr>\n"));
    StringBuilder html =
        new StringBuilder("<table class=\"board\" id=\"the.board\">\n<thead>")
            .append(row.apply("<td></td>", one -> Html.element("th scope=\"col\"", one.name())))
            .append("</thead>\n");
    board
        .scoring()
        .groups()
        .forEach(
            (group, benchmarks) -> {
              html.append(
                  row.apply(
                      Html.element("th scope=\"rowgroup\"", group.toUpperCase(Locale.ROOT)),
                      one -> "<td></td>"));
              for (Benchmark benchmark : benchmarks) {
                html.append(
                    row.apply(
                        "<th scope=\"row\">"
                            + Html.link("#" + benchmark, Html.escape(benchmark.name()))
                            + (benchmark.isProvisional() ? "<small>provisional</small>" : "")
                            + "</th>",
                        one -> cell(board.cell(one.name(), benchmark.name()))));
              }
            });
    return html
        + row.apply("<th scope=\"row\">agrees on</th>", one -> Html.element("td", board.tally(one)))
        + "</table>\n";
  }

  private static String cell(Score score) {
    String verdict = score.verdict().toString();
    String text =
        score.verdict() == Score.Agreement.NOT_APPLICABLE
            ? "n/a"
            : (verdict + " " + score.shownZ()).strip() + (score.fitted() ? "*" : "");
    return "<td class=\"%s\">%s</td>"
        .formatted(
            verdict.replace(' ', '-'),
            Html.link(
                "#" + score.benchmark(),
                Html.escape(text) + (score.isClose() ? " <small>close</small>" : "")));
  }

  private static String models(Scoreboard board, List<ScoreFit.Found> found) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Model", "What it is", "Fitted to", "Seeds", "Settings")));
    for (Candidate candidate : board.scoring().candidates()) {
      Experiment e = candidate.experiment();
      Experiment usual =
          e.find(Keys.learner)
              .map(Experiment::learnerModel)
              .orElseGet(() -> Experiment.rateModel().with(Keys.model, e.model()));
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
                  .orElse("The paper's circuit."),
              candidate.fittedTo().isEmpty()
                  ? "nothing declared"
                  : String.join(", ", candidate.fittedTo())
                      + (candidate.changed().isEmpty()
                          ? ""
                          : "; changed since: " + StringUtils.join(candidate.changed(), ", ")),
              seed + " to " + (seed + board.scoring().birds() - 1),
              e.values().entrySet().stream()
                  .filter(
                      one ->
                          one.getKey().is(Trait.PARAMETER)
                              || one.getKey().equals(Keys.model)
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
                    : " A fit uses other seeds than the scores. Its brackets are 95% intervals."));
  }

  private static void section(
      StringBuilder body, Scoreboard board, Benchmark benchmark, String figure) {
    List<Score> scores =
        board.scores().stream().filter(one -> one.benchmark().equals(benchmark)).toList();
    body.append(
            Html.element(
                "h2 id=\"" + benchmark + "\"",
                benchmark
                    + (benchmark.title().isEmpty() ? "" : ": " + benchmark.title())
                    + (benchmark.isProvisional() ? " (provisional)" : "")))
        .append(Html.element("p", benchmark.procedure()))
        .append(
            Html.linked(
                benchmark.isProvisional() ? "p class=\"notice\"" : "p",
                "%sStanding: %s. Version %d. Source: %s"
                    .formatted(
                        benchmark.species().isEmpty()
                            ? ""
                            : "Species: " + benchmark.species() + ". ",
                        benchmark.standing(),
                        benchmark.version(),
                        benchmark.source())))
        .append(figure);
    List<List<String>> rows = new ArrayList<>();
    BiConsumer<List<String>, Function<Score, String>> row =
        (head, cell) -> rows.add(Stream.concat(head.stream(), scores.stream().map(cell)).toList());
    row.accept(
        List.of("", benchmark.isProvisional() ? "Birds (provisional)" : "Birds"),
        one -> one.candidate().name());
    row.accept(
        List.of("Verdict and score", "limit " + Numbers.brief(benchmark.limit())),
        one ->
            (one.verdict() + " " + one.shownZ()).strip()
                + (one.fitted() ? " (fitted)" : "")
                + (one.isClose() ? " (close)" : ""));
    row.accept(
        List.of("Its 95% interval", ""),
        one ->
            !Double.isFinite(one.high())
                ? ""
                : Numbers.significant(one.low(), 2) + " to " + Numbers.significant(one.high(), 2));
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
                                one.verdict() == Score.Agreement.DIFFERS
                                    ? "differs"
                                    : "is not scored",
                                one.reason()))));
    body.append("<p>").append(Html.link("#the.board", "Back to the board")).append("</p>\n");
  }

  private static String withError(double value, double se) {
    return Numbers.brief(value) + (Double.isNaN(se) ? "" : " ± " + Numbers.significant(se, 2));
  }
}
