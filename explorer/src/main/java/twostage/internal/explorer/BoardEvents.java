package twostage.internal.explorer;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.internal.birds.Birds;
import twostage.internal.files.DecimalMarks;
import twostage.internal.world.Inputs;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.learners.Learner;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Score;
import twostage.score.Scoreboard;
import twostage.score.Scoring;
import twostage.settings.Keys;
import twostage.settings.Learners;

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
  private @Nullable Scoring all;

  /**
   * {@code read} gives every learner and benchmark. It compiles scripts, and so waits until the
   * page is opened.
   */
  BoardEvents(Supplier<Scoring> read) {
    this.read = read;
  }

  private synchronized Scoring all() {
    if (all == null) {
      all = read.get();
    }
    return all;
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
                        one.experiment().get(Keys.learner).parameters().stream()
                            .map(p -> slider(one, p))
                            .toList()))
            .toList(),
        "benchmarks",
        all().benchmarks().stream().map(BoardEvents::describe).toList());
  }

  /** A parameter that a fit holds has no range of its own. */
  private static Map<String, ?> slider(Candidate candidate, Learner.Parameter p) {
    double value = candidate.experiment().number(Learners.parameter(p.name()));
    double low =
        p.isFree()
            ? p.low()
            : p.standard() == 0 ? 0 : Math.min(p.standard() / 10, p.standard() * 10);
    double high =
        p.isFree()
            ? p.high()
            : p.standard() == 0 ? 10 : Math.max(p.standard() / 10, p.standard() * 10);
    return Map.of(
        "name",
        p.name(),
        "value",
        value,
        "unit",
        p.unit(),
        "meaning",
        p.meaning(),
        "low",
        Math.min(low, value),
        "high",
        Math.max(high, value));
  }

  private static Map<String, ?> describe(Benchmark benchmark) {
    return Map.of(
        "name",
        benchmark.name(),
        "title",
        benchmark.title(),
        "procedure",
        benchmark.procedure() + " Source: " + benchmark.source(),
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
        Birds.schedule(candidate.experiment(), new Inputs());
      } catch (InputException refusal) {
        throw new Choice.Refused(change.getKey(), refusal);
      }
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
                  .map(
                      score ->
                          Map.of(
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
                                          own -> own.point().toString(), Score.Prediction::value))))
                  .toList()));
    }
  }
}
