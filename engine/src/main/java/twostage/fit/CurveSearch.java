package twostage.fit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.MathArrays;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.internal.birds.Birds;
import twostage.internal.world.Inputs;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/**
 * Carries out a {@link CurveFit}. Every evaluation has the same seeds, so that the cost is a smooth
 * function of the settings.
 */
final class CurveSearch {
  /** Far from the seeds that users make up birds with. */
  private static final long FIRST_SEED = 1_000_001;

  /** The birds that show how single birds scatter around the fitted curve. */
  private static final int SCATTER_SEEDS = 48;

  /** The intervals' work grows as the cube of this. */
  private static final int MOST_POINTS = 400;

  private static final int GENERATIONS_PER_SETTING = 12;
  private static final double SLOPE_STEP = 0.03;
  private static final int REFINEMENTS = 4;

  /** Runs that take longer, such as a circuit's youth, are worth storing. */
  private static final double LONG_SECONDS = 1;

  private final CurveFit fit;
  private final MeasuredCurve curve;
  private final Fitter fitter;
  private final Experiment start;
  private final double[] weights;
  private final Progress progress;
  private Lab lab;

  CurveSearch(CurveFit fit, Lab lab) {
    this.fit = fit;
    this.lab = lab.withProgress(Progress.SILENT);
    progress = lab.progress();
    curve = fit.curve();
    fitter = new Fitter(fit.parameters(), fit.base(), lab);
    start = fitter.apply(fitter.start, fit.base(), "");
    weights =
        IntStream.range(0, curve.x.length)
            .mapToDouble(k -> curve.se.length == 0 ? 1 : StatUtils.mean(curve.se) / curve.se[k])
            .toArray();
  }

  void check() {
    curve.reading();
    if (fit.parameters().isEmpty() || curve.x.length <= fit.parameters().size()) {
      throw new InputException(
          "a fit needs at least one setting to vary, and more points than settings; this has %d points for %d"
              .formatted(curve.x.length, fit.parameters().size()));
    }
    if (curve.x.length > MOST_POINTS) {
      throw new InputException(
          "the curve has %d points, and the limit is %d; average them in blocks"
              .formatted(curve.x.length, MOST_POINTS));
    }
    Birds.schedule(start, new Inputs());
  }

  CurveFit.Found run() {
    check();
    Session first = lab.withProgress(progress).withoutStore().session();
    first.plan(start, curve.needs());
    lab = first.planned().get(0).seconds() > LONG_SECONDS ? lab : lab.withoutStore();
    requireEveryPoint();
    first
        .planned()
        .get(0)
        .id()
        .ifPresent(id -> fitter.resume(List.of(id, fit.seeds()), this::residuals));
    return fitter.run(() -> found(search()));
  }

  private CurveFit.Found found(double[] best) {
    List<double[]> birds = curves(List.of(best), fit.seeds(), SCATTER_SEEDS).get(0);
    double[] mean = mean(curves(List.of(best), 0, fit.seeds()).get(0));
    if (!Stream.concat(birds.stream(), Stream.of(mean))
        .flatMapToDouble(DoubleStream::of)
        .allMatch(Double::isFinite)) {
      throw new InputException(
          "at the best values that the fit found, some model birds diverge or give no value; narrow the bounds");
    }
    RealMatrix scatter =
        new Covariance(birds.stream().map(this::weighted).toArray(double[][]::new))
            .getCovarianceMatrix();
    double[] left = weighted(MathArrays.ebeSubtract(mean, curve.y));
    RealMatrix slopes = Fitter.slopes(best, SLOPE_STEP, this::logged);
    Intervals intervals =
        new Intervals(
            curve.x,
            left,
            slopes,
            scatter.scalarMultiply(
                1.0 / fit.seeds() + (curve.se.length == 0 ? 1.0 / curve.birds : 0)),
            curve.se.length == 0 ? 0 : StatUtils.mean(curve.se));
    return new CurveFit.Found(
        fitter.apply(best, fit.base(), ""),
        fitter.estimates(best, left, slopes, intervals.variance, intervals::reach),
        Table.create(
            "fit",
            DoubleColumn.create("x", curve.x),
            DoubleColumn.create("measured", curve.y),
            DoubleColumn.create(
                "se",
                IntStream.range(0, mean.length)
                    .mapToDouble(k -> curve.se.length == 0 ? Double.NaN : curve.se[k])),
            DoubleColumn.create("model", mean),
            DoubleColumn.create(
                "model_sd",
                IntStream.range(0, mean.length)
                    .mapToDouble(k -> Math.sqrt(scatter.getEntry(k, k)) / weights[k]))),
        intervals.misses());
  }

