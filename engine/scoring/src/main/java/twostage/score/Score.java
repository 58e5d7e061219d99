package twostage.score;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Precision;
import twostage.base.Numbers;
import twostage.internal.search.Jackknife;

/**
 * How one candidate did on one benchmark.
 *
 * @param z the root mean square of (model − birds)/se over the observations; NaN if there is a
 *     reason instead
 * @param low with {@code high}, the 95% interval of z over the model's birds. Without a z, it is
 *     NaN, or from 0 to infinity if other birds may give one
 * @param reason why it has no z, or ""
 * @param withoutEach its predictions without each of the model's birds in turn
 */
public record Score(
    Candidate candidate,
    Benchmark benchmark,
    Agreement verdict,
    double z,
    double low,
    double high,
    String reason,
    List<Prediction> predictions,
    List<List<Prediction>> withoutEach) {

  /** Whether a model agrees with the birds of a benchmark. */
  public enum Agreement {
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
    withoutEach = List.copyOf(withoutEach);
  }

  static Score without(Candidate candidate, Benchmark benchmark, Agreement verdict, String reason) {
    return new Score(
        candidate,
        benchmark,
        verdict,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        reason,
        List.of(),
        List.of());
  }

  static Score of(Candidate candidate, Benchmark benchmark, List<Subject> subjects) {
    List<Map<GroupValue.OfBird, Double>> birds =
        subjects.stream().map(subject -> subject.measured).toList();
    Optional<String> failure =
        subjects.stream()
            .flatMap(subject -> Stream.ofNullable(subject.failures.get(benchmark)))
            .findFirst();
    if (failure.isPresent()) {
      return without(candidate, benchmark, Agreement.DIFFERS, failure.get());
    }
    Optional<GroupValue.Shortfall> little =
        benchmark.questions().stream()
            .flatMap(q -> q.value().tooLittle(birds))
            .reduce((a, b) -> !a.certain() && b.certain() ? b : a);
    if (little.isPresent()) {
      return little.get().certain()
          ? without(candidate, benchmark, Agreement.DIFFERS, little.get().reason())
          : new Score(
              candidate,
              benchmark,
              Agreement.DIFFERS,
              Double.NaN,
              0,
              Double.POSITIVE_INFINITY,
              little.get().reason(),
              List.of(),
              List.of());
    }
    // The jackknife leaves out each bird in turn, and so also serves for ratios and for z.
    List<List<Prediction>> others =
        Jackknife.withoutEach(birds).stream().map(rest -> predictions(benchmark, rest)).toList();
    List<Prediction> means = predictions(benchmark, birds);
    List<Prediction> predictions =
        IntStream.range(0, means.size())
            .mapToObj(
                k ->
                    new Prediction(
                        means.get(k).point,
                        means.get(k).value,
                        Jackknife.error(others, all -> all.get(k).value)))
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
      return without(
          candidate,
          benchmark,
          Agreement.DIFFERS,
          "it gives no finite value"
              + (benchmark.observations().size() == 1 ? "" : " for " + lost.get().point));
    }
    double z = z(benchmark, predictions);
    double reach = Jackknife.reach(others, all -> z(benchmark, all));
    double least = Math.max(0, z - reach);
    // The model birds' scatter adds this much to z², so the model itself may be that much nearer.
    double[] squares =
        others.stream().mapToDouble(all -> z(benchmark, all) * z(benchmark, all)).toArray();
    double luck = Math.max(0, Jackknife.bias(z * z, squares));
    return new Score(
        candidate,
        benchmark,
        z <= benchmark.limit() ? Agreement.AGREES : Agreement.DIFFERS,
        z,
        Math.sqrt(Math.max(0, least * least - luck)),
        z + reach,
        "",
        predictions,
        others);
  }

  private static List<Prediction> predictions(
      Benchmark benchmark, List<Map<GroupValue.OfBird, Double>> birds) {
    return benchmark.questions().stream()
        .map(q -> new Prediction(q.point(), q.value().over(birds), Double.NaN))
        .toList();
  }

  private static double z(Benchmark benchmark, List<Prediction> predictions) {
    double[] all = benchmark.scored(residuals(benchmark, predictions));
    return Math.sqrt(StatUtils.sumSq(all) / all.length);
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

  /** The same without one of the model's birds. */
  public double[] residualsWithout(int bird) {
    return residuals(benchmark, withoutEach.isEmpty() ? List.of() : withoutEach.get(bird));
  }

  /** Whether the verdict is "agrees". */
  public boolean agrees() {
    return verdict == Agreement.AGREES;
  }

  /**
   * Whether the limit lies within its interval, so that other model birds may give the other
   * verdict.
   */
  public boolean isClose() {
    return low <= benchmark.limit() && benchmark.limit() <= high;
  }

  /** Whether the candidate was fitted to this benchmark, so that agreeing is no test of it. */
  public boolean fitted() {
    return verdict != Agreement.NOT_APPLICABLE && candidate.fittedTo().contains(benchmark.name());
  }

  /** Its reason, or else what was changed since it was fitted to this benchmark, or "". */
  public String remark() {
    return reason.isEmpty() && fitted() && !candidate.changed().isEmpty()
        ? "changed since its fit: " + StringUtils.join(candidate.changed(), ", ")
        : reason;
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
    return (verdict + " " + shownZ()).strip() + (fitted() ? "*" : "") + (isClose() ? " close" : "");
  }
}
