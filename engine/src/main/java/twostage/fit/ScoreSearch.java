package twostage.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import twostage.base.Hashes;
import twostage.base.Numbers;
import twostage.internal.birds.Birds;
import twostage.internal.store.RunKey;
import twostage.internal.store.Store;
import twostage.internal.world.Inputs;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.learners.Learner;
import twostage.results.Matrix;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Score;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;

/**
 * Carries out a {@link ScoreFit}. The search is deterministic, so a log of its costs is all that it
 * takes to resume.
 */
final class ScoreSearch {
  /** Raise this when the search asks for other points. */
  private static final int VERSION = 1;

  private static final long FIRST_SEED = 101;

  /** What a benchmark without a score counts as. */
  private static final double NO_SCORE = 10;

  private static final double FIRST_STEP = 0.15;
  private static final double SLOPE_STEP = 0.02;

  private final ScoreFit fit;
  private final Lab lab;
  private final Candidate given;
  private final Experiment base;
  private final List<Bounds> bounds;
  private final Cmaes search;
  private final double[] start;
  private final int generations;
  private final int total;
  private int done;

  /**
   * Evaluations that came from the log took no time, and would spoil the estimate of the time left.
   */
  private int replayed;

  ScoreSearch(ScoreFit fit, Lab lab) {
    this.fit = fit;
    this.lab = lab;
    given = fit.scoring().candidates().get(0);
    long own = given.experiment().get(Keys.seed);
    int birds = fit.scoring().birds();
    // The result is scored on the candidate's own seeds, which the search must never have seen.
    base =
        given
            .experiment()
            .with(Keys.seed, Math.abs(own - FIRST_SEED) < birds ? own + birds : FIRST_SEED);
    bounds = bounds(given, fit.held());
    start = bounds.stream().mapToDouble(one -> one.share(base)).toArray();
    search = new Cmaes(start, FIRST_STEP, 1);
    generations = Math.max(1, fit.evaluations() / search.offspring());
    total = 2 + generations * search.offspring() + 2 * start.length + 1;
  }

  static List<Bounds> bounds(Candidate candidate, List<Key<?>> held) {
    return candidate.experiment().find(Keys.learner).stream()
        .flatMap(learner -> learner.parameters().stream())
        .filter(Learner.Parameter::isFree)
        .map(
            p ->
                new Bounds(Learners.parameter(p.name()), p.low(), p.high(), p.isTime() ? "ms" : ""))
        .filter(one -> !held.contains(one.key()))
        .toList();
  }

  ScoreFit.Found run() {
    fit.scoring().check().forEach(lab.progress()::warn);
    for (Bounds one : bounds) {
      if (base.number(one.key()) < one.low() || base.number(one.key()) > one.high()) {
        throw base.mistake(
            "is outside its bounds for a fit, %s to %s"
                .formatted(Numbers.brief(one.low()), Numbers.brief(one.high())),
            one.key());
      }
    }
    try {
      double startCost = costs(List.of(start))[0];
      double[] best = start;
      double least = startCost;
      Log log = new Log(startCost);
      for (int g = 0; g <= generations; g++) {
        List<double[]> points = g < generations ? search.ask() : List.of(search.mean());
        double[] costs = g < generations ? log.costs(g, points) : costs(points);
        for (int k = 0; k < costs.length; k++) {
          if (costs[k] < least) {
            least = costs[k];
            best = DoubleStream.of(points.get(k)).map(Parameter::mirrored).toArray();
          }
        }
        if (g < generations) {
          search.tell(costs);
        }
      }
      return found(best, startCost);
    } finally {
      lab.progress().finish();
    }
  }

  /**
   * The costs of each generation so far. It is named by all that decides them, and the start's cost
   * vouches for the benchmarks' code.
   */
  private final class Log {
    private final List<double[]> rows = new ArrayList<>();
    private final Optional<Store> store;
    private final String id;

    Log(double startCost) {
      Optional<String> key =
          RunKey.of(Birds.schedule(base, new Inputs()).whole(), "fit").map(RunKey::id);
      List<?> benchmarks =
          fit.scoring().benchmarks().stream()
              .map(
                  one ->
                      List.of(
                          one.name(),
                          one.version(),
                          one.observations().stream()
                              .map(row -> List.of(row.point(), row.value(), row.se()))
                              .toList()))
              .toList();
      id =
          Hashes.of(
                  List.of(
                          VERSION,
                          key,
                          benchmarks,
                          bounds,
                          fit.scoring().birds(),
                          Numbers.exact(startCost))
                      .toString())
              .substring(0, 32);
      store =
          lab.store()
              .filter(folder -> key.isPresent())
              .map(folder -> new Store(folder, lab.progress()::warn));
      if (lab.store().isPresent() && key.isEmpty()) {
        lab.progress()
            .warn(
                "the fit of "
                    + given
                    + " cannot be resumed if it is stopped, since an edit to its code could go unnoticed");
      }
      store.ifPresent(Store::prepare);
      store
          .filter(any -> !lab.isFresh())
          .flatMap(opened -> opened.checkpoints().loadFit(id))
          .ifPresent(
              saved -> IntStream.range(0, saved.rows()).mapToObj(saved::row).forEach(rows::add));
    }

