package twostage.internal.explorer;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;
import twostage.internal.files.DecimalMarks;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.learners.Learner;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Score;
import twostage.score.Scoreboard;
import twostage.score.Scoring;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.Trait;

/**
 * The scoreboard of one learner as the events that its page draws: first from a few birds, and then
 * from as many as the command uses.
 */
final class BoardEvents {
  /**
   * As many as the cores can do at once, so that more cores give a better first answer in the same
   * time.
   */
  private static final int FIRST_BIRDS = Math.min(8, Runtime.getRuntime().availableProcessors());

  private static final Lab LAB = Lab.standard().withoutStore().withProgress(Progress.SILENT);

  private final Supplier<Scoring> read;

  /**
   * {@code read} gives every learner and benchmark. It compiles scripts, and so waits until the
   * page is opened.
   */
  BoardEvents(Supplier<Scoring> read) {
    this.read = read;
  }

  private Scoring all() {
    return read.get();
  }

  Map<String, ?> setup() {
    return Map.of(
        "learners",
        all().candidates().stream()
            .map(
                one ->
                    Map.of(
                        "name",
                        one.name(),
                        "parameters",
                        Control.of(one.experiment()),
                        "values",
                        one.experiment().get(Keys.learner).parameters().stream()
                            .collect(
                                Collectors.toMap(
                                    Learner.Parameter::name,
                                    p ->
                                        Learners.parameter(p.name())
                                            .format(
                                                one.experiment()
                                                    .get(Learners.parameter(p.name())))))))
            .toList(),
        "benchmarks",
        all().groups().values().stream().flatMap(List::stream).map(BoardEvents::describe).toList());
  }

  private static Map<String, ?> describe(Benchmark benchmark) {
    return Map.of(
        "name",
        benchmark.name(),
        "title",
        benchmark.title(),
        "group",
        benchmark.group(),
        "procedure",
        "%s A model agrees up to a score of %s. Source: %s"
            .formatted(benchmark.procedure(), Numbers.brief(benchmark.limit()), benchmark.source()),
        "provisional",
        benchmark.isProvisional(),
        "xLabel",
        benchmark.xLabel(),
        "charts",
        benchmark.charts().stream()
            .map(
                chart ->
                    Map.of(
                        "title",
                        chart.title(),
                        "label",
                        chart.label(),
                        "isCurve",
                        chart.isCurve(),
                        "points",
                        chart.points().stream()
                            .map(
                                point ->
                                    Map.of(
                                        "id",
                                        point.toString(),
                                        "condition",
                                        point.condition(),
                                        "x",
                                        point.position(),
                                        "birds",
                                        benchmark.observations().stream()
                                            .filter(row -> row.point().equals(point))
                                            .flatMapToDouble(
                                                row -> DoubleStream.of(row.value(), row.se()))
                                            .toArray()))
                            .toList()))
            .toList());
  }

  /** A settings file that the command scores alike, wherever it is saved. */
  String settings(Choice choice) {
    return candidate(choice).settings();
  }

  /** The page sends only numbers for the learner's own parameters. */
  private Candidate candidate(Choice choice) {
    Candidate candidate =
        all().candidates().stream()
            .filter(one -> one.name().equals(choice.start()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "there is no learner '"
                            + Spelling.brief(choice.start())
                            + "' here; choose another"));
    for (Map.Entry<String, String> change : choice.set().entrySet()) {
      try {
        boolean isTime =
            candidate.experiment().get(Keys.learner).parameters().stream()
                .anyMatch(p -> p.name().equals(change.getKey()) && p.isTime());
        String text = String.valueOf(change.getValue()).strip();
        candidate =
            candidate.with(
                Learners.parameter(change.getKey()).name(),
                text + (isTime && DecimalMarks.isNumber(text) ? " ms" : ""));
      } catch (InputException refusal) {
        throw new Choice.Refused(change.getKey(), refusal);
      }
    }
    // A learner may require something of two parameters together, so they are checked only when all
    // are set.
    try {
      Session.check(candidate.experiment());
    } catch (InputException refusal) {
      throw new Choice.Refused(
          refusal
              .setting()
              .map(Keys::key)
              .filter(key -> key.is(Trait.PARAMETER))
              .map(key -> key.ownName())
              .orElse(""),
          refusal);
    }
    return candidate;
  }

  void stream(Choice choice, Consumer<Map<String, ?>> send) {
    List<Candidate> one = List.of(candidate(choice));
    for (int birds : IntStream.of(FIRST_BIRDS, all().birds()).distinct().toArray()) {
      Scoreboard board = new Scoring(one, all().benchmarks(), birds).run(LAB);
      send.accept(
          Map.of(
              "type",
              "scores",
              "birds",
              birds,
              "whole",
              birds == all().birds(),
              "tally",
              board.tally(one.get(0)),
              "scores",
              board.scores().stream()
                  .collect(
                      Collectors.toMap(
                          score -> score.benchmark().name(),
                          score ->
                              Map.of(
                                  "close",
                                  score.isClose(),
                                  "verdict",
                                  score.verdict().toString(),
                                  "z",
                                  score.z(),
                                  "shown",
                                  score.shownZ(),
                                  "fitted",
                                  score.fitted(),
                                  "reason",
                                  score.reason(),
                                  "values",
                                  score.predictions().stream()
                                      .collect(
                                          Collectors.toMap(
                                              own -> own.point().toString(),
                                              Score.Prediction::value)))))));
    }
  }
}
