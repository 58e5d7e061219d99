package twostage.fit;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import twostage.base.Numbers;
import twostage.internal.birds.Birds;
import twostage.internal.search.Cost;
import twostage.internal.search.Linear;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Observation;
import twostage.score.Score;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Quantity;

/** Carries out a {@link ScoreFit}. A residual is an observation's z. */
final class ScoreSearch extends LeastSquares {
  private static final long FIRST_SEED = 101;

  private final Scoring scoring;
  private final Candidate given;
  private final List<Observation> observations;
  private final long firstSeed;

  ScoreSearch(ScoreFit fit, Lab lab) {
    // A score is a mean over its observations, so each counts by its share of its benchmark.
    super(
        fit.candidate().name(),
        lab,
        new Fitter(fit.parameters(), fit.candidate().experiment()),
        new Cost(
            fit.scoring().benchmarks().stream()
                .flatMapToDouble(
                    one ->
                        one.observations().stream()
                            .mapToDouble(row -> 1.0 / one.observations().size()))
                .toArray(),
            1),
        fit.effort(),
        fit.scoring().birds());
    scoring = fit.scoring();
    given = fit.candidate();
    observations =
        scoring.benchmarks().stream().flatMap(one -> one.observations().stream()).toList();
    // The result is scored on the candidate's own seeds, which the search must never have seen.
    long own = given.experiment().get(Keys.seed);
    firstSeed =
        own + scoring.birds() > FIRST_SEED
                && own < FIRST_SEED + Math.max(MOST_BIRDS, scoring.birds())
            ? own + scoring.birds()
            : FIRST_SEED;
  }

  @Override
  void check() {
    Experiment base = given.experiment();
    for (Parameter one : fitter.parameters) {
      if (base.find(one.key())
              .filter(value -> value instanceof Number || value instanceof Quantity)
              .isPresent()
          && (base.number(one.key()) < one.low() || base.number(one.key()) > one.high())) {
        throw base.mistake(
            "is outside its bounds for a fit, %s to %s"
                .formatted(Numbers.brief(one.low()), Numbers.brief(one.high())),
            one.key());
      }
    }
    new Scoring(List.of(at(fitter.start, 0)), scoring.benchmarks(), 1).check();
  }

  private Candidate at(double[] point, int firstBird) {
    return given.with(
        fitter.apply(point, given.experiment().with(Keys.seed, firstSeed + firstBird), ""));
  }

  @Override
  List<Experiment> runs() {
    return scoring.runs(at(fitter.start, 0));
  }

  @Override
  String data() {
    return observations.stream()
        .map(row -> List.of(row.benchmark(), row.point(), row.value(), row.se()))
        .toList()
        .toString();
  }

  @Override
  List<double[]> residuals(List<double[]> points, Birds birds, Progress progress) {
    return scores(points, birds, progress).stream()
        .map(scores -> joined(scores, Score::residuals))
        .toList();
  }

  @Override
  List<double[]> jackknife(double[] point, Birds birds, Progress progress) {
    List<Score> scores = scores(List.of(point), birds, progress).get(0);
    return IntStream.range(-1, birds.count())
        .mapToObj(
            bird ->
                joined(
                    scores, score -> bird < 0 ? score.residuals() : score.residualsWithout(bird)))
        .toList();
  }

  private double[] joined(List<Score> scores, Function<Score, double[]> residuals) {
    return (scores.isEmpty()
            ? observations.stream().mapToDouble(row -> Double.NaN)
            : scores.stream().map(residuals).flatMapToDouble(DoubleStream::of))
        .toArray();
  }

  /**
   * The scores at each point; none where the model refuses the values. Nobody will ask for these
   * runs again.
   */
  private List<List<Score>> scores(List<double[]> points, Birds birds, Progress progress) {
    Lab own = lab.withoutStore().withProgress(progress);
    Session checks = own.session();
    List<Candidate> all =
        IntStream.range(0, points.size())
            .mapToObj(k -> at(points.get(k), birds.first()).called("point " + k))
            .toList();
    List<Candidate> possible = all.stream().filter(one -> checks.canRun(one.experiment())).toList();
    List<Score> scores =
        possible.isEmpty()
            ? List.of()
            : new Scoring(possible, scoring.benchmarks(), birds.count()).runUnchecked(own).scores();
    return all.stream()
        .map(
            one ->
                scores.stream()
                    .filter(score -> score.candidate().name().equals(one.name()))
                    .toList())
        .toList();
  }

  @Override
  int judges() {
    return 8;
  }

