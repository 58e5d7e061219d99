package twostage.fit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import twostage.base.Hashes;
import twostage.base.Numbers;
import twostage.internal.birds.Birds;
import twostage.internal.store.RunKey;
import twostage.internal.world.Inputs;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.learners.Learner;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Score;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;

/** Carries out a {@link ScoreFit}. Every evaluation has the same birds. */
final class ScoreSearch {
  private static final long FIRST_SEED = 101;

  /** What a benchmark without a score counts as. */
  private static final double NO_SCORE = 10;

  private static final double FIRST_STEP = 0.15;
  private static final double SLOPE_STEP = 0.02;

  private final ScoreFit fit;
  private final Lab lab;
  private final Candidate given;
  private final Experiment base;
  private final List<Parameter> parameters;
  private final Fitter fitter;

  /** Each observation's share of its benchmark, since a score is a mean over them. */
  private final double[] weights;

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
    parameters = parameters(given, fit.held());
    fitter = new Fitter(parameters, base, lab);
    weights =
        fit.scoring().benchmarks().stream()
            .flatMapToDouble(
                one ->
                    one.observations().stream().mapToDouble(row -> 1.0 / one.observations().size()))
            .toArray();
  }

  static List<Parameter> parameters(Candidate candidate, List<Key<?>> held) {
    return candidate.experiment().find(Keys.learner).stream()
        .flatMap(learner -> learner.parameters().stream())
        .filter(Learner.Parameter::isFree)
        .map(
            p ->
                new Parameter(
                    Learners.parameter(p.name()),
                    "",
                    p.low(),
                    p.high(),
                    p.isTime() ? "ms" : "",
                    true))
        .filter(one -> !held.contains(one.key()))
        .toList();
  }

  ScoreFit.Found run() {
    fit.scoring().check().forEach(lab.progress()::warn);
    for (Parameter one : parameters) {
      if (base.number(one.key()) < one.low() || base.number(one.key()) > one.high()) {
        throw base.mistake(
            "is outside its bounds for a fit, %s to %s"
                .formatted(Numbers.brief(one.low()), Numbers.brief(one.high())),
            one.key());
      }
    }
    RunKey.of(Birds.schedule(base, new Inputs()).whole(), "fit")
        .ifPresentOrElse(
            key ->
                fitter.resume(
                    List.of(key.id(), fit.scoring().birds(), Hashes.of(weights), fit.evaluations()),
                    this::residuals),
            () ->
                lab.store()
                    .ifPresent(
                        any ->
                            lab.progress()
                                .warn(
                                    "the fit of "
                                        + given
                                        + " cannot be resumed if it is stopped, since an edit to its code could go unnoticed")));
    return fitter.run(this::search);
  }

  private ScoreFit.Found search() {
    int generations = Math.max(1, fit.evaluations() / fitter.offspring());
    int total = generations * fitter.offspring() + 3 + 2 * parameters.size();
    Fitter.Residuals logged =
        points -> fitter.logged(points, this::residuals, total, "evaluations of " + given);
    Fitter.Searched found =
        fitter.search(
            FIRST_STEP,
            1,
            generations,
            (points, g) -> logged.apply(points).stream().mapToDouble(this::cost).toArray());
    List<double[]> ends = List.of(fitter.start, found.best(), found.centre());
    List<double[]> rows = logged.apply(ends);
    double[] left = Collections.min(rows, Comparator.comparingDouble(this::cost));
    double[] best = ends.get(rows.indexOf(left));
    return new ScoreFit.Found(
        new Candidate(
            given.name(),
            fitter.apply(best, given.experiment(), ""),
            Stream.concat(
                    given.fittedTo().stream(),
                    fit.scoring().benchmarks().stream().map(Benchmark::name))
                .distinct()
                .toList()),
        estimates(best, left, Fitter.slopes(best, SLOPE_STEP, logged)),
        cost(rows.get(0)),
        cost(left));
  }

  private double cost(double[] residuals) {
    return MathArrays.linearCombination(
        weights,
        DoubleStream.of(residuals)
            .map(z -> Double.isFinite(z) ? z * z : NO_SCORE * NO_SCORE)
            .toArray());
  }

  /**
   * Each observation's z at each point; NaN where the learner refuses the values, or has no score.
   */
  private List<double[]> residuals(List<double[]> points) {
    Session checks = lab.withoutStore().session();
    List<Candidate> all =
        IntStream.range(0, points.size())
            .mapToObj(k -> given.with(fitter.apply(points.get(k), base, "")).called("point " + k))
            .toList();
    List<Candidate> possible = all.stream().filter(one -> checks.canRun(one.experiment())).toList();
    List<Score> scores =
        possible.isEmpty()
            ? List.of()
            : new Scoring(possible, fit.scoring().benchmarks(), fit.scoring().birds())
                .runUnchecked(lab.withProgress(Progress.SILENT))
                .scores();
    return all.stream()
        .map(
            one ->
                possible.contains(one)
                    ? scores.stream()
                        .filter(score -> score.candidate().equals(one))
                        .flatMapToDouble(score -> DoubleStream.of(score.residuals()))
                        .toArray()
                    : DoubleStream.of(weights).map(any -> Double.NaN).toArray())
        .toList();
  }

  /**
   * The intervals carry the birds' errors through the cost's own weights, and are widened by as
   * much as the model misses the birds.
   */
  private List<FittedValue> estimates(double[] best, double[] left, RealMatrix slopes) {
    double variance =
        Math.max(
            1, DoubleStream.of(left).filter(Double::isFinite).map(z -> z * z).average().orElse(1));
    RealMatrix roots = new DiagonalMatrix(DoubleStream.of(weights).map(Math::sqrt).toArray());
    RealMatrix weighted = roots.multiply(slopes);
    RealMatrix bread = Fitter.covariance(weighted, variance);
    RealMatrix filling = MatrixUtils.inverse(Fitter.covariance(roots.multiply(weighted), variance));
    return fitter.estimates(
        best,
        roots.operate(DoubleStream.of(left).map(z -> Double.isFinite(z) ? z : 0).toArray()),
        weighted,
        variance,
        Fitter.reach(bread.multiply(filling).multiply(bread)));
  }
}
