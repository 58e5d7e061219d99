package twostage.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.RealMatrix;
import twostage.base.Numbers;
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

/**
 * Carries out a {@link ScoreFit}. A residual is the z of a number that is scored. Only a comparison
 * on one group keeps that group's birds apart, since it leaves out each in turn.
 */
final class ScoreSearch extends LeastSquares {
  private static final long FIRST_SEED = 101;

  private final Scoring scoring;
  private final Candidate given;
  private final List<Observation> observations;
  private final boolean byBird;
  private final long firstSeed;

  ScoreSearch(ScoreFit fit, Lab lab) {
    this(fit, lab, false);
  }

  /** One whose parts are to be left out. */
  static ScoreSearch compared(ScoreFit fit, Lab lab) {
    List<Benchmark> all = fit.scoring().benchmarks();
    return new ScoreSearch(fit, lab, all.size() == 1 && all.get(0).isOfBirds());
  }

  private ScoreSearch(ScoreFit fit, Lab lab, boolean byBird) {
    // A score is a mean over its numbers, so each counts by its share of its benchmark.
    super(
        fit.candidate().name(),
        lab,
        new Fitter(fit.parameters(), fit.candidate().experiment()),
        new Cost(
            fit.scoring().benchmarks().stream()
                .mapToInt(one -> rows(one, byBird))
                .mapToObj(rows -> DoubleStream.generate(() -> 1.0 / rows).limit(rows))
                .flatMapToDouble(shares -> shares)
                .toArray(),
            1),
        fit.effort(),
        fit.scoring().birds());
    this.byBird = byBird;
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

  private static int rows(Benchmark benchmark, boolean byBird) {
    int each = benchmark.observations().size();
    return byBird ? each : benchmark.scored(new double[each]).length;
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
        + (byBird ? " by bird" : "");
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
            ? scoring.benchmarks().stream()
                .flatMapToDouble(
                    one -> DoubleStream.generate(() -> Double.NaN).limit(rows(one, byBird)))
            : scores.stream()
                .map(
                    one ->
                        byBird
                            ? residuals.apply(one)
                            : one.benchmark().scored(residuals.apply(one)))
                .flatMapToDouble(DoubleStream::of))
        .toArray();
  }

  /**
   * The scores at each point; none where the model refuses the values. Nobody will ask for these
   * runs again.
   */
  private List<List<Score>> scores(List<double[]> points, Birds birds, Progress progress) {
    Lab own = lab.withoutStore().withProgress(progress);
    Session checks = Session.in(own);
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

  /** The residuals of each benchmark. */
  private List<Part> benchmarks() {
    List<Part> all = new ArrayList<>();
    int first = 0;
    for (Benchmark one : scoring.benchmarks()) {
      int end = first + rows(one, byBird);
      all.add(new Part(one.name(), IntStream.range(first, end).boxed().toList()));
      first = end;
    }
    return all;
  }

  /** The benchmarks. A single one is divided by its birds or conditions, or else into blocks. */
  @Override
  List<Part> parts() {
    if (scoring.benchmarks().size() > 1) {
      return benchmarks();
    }
    Map<String, List<Integer>> named =
        IntStream.range(0, observations.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row -> observations.get(row).point().condition(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return named.size() > 2 || byBird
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
   * The variance that the real birds' errors give a setting, from its response to each residual.
   * Numbers that may share birds are taken to err together, in the way that moves the setting most.
   */
  private double fromBirds(double[] response) {
    double sum = 0;
    List<Part> all = benchmarks();
    for (int k = 0; k < all.size(); k++) {
      Benchmark one = scoring.benchmarks().get(k);
      List<Integer> rows = all.get(k).rows();
      List<List<Integer>> together =
          byBird
              ? parts().stream().map(Part::rows).toList()
              : one.isOfDifferentBirds() ? rows.stream().map(List::of).toList() : List.of(rows);
      double wider = one.isOfBirds() ? forFewBirds(one) : 1;
      for (List<Integer> some : together) {
        double move = wider * some.stream().mapToDouble(row -> Math.abs(response[row])).sum();
        sum += move * move;
      }
    }
    return sum;
  }

  /** A group's errors come from its own few birds, which widens them as Student's t does. */
  private static double forFewBirds(Benchmark group) {
    long birds =
        group.observations().stream().map(row -> row.point().condition()).distinct().count();
    return new TDistribution(null, Math.max(1.0, birds - 1.0)).inverseCumulativeProbability(0.975)
        / Fitter.Z95;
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
        goodness(
            end,
            this::squaredScores,
            Math.sqrt(squaredScores(end.after()) / scoring.benchmarks().size())));
  }

  private double squaredScores(double[] residuals) {
    if (!byBird) {
      return cost.of(residuals);
    }
    double[] days = scoring.benchmarks().get(0).scored(residuals);
    return new Cost(DoubleStream.of(days).map(day -> 1.0 / days.length).toArray(), 1).of(days);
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
    RealMatrix rest =
        response
            .multiply(scatter(end.unseen()).scalarMultiply(1.0 / end.birds().count()))
            .multiply(response.transpose())
            .add(bread.multiply(bread).scalarMultiply(Linear.UNIFORM));
    return fitter.estimates(
        end.best().point(),
        cost.rooted(left),
        weighted,
        variance,
        k ->
            Fitter.Z95 * Math.sqrt(rest.getEntry(k, k) + variance * fromBirds(response.getRow(k))));
  }
}
