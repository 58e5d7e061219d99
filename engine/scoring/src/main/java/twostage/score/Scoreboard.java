package twostage.score;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;

/** Every candidate's score on every benchmark. */
public record Scoreboard(Scoring scoring, List<Score> scores) {
  /** Copies the list. */
  public Scoreboard {
    scores = List.copyOf(scores);
  }

  /** One score, by the names of its candidate and its benchmark. */
  public Score cell(String candidate, String benchmark) {
    return scores.stream()
        .filter(
            one ->
                one.candidate().name().equals(candidate)
                    && one.benchmark().name().equals(benchmark))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "there is no score of '%s' on '%s'; the board has %s on %s"
                        .formatted(
                            candidate, benchmark, scoring.candidates(), scoring.benchmarks())));
  }

  /** On how many of the benchmarks that apply to it a candidate agrees, as in "9 of 16". */
  public String tally(Candidate candidate) {
    return scores.stream().filter(one -> one.candidate().equals(candidate) && one.agrees()).count()
        + " of "
        + scores.stream()
            .filter(
                one ->
                    one.candidate().equals(candidate)
                        && one.verdict() != Score.Agreement.NOT_APPLICABLE)
            .count();
  }

  /** A row for each score, as in {@code scores.csv}. */
  public Table table() {
    return Table.create(
        "scores",
        StringColumn.create("learner", scores.stream().map(one -> one.candidate().name())),
        StringColumn.create("benchmark", scores.stream().map(one -> one.benchmark().name())),
        IntColumn.create("version", scores.stream().mapToInt(one -> one.benchmark().version())),
        StringColumn.create("standing", scores.stream().map(one -> one.benchmark().standing())),
        DoubleColumn.create("z", scores.stream().mapToDouble(Score::z)),
        DoubleColumn.create("limit", scores.stream().mapToDouble(one -> one.benchmark().limit())),
        StringColumn.create("verdict", scores.stream().map(one -> one.verdict().toString())),
        BooleanColumn.create("fitted", scores.stream().map(Score::fitted)),
        StringColumn.create("reason", scores.stream().map(Score::remark)),
        DoubleColumn.create("low", scores.stream().mapToDouble(Score::low)),
        DoubleColumn.create("high", scores.stream().mapToDouble(Score::high)),
        StringColumn.create("group", scores.stream().map(one -> one.benchmark().group())));
  }

  /** A row for each number that a candidate gave, as in {@code predictions.csv}. */
  public Table predictions() {
    List<Score> owners =
        scores.stream()
            .flatMap(one -> Collections.nCopies(one.predictions().size(), one).stream())
            .toList();
    List<Score.Prediction> all =
        scores.stream().flatMap(one -> one.predictions().stream()).toList();
    return Table.create(
        "predictions",
        StringColumn.create("learner", owners.stream().map(one -> one.candidate().name())),
        StringColumn.create("benchmark", owners.stream().map(one -> one.benchmark().name())),
        StringColumn.create("condition", all.stream().map(one -> one.point().condition())),
        StringColumn.create("x", all.stream().map(one -> one.point().x())),
        DoubleColumn.create("value", all.stream().mapToDouble(Score.Prediction::value)),
        DoubleColumn.create("se", all.stream().mapToDouble(Score.Prediction::se)));
  }

  /**
   * The board as text, with its marks explained and the reason for each "differs" that has no z.
   */
  @Override
  public String toString() {
    List<Candidate> candidates = scoring.candidates();
    int first =
        2
            + Math.max(
                9,
                scoring.benchmarks().stream()
                    .mapToInt(one -> one.name().length() + 2)
                    .max()
                    .orElse(0));
    BiFunction<String, Function<Candidate, String>, String> line =
        (head, cell) ->
            (StringUtils.rightPad(head, first)
                    + candidates.stream()
                        .map(
                            one ->
                                StringUtils.rightPad(
                                    cell.apply(one) + " ", Math.max(20, one.name().length() + 2)))
                        .collect(Collectors.joining()))
                .stripTrailing();
    List<String> lines = new ArrayList<>(List.of(line.apply("", Candidate::name)));
    scoring
        .groups()
        .forEach(
            (group, benchmarks) -> {
              if (scoring.groups().size() > 1) {
                lines.add("[" + group + "]");
              }
              benchmarks.forEach(
                  benchmark ->
                      lines.add(
                          line.apply(
                              benchmark + (benchmark.isProvisional() ? " †" : ""),
                              one -> cell(one.name(), benchmark.name()).toString())));
            });
    lines.add(line.apply("agrees on", this::tally));
    lines.add(
        "The number is how many of the birds' standard errors the model is off. * fitted to these data. † provisional data.");
    if (scores.stream().anyMatch(Score::isClose)) {
      lines.add("close: too close to call, since other model birds may give the other verdict.");
    }
    scores.stream()
        .filter(one -> one.verdict() != Score.Agreement.NOT_APPLICABLE && !one.remark().isEmpty())
        .collect(
            Collectors.groupingBy(
                one -> List.of(one.candidate().name(), one.remark()),
                LinkedHashMap::new,
                Collectors.mapping(one -> one.benchmark().name(), Collectors.joining(", "))))
        .forEach((why, where) -> lines.add(why.get(0) + " on " + where + ": " + why.get(1)));
    return String.join("\n", lines);
  }
}