    double[] costs(int generation, List<double[]> points) {
      if (generation < rows.size()) {
        done += points.size();
        replayed += points.size();
      } else {
        rows.add(ScoreSearch.this.costs(points));
        store.ifPresent(
            opened ->
                opened
                    .checkpoints()
                    .saveFit(
                        id, Matrix.of(rows.size(), points.size(), (row, k) -> rows.get(row)[k])));
      }
      return rows.get(generation);
    }
  }

  private double[] costs(List<double[]> points) {
    return scores(points).stream().mapToDouble(this::cost).toArray();
  }

  private double cost(List<Score> scores) {
    return scores.stream()
            .mapToDouble(one -> Double.isFinite(one.z()) ? one.z() * one.z() : NO_SCORE * NO_SCORE)
            .sum()
        + NO_SCORE * NO_SCORE * (fit.scoring().benchmarks().size() - scores.size());
  }

  /** Each point's scores; none where the learner refuses the values. */
  private List<List<Score>> scores(List<double[]> points) {
    Session checks = lab.withoutStore().session();
    List<Candidate> all =
        IntStream.range(0, points.size())
            .mapToObj(
                k -> given.with(Bounds.apply(bounds, points.get(k), base)).called("point " + k))
            .toList();
    List<Candidate> possible = all.stream().filter(one -> checks.canRun(one.experiment())).toList();
    Lab counted =
        lab.withProgress(
            new Progress() {
              @Override
              public void update(double share, String status) {
                lab.progress()
                    .update(
                        (done - replayed + share * points.size()) / (total - replayed),
                        "%d of %d evaluations of %s".formatted(done, total, given));
              }

              @Override
              public void warn(String message) {}
            });
    List<Score> scores =
        possible.isEmpty()
            ? List.of()
            : new Scoring(possible, fit.scoring().benchmarks(), fit.scoring().birds())
                .run(counted)
                .scores();
    done += points.size();
    return all.stream()
        .map(one -> scores.stream().filter(score -> score.candidate().equals(one)).toList())
        .toList();
  }

  /**
   * The intervals are a linear estimate from the birds' errors, widened by as much as the model
   * misses them.
   */
  private ScoreFit.Found found(double[] best, double startCost) {
    List<double[]> points = new ArrayList<>(List.of(best));
    for (int k = 0; k < 2 * best.length; k++) {
      double[] moved = best.clone();
      moved[k / 2] =
          Math.max(0, Math.min(1, best[k / 2] + (k % 2 == 0 ? -SLOPE_STEP : SLOPE_STEP)));
      points.add(moved);
    }
    List<List<Score>> scores = scores(points);
    int rows = fit.scoring().benchmarks().stream().mapToInt(one -> one.observations().size()).sum();
    List<double[]> residuals =
        scores.stream()
            .map(
                own ->
                    own.isEmpty()
                        ? DoubleStream.generate(() -> Double.NaN).limit(rows).toArray()
                        : own.stream()
                            .flatMapToDouble(one -> DoubleStream.of(one.residuals()))
                            .toArray())
            .toList();
    RealMatrix slopes = MatrixUtils.createRealMatrix(rows, best.length);
    for (int k = 0; k < best.length; k++) {
      for (int row = 0; row < rows; row++) {
        double slope =
            (residuals.get(2 * k + 2)[row] - residuals.get(2 * k + 1)[row])
                / (points.get(2 * k + 2)[k] - points.get(2 * k + 1)[k]);
        slopes.setEntry(row, k, Double.isFinite(slope) ? slope : 0);
      }
    }
    RealMatrix covariance =
        Estimates.covariance(
            slopes,
            Math.max(
                1,
                DoubleStream.of(residuals.get(0))
                    .filter(Double::isFinite)
                    .map(z -> z * z)
                    .average()
                    .orElse(1)));
    List<FittedValue> values =
        IntStream.range(0, best.length)
            .mapToObj(
                k -> {
                  double reach = 1.96 * Math.sqrt(covariance.getEntry(k, k));
                  return FittedValue.of(bounds.get(k), best[k], best[k] - reach, best[k] + reach);
                })
            .toList();
    List<String> fitted =
        Stream.concat(
                given.fittedTo().stream(), fit.scoring().benchmarks().stream().map(Benchmark::name))
            .distinct()
            .toList();
    return new ScoreFit.Found(
        new Candidate(given.name(), Bounds.apply(bounds, best, given.experiment()), fitted),
        values,
        startCost,
        cost(scores.get(0)));
  }
}