  /** Mistakes show at the start. Later, a point of the search that fails is only a bad one. */
  private void requireEveryPoint() {
    Result run = lab.run(start.with(Keys.seed, FIRST_SEED), curve.needs());
    double[] values = run.diverged() ? new double[0] : curve.reading().at(run, curve.x.clone());
    IntStream.range(0, values.length)
        .filter(k -> Double.isNaN(values[k]))
        .findFirst()
        .ifPresent(
            k -> {
              throw new InputException(
                  "the experiment has no value at %s = %s, where the measured curve has a point; make it longer, or leave that point out"
                      .formatted(curve.xLabel(), Numbers.exact(curve.x[k])));
            });
  }

  private double[] search() {
    double[] best =
        fitter
            .search(
                0.25,
                1,
                GENERATIONS_PER_SETTING * fitter.start.length,
                (points, g) -> logged(points).stream().mapToDouble(CurveSearch::cost).toArray())
            .best();
    // The search finds the valley, and steps of Gauss and Newton its floor.
    double[] left = logged(List.of(best)).get(0);
    for (int step = 0; step < REFINEMENTS && Double.isFinite(cost(left)); step++) {
      RealVector uphill =
          new SingularValueDecomposition(Fitter.slopes(best, SLOPE_STEP, this::logged))
              .getSolver()
              .solve(new ArrayRealVector(left));
      double[] next =
          DoubleStream.of(MathArrays.ebeSubtract(best, uphill.toArray()))
              .map(share -> Math.max(0, Math.min(1, share)))
              .toArray();
      double[] there = logged(List.of(next)).get(0);
      if (!(cost(there) < cost(left))) {
        break;
      }
      left = there;
      best = next;
    }
    return best;
  }

  private static double cost(double[] residuals) {
    double cost = StatUtils.sumSq(residuals);
    return Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
  }

  private List<double[]> logged(List<double[]> points) {
    int settings = fitter.start.length;
    return fitter.logged(
        points,
        this::residuals,
        GENERATIONS_PER_SETTING * settings * fitter.offspring()
            + (REFINEMENTS + 1) * (2 * settings + 1),
        "evaluations of the fit");
  }

  private List<double[]> residuals(List<double[]> points) {
    return curves(points, 0, fit.seeds()).stream()
        .map(birds -> weighted(MathArrays.ebeSubtract(mean(birds), curve.y)))
        .toList();
  }

  private double[] weighted(double[] values) {
    return MathArrays.ebeMultiply(values, weights);
  }

  private static double[] mean(List<double[]> birds) {
    return MathArrays.scale(
        1.0 / birds.size(), birds.stream().reduce(MathArrays::ebeAdd).orElseThrow());
  }

  /**
   * For each point, the curves of some birds. Settings that cannot be run, and birds that diverge,
   * give NaN.
   */
  private List<List<double[]>> curves(List<double[]> points, int firstSeed, int seeds) {
    List<Experiment> runs =
        points.stream()
            .map(point -> fitter.apply(point, fit.base(), ""))
            .flatMap(
                e ->
                    IntStream.range(firstSeed, firstSeed + seeds)
                        .mapToObj(k -> e.with(Keys.seed, FIRST_SEED + k)))
            .toList();
    Session session = lab.session();
    Set<Experiment> possible =
        IntStream.range(0, points.size())
            .filter(k -> session.canRun(runs.get(k * seeds)))
            .boxed()
            .flatMap(k -> runs.subList(k * seeds, (k + 1) * seeds).stream())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    possible.forEach(e -> session.plan(e, curve.needs()));
    List<double[]> all =
        runs.stream()
            .map(
                e ->
                    Optional.of(e)
                        .filter(possible::contains)
                        .map(any -> session.result(e, curve.needs()))
                        .filter(run -> !run.diverged())
                        .map(run -> curve.reading().at(run, curve.x.clone()))
                        .orElseGet(() -> DoubleStream.of(curve.x).map(x -> Double.NaN).toArray()))
            .toList();
    return IntStream.range(0, points.size())
        .mapToObj(k -> all.subList(k * seeds, (k + 1) * seeds))
        .toList();
  }
}
