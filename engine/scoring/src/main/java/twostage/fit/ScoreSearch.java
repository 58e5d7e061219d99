package twostage.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import twostage.base.Numbers;
import twostage.internal.search.Cost;
import twostage.internal.search.Jackknife;
import twostage.internal.search.Linear;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.results.Estimate;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Observation;
import twostage.score.Point;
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
    super(
        fit.candidate().name(),
        lab,
        new Fitter(fit.parameters(), fit.candidate().experiment()),
        new Cost(weights(fit.scoring().benchmarks(), byBird), 1),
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

  /** A score is a mean over its numbers, so each counts by its share of its benchmark. */
  private static double[] weights(List<Benchmark> benchmarks, boolean byBird) {
    List<double[]> shares = new ArrayList<>();
    for (Benchmark one : benchmarks) {
      shares.add(equalShares(rows(one, byBird)));
    }
    return MathArrays.concatenate(shares.toArray(double[][]::new));
  }

  private static double[] equalShares(int count) {
    return filled(count, 1.0 / count);
  }

  private static double[] filled(int count, double value) {
    double[] all = new double[count];
    Arrays.fill(all, value);
    return all;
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
    List<double[]> rows = new ArrayList<>();
    rows.add(joined(scores, Score::residuals));
    for (int k = 0; k < birds.count(); k++) {
      int bird = k;
      rows.add(joined(scores, score -> score.residualsWithout(bird)));
    }
    return rows;
  }

  /** The residuals of all benchmarks in one row, which are NaN if there are no scores. */
  private double[] joined(List<Score> scores, Function<Score, double[]> residuals) {
    List<double[]> parts = new ArrayList<>();
    if (scores.isEmpty()) {
      for (Benchmark one : scoring.benchmarks()) {
        parts.add(filled(rows(one, byBird), Double.NaN));
      }
    }
    for (Score one : scores) {
      double[] each = residuals.apply(one);
      parts.add(byBird ? each : one.benchmark().scored(each));
    }
    return MathArrays.concatenate(parts.toArray(double[][]::new));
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
    double luck =
        cost.rooted(cost.rooted(Jackknife.scatter(unseen)).transpose()).getTrace() / birds;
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
    Map<String, List<Integer>> conditions = new LinkedHashMap<>();
    for (int row = 0; row < observations.size(); row++) {
      conditions
          .computeIfAbsent(observations.get(row).point().condition(), any -> new ArrayList<>())
          .add(row);
    }
    if (conditions.size() <= 2 && !byBird) {
      return blocks(observations.size(), this::label);
    }
    List<Part> parts = new ArrayList<>();
    conditions.forEach((condition, rows) -> parts.add(new Part(condition, rows)));
    return parts;
  }

  private String label(int row) {
    Point point = observations.get(row).point();
    return (point.condition() + " " + point.x()).strip();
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
      double wider = one.isOfBirds() ? forFewBirds(one) : 1;
      for (List<Integer> rows : erringTogether(one, all.get(k).rows())) {
        double move = wider * worstMove(response, rows);
        sum += move * move;
      }
    }
    return sum;
  }

  /** A benchmark's rows, in sets that may share birds. */
  private List<List<Integer>> erringTogether(Benchmark benchmark, List<Integer> rows) {
    if (byBird) {
      return parts().stream().map(Part::rows).toList();
    }
    return benchmark.isOfDifferentBirds() ? rows.stream().map(List::of).toList() : List.of(rows);
  }

  /** Σ|rᵢ|, which by the triangle inequality bounds the SD of Σ rᵢzᵢ, however the z correlate. */
  private static double worstMove(double[] response, List<Integer> rows) {
    return rows.stream().mapToDouble(row -> Math.abs(response[row])).sum();
  }

  /** A group's errors come from its own few birds, which widens them as Student's t does. */
  private static double forFewBirds(Benchmark group) {
    long birds =
        group.observations().stream().map(row -> row.point().condition()).distinct().count();
    return Estimate.t95(Math.max(1.0, birds - 1.0)) / Fitter.Z95;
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
    return new Cost(equalShares(days.length), 1).of(days);
  }

  /**
   * The intervals carry the errors of the real and of the model birds through the cost's own
   * weights, as a sandwich estimate does (White 1980, Econometrica 48:817). The real birds' errors
   * are widened by as much as the model misses them.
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
    RealMatrix ofMean = Jackknife.scatter(end.unseen()).scalarMultiply(1.0 / end.birds().count());
    RealMatrix fromModelBirds = Linear.propagated(response, ofMean);
    RealMatrix fromBounds = bread.multiply(bread).scalarMultiply(Linear.UNIFORM);
    RealMatrix rest = fromModelBirds.add(fromBounds);
    return fitter.estimates(
        end.best().point(),
        cost.rooted(left),
        weighted,
        variance,
        k ->
            Fitter.Z95 * Math.sqrt(rest.getEntry(k, k) + variance * fromBirds(response.getRow(k))));
  }
}
