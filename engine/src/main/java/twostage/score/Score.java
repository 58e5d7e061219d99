package twostage.score;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Precision;
import twostage.base.Numbers;
import twostage.learners.Ability;

/**
 * How one candidate did on one benchmark.
 *
 * @param z the root mean square of (model − birds)/se over the observations; NaN if there is a
 *     reason instead
 * @param reason why it has no z, or ""
 */
public record Score(
    Candidate candidate,
    Benchmark benchmark,
    Verdict verdict,
    double z,
    String reason,
    List<Prediction> predictions) {
  /** Below this many cents, a ratio to the trained shift would be mostly noise. */
  private static final double LEAST_TRAINING = 10;

  /** What a score says. */
  public enum Verdict {
    /** These data do not contradict the model. */
    AGREES,
    /** They do, or the model failed. */
    DIFFERS,
    /** The model lacks an ability that the benchmark needs. */
    NOT_APPLICABLE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /**
   * A model's number, with its standard error over the birds. That error is no part of z, or noise
   * would earn points.
   */
  public record Prediction(Point point, double value, double se) {}

  /** Copies the list. */
  public Score {
    predictions = List.copyOf(predictions);
  }

  static Score of(Candidate candidate, Benchmark benchmark, List<Subject> subjects) {
    BiFunction<Verdict, String, Score> without =
        (verdict, reason) ->
            new Score(candidate, benchmark, verdict, Double.NaN, reason, List.of());
    List<Ability> lacking = candidate.lacks(benchmark);
    if (!lacking.isEmpty()) {
      return without.apply(
          Verdict.NOT_APPLICABLE,
          "it lacks the "
              + (lacking.size() == 1 ? "ability " : "abilities ")
              + StringUtils.join(lacking, ", "));
    }
    Optional<String> failure =
        subjects.stream()
            .flatMap(subject -> Stream.ofNullable(subject.failures.get(benchmark)))
            .findFirst();
    if (failure.isPresent()) {
      return without.apply(Verdict.DIFFERS, failure.get());
    }
    List<Map<Measurement.OfBird, Double>> birds =
        subjects.stream().map(subject -> subject.measured).toList();
    if (benchmark.parts.containsAll(Protocol.TRAINED_SHIFT.parts)
        && Protocol.TRAINED_SHIFT.over(birds) < LEAST_TRAINING) {
      return without.apply(
          Verdict.DIFFERS,
          "training moved pitch by %s cents, which is under 10"
              .formatted(Numbers.significant(Protocol.TRAINED_SHIFT.over(birds), 2)));
    }
    List<Prediction> predictions =
        benchmark.questions().stream()
            .map(
                q ->
                    new Prediction(
                        q.point(),
                        q.measurement().over(birds),
                        q.measurement().standardError(birds)))
            .toList();
    Optional<Prediction> lost =
        predictions.stream()
            .filter(
                one ->
                    !Double.isFinite(one.value)
                        && benchmark.observations().stream()
                            .anyMatch(row -> row.point().equals(one.point)))
            .findFirst();
    if (lost.isPresent()) {
      return without.apply(
          Verdict.DIFFERS,
          "it gives no finite value"
              + (benchmark.observations().size() == 1 ? "" : " for " + lost.get().point));
    }
    double z =
        Math.sqrt(
            StatUtils.sumSq(residuals(benchmark, predictions)) / benchmark.observations().size());
    return new Score(
        candidate,
        benchmark,
        z <= benchmark.limit() ? Verdict.AGREES : Verdict.DIFFERS,
        z,
        "",
        predictions);
  }

  private static double[] residuals(Benchmark benchmark, List<Prediction> predictions) {
    return benchmark.observations().stream()
        .mapToDouble(
            row ->
                predictions.stream()
                    .filter(one -> one.point.equals(row.point()))
                    .mapToDouble(one -> (one.value - row.value()) / row.se())
                    .findFirst()
                    .orElse(Double.NaN))
        .toArray();
  }

  /** (model − birds)/se for each observation; NaN if it has no z. */
  public double[] residuals() {
    return residuals(benchmark, predictions);
  }

  /** Whether the verdict is "agrees". */
  public boolean agrees() {
    return verdict == Verdict.AGREES;
  }

  /** Whether the candidate was fitted to this benchmark, so that agreeing is no test of it. */
  public boolean fitted() {
    return verdict != Verdict.NOT_APPLICABLE && candidate.fittedTo().contains(benchmark.name());
  }

  /**
   * Its z for people: with two digits, or as many as show on which side of the limit it is. "" if
   * it has none.
   */
  public String shownZ() {
    int decimals = z >= 9.95 ? 0 : 1;
    double limit = benchmark.limit();
    while (decimals < 6
        && Double.isFinite(z)
        && (Precision.round(z, decimals) <= limit) != agrees()) {
      decimals++;
    }
    return Double.isNaN(z)
        ? ""
        : z >= 1e4
            ? Numbers.significant(z, 2)
            : String.format(Locale.ROOT, "%." + decimals + "f", z);
  }

  @Override
  public String toString() {
    return (verdict + " " + shownZ()).strip() + (fitted() ? "*" : "");
  }
}
