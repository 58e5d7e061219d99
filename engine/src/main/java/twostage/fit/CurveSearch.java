package twostage.fit;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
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
import twostage.results.Recording;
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

  /** Runs that take longer, such as a circuit's youth, are worth storing. */
  private static final double LONG_SECONDS = 1;

  private final CurveFit fit;
  private final MeasuredCurve curve;
  private final List<Bounds> bounds;
  private final double[] start;
  private final double[] weights;
  private final Progress progress;
  private Lab lab;

  CurveSearch(CurveFit fit, Lab lab) {
    this.fit = fit;
    this.lab = lab.withProgress(Progress.SILENT);
    progress = lab.progress();
    curve = fit.curve();
    bounds =
        fit.parameters().stream()
            .map(p -> new Bounds(p.key(), p.low(), p.high(), p.unit()))
            .toList();
    start = bounds.stream().mapToDouble(one -> one.share(fit.base())).toArray();
    weights =
        IntStream.range(0, curve.x.length)
            .mapToDouble(k -> curve.se.length == 0 ? 1 : StatUtils.mean(curve.se) / curve.se[k])
            .toArray();
  }

  void check() {
    curve.reading();
    if (bounds.isEmpty() || curve.x.length <= bounds.size()) {
      throw new InputException(
          "a fit needs at least one setting to vary, and more points than settings; this has %d points for %d"
              .formatted(curve.x.length, bounds.size()));
    }
    if (curve.x.length > MOST_POINTS) {
      throw new InputException(
          "the curve has %d points, and the limit is %d; average them in blocks"
              .formatted(curve.x.length, MOST_POINTS));
    }
    Birds.schedule(Bounds.apply(bounds, start, fit.base()), new Inputs());
  }

  CurveFit.Found run() {
    check();
    Session first = lab.withProgress(progress).withoutStore().session();
    first.plan(Bounds.apply(bounds, start, fit.base()), Recording.ERRORS);
    lab = first.planned().get(0).seconds() > LONG_SECONDS ? lab : lab.withoutStore();
    try {
      requireEveryPoint();
      double[] best = search();
      Experiment fitted = Bounds.apply(bounds, best, fit.base());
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
      Intervals intervals =
          new Intervals(
              curve.x,
              weighted(MathArrays.ebeSubtract(curve.y, mean)),
              slopes(best),
              scatter.scalarMultiply(
                  1.0 / fit.seeds() + (curve.se.length == 0 ? 1.0 / curve.birds : 0)),
              curve.se.length == 0 ? 0 : StatUtils.mean(curve.se));
      List<FittedValue> values =
          IntStream.range(0, best.length)
              .mapToObj(
                  k ->
                      FittedValue.of(
                          bounds.get(k),
                          best[k],
                          best[k] - intervals.reach(k),
                          best[k] + intervals.reach(k)))
              .toList();
      return new CurveFit.Found(
          fitted,
          values,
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
    } finally {
      progress.finish();
    }
  }

  /** Mistakes show at the start. Later, a point of the search that fails is only a bad one. */
  private void requireEveryPoint() {
    Result run =
        lab.run(
            Bounds.apply(bounds, start, fit.base()).with(Keys.seed, FIRST_SEED), Recording.ERRORS);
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
    Cmaes search = new Cmaes(start, 0.25, 1);
    int generations = GENERATIONS_PER_SETTING * start.length;
    double[] best = start;
    double least = Double.POSITIVE_INFINITY;
    for (int g = 0; g < generations; g++) {
      progress.update(
          (double) g / (generations + 2), "fitting " + bounds.stream().map(Bounds::key).toList());
      List<double[]> points = search.ask();
      double[] costs = costs(points);
      for (int k = 0; k < costs.length; k++) {
        if (costs[k] < least) {
          least = costs[k];
          best = DoubleStream.of(points.get(k)).map(Parameter::mirrored).toArray();
        }
      }
      search.tell(costs);
    }
    // The search finds the valley, and steps of Gauss and Newton its floor.
    for (int step = 0; step < 4 && Double.isFinite(least); step++) {
      double[] left =
          weighted(
              MathArrays.ebeSubtract(curve.y, mean(curves(List.of(best), 0, fit.seeds()).get(0))));
      double[] next =
          DoubleStream.of(
                  MathArrays.ebeAdd(
                      best,
                      new SingularValueDecomposition(slopes(best))
                          .getSolver()
                          .solve(new ArrayRealVector(left))
                          .toArray()))
              .map(share -> Math.max(0, Math.min(1, share)))
              .toArray();
      double cost = costs(List.of(next))[0];
      if (!(cost < least)) {
        break;
      }
      least = cost;
      best = next;
    }
    return best;
  }

  private double[] costs(List<double[]> points) {
    return curves(points, 0, fit.seeds()).stream()
        .mapToDouble(
            birds -> StatUtils.sumSq(weighted(MathArrays.ebeSubtract(mean(birds), curve.y))))
        .map(cost -> Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost)
        .toArray();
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
            .map(point -> Bounds.apply(bounds, point, fit.base()))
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
    possible.forEach(e -> session.plan(e, Recording.ERRORS));
    List<double[]> all =
        runs.stream()
            .map(
                e ->
                    Optional.of(e)
                        .filter(possible::contains)
                        .map(any -> session.result(e, Recording.ERRORS))
                        .filter(run -> !run.diverged())
                        .map(run -> curve.reading().at(run, curve.x.clone()))
                        .orElseGet(() -> DoubleStream.of(curve.x).map(x -> Double.NaN).toArray()))
            .toList();
    return IntStream.range(0, points.size())
        .mapToObj(k -> all.subList(k * seeds, (k + 1) * seeds))
        .toList();
  }

  /** How the weighted curve changes with each setting's share of its range. */
  private RealMatrix slopes(double[] at) {
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < 2 * at.length; k++) {
      double[] moved = at.clone();
      moved[k / 2] = Math.max(0, Math.min(1, at[k / 2] + (k % 2 == 0 ? -SLOPE_STEP : SLOPE_STEP)));
      points.add(moved);
    }
    List<double[]> means =
        curves(points, 0, fit.seeds()).stream().map(birds -> weighted(mean(birds))).toList();
    RealMatrix slopes = MatrixUtils.createRealMatrix(curve.x.length, at.length);
    for (int k = 0; k < at.length; k++) {
      double step = points.get(2 * k + 1)[k] - points.get(2 * k)[k];
      slopes.setColumn(
          k,
          DoubleStream.of(MathArrays.ebeSubtract(means.get(2 * k + 1), means.get(2 * k)))
              .map(change -> Double.isFinite(change) ? change / step : 0)
              .toArray());
    }
    return slopes;
  }
}