  /**
   * New birds lose a score or give another cost, or luck alone would add much to the cost of so
   * few.
   */
  @Override
  boolean needsMoreBirds(double[] own, List<double[]> unseen, int birds) {
    double luck = cost.rooted(cost.rooted(scatter(unseen)).transpose()).getTrace() / birds;
    double[] others = unseen.get(0);
    return cost.lost(others) > cost.lost(own)
        || Math.abs(cost.of(others) - cost.of(own)) > 1 + 0.25 * cost.of(own)
        || luck > 1 + 0.1 * cost.of(own);
  }

  @Override
  double error() {
    return 1;
  }

  /** The benchmarks. A single one is divided by its conditions, or else into blocks. */
  @Override
  List<Part> parts() {
    boolean several = scoring.benchmarks().size() > 1;
    Map<String, List<Integer>> named =
        IntStream.range(0, observations.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row ->
                        several
                            ? observations.get(row).benchmark()
                            : observations.get(row).point().condition(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return several || named.size() > 2 || scoring.benchmarks().get(0).isOfBirds()
        ? named.entrySet().stream().map(one -> new Part(one.getKey(), one.getValue())).toList()
        : blocks(
            observations.size(),
            row ->
                (observations.get(row).point().condition()
                        + " "
                        + observations.get(row).point().x())
                    .strip());
  }

  /**
   * How the observations' errors go together. Those of one bird are as alike as its residuals, and
   * few birds widen them as Student's t does.
   */
  private RealMatrix alike(double[] left) {
    RealMatrix alike = MatrixUtils.createRealIdentityMatrix(left.length);
    for (Benchmark group : scoring.benchmarks().stream().filter(Benchmark::isOfBirds).toList()) {
      Collection<List<Integer>> birds =
          IntStream.range(0, left.length)
              .filter(
                  row ->
                      group.observations().contains(observations.get(row))
                          && Double.isFinite(left[row]))
              .boxed()
              .collect(Collectors.groupingBy(row -> observations.get(row).point().condition()))
              .values();
      ToDoubleFunction<Boolean> product =
          same ->
              birds.stream()
                  .flatMap(
                      rows ->
                          rows.stream()
                              .flatMap(
                                  a ->
                                      rows.stream()
                                          .filter(b -> a.equals(b) == same)
                                          .map(b -> left[a] * left[b])))
                  .mapToDouble(value -> value)
                  .average()
                  .orElse(0);
      double shared =
          Math.max(
              0,
              Math.min(
                  1, product.applyAsDouble(false) / Math.max(1e-12, product.applyAsDouble(true))));
      double wider =
          new TDistribution(null, Math.max(1.0, birds.size() - 1))
                  .inverseCumulativeProbability(0.975)
              / Fitter.Z95;
      birds.forEach(
          rows ->
              rows.forEach(
                  a ->
                      rows.forEach(
                          b -> alike.setEntry(a, b, wider * wider * (a.equals(b) ? 1 : shared)))));
    }
    return alike;
  }

  ScoreFit.Found found(Solution end) {
    RealMatrix slopes = end.slopes();
    Experiment fitted = fitter.apply(end.best().point(), given.experiment(), "");
    return new ScoreFit.Found(
        slopes == null
            ? given
            : new Candidate(
                given.name(),
                fitted,
                Stream.concat(
                        given.fittedTo().stream(),
                        scoring.benchmarks().stream().map(Benchmark::name))
                    .distinct()
                    .toList()),
        slopes == null ? List.of() : estimates(end, slopes),
        goodness(end, cost::of, Math.sqrt(cost.of(end.after()) / cost.total())));
  }

  /**
   * The intervals carry the errors of the real and of the model birds through the cost's own
   * weights. The real birds' errors are widened by as much as the model misses them.
   */
  private List<FittedValue> estimates(Solution end, RealMatrix slopes) {
    double[] left = end.best().residuals();
    double variance =
        Math.max(
            1, DoubleStream.of(left).filter(Double::isFinite).map(z -> z * z).average().orElse(1));
    RealMatrix weighted = cost.rooted(slopes);
    RealMatrix bread = Linear.covariance(weighted, variance);
    RealMatrix response =
        bread.multiply(cost.rooted(weighted).transpose()).scalarMultiply(1 / variance);
    RealMatrix errors =
        scatter(end.unseen())
            .scalarMultiply(1.0 / end.birds().count())
            .add(alike(left).scalarMultiply(variance));
    return fitter.estimates(
        end.best().point(),
        cost.rooted(left),
        weighted,
        variance,
        Fitter.reach(
            response
                .multiply(errors)
                .multiply(response.transpose())
                .add(bread.multiply(bread).scalarMultiply(Linear.UNIFORM))));
  }
}
