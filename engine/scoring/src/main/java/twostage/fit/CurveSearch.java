package twostage.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Hashes;
import twostage.base.Numbers;
import twostage.internal.search.Cost;
import twostage.internal.search.Intervals;
import twostage.internal.search.Jackknife;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/** Carries out a {@link CurveFit}. A residual is in the curve's unit, times its point's weight. */
final class CurveSearch extends LeastSquares {
  /** Far from the seeds that users make up birds with. */
  private static final long FIRST_SEED = 1_000_001;

  /** The intervals' work grows as the cube of this. */
  private static final int MOST_POINTS = 400;

  /** Runs that take longer, such as a circuit's youth, are worth storing. */
  private static final double LONG_SECONDS = 1;

  private final CurveFit fit;
  private final MeasuredCurve curve;
  private @Nullable Lab chosen;

  CurveSearch(String name, CurveFit fit, Lab lab) {
    super(
        name,
        lab,
        new Fitter(fit.parameters(), fit.base()),
        new Cost(DoubleStream.of(fit.curve().x).map(x -> 1).toArray(), 0),
        fit.effort(),
        fit.seeds());
    this.fit = fit;
    curve = fit.curve();
  }

  @Override
  void check() {
    curve.reading();
    if (curve.x.length <= fit.parameters().size()) {
      throw new InputException(
          "a fit needs more points than settings; this has %d points for %d"
              .formatted(curve.x.length, fit.parameters().size()));
    }
    if (curve.x.length > MOST_POINTS) {
      throw new InputException(
          "the curve has %d points, and the limit is %d; average them in blocks"
              .formatted(curve.x.length, MOST_POINTS));
    }
    runs().forEach(e -> Session.check(e));
  }

  @Override
  List<Experiment> runs() {
    return runs(fitter.start, 0);
  }

  private List<Experiment> runs(double[] point, int bird) {
    List<Experiment> lives = curve.reading().runs(fitter.apply(point, fit.base(), ""));
    return IntStream.range(0, lives.size())
        .mapToObj(k -> lives.get(k).with(Keys.seed, FIRST_SEED + (long) bird * lives.size() + k))
        .toList();
  }

  @Override
  String data() {
    return Stream.of(curve.x, curve.y, curve.weights).map(Hashes::of).toList().toString();
  }

  /** Mistakes show at the start. Later, a point of the search that fails is only a bad one. */
  private Lab lab() {
    if (chosen == null) {
      Session first = Session.in(lab.withoutStore());
      first.plan(
          curve.reading().runs(fitter.apply(fitter.start, fit.base(), "")).get(0), curve.needs());
      Lab own = first.planned().get(0).seconds() > LONG_SECONDS ? lab : lab.withoutStore();
      List<Result> runs =
          runs().stream()
              .map(e -> own.withProgress(Progress.SILENT).run(e, curve.needs()))
              .toList();
      double[] values =
          runs.stream().anyMatch(Result::diverged)
              ? new double[0]
              : curve.reading().at(runs, curve.x.clone());
      IntStream.range(0, values.length)
          .filter(k -> Double.isNaN(values[k]))
          .findFirst()
          .ifPresent(
              k -> {
                throw new InputException(
                    "the experiment has no value at %s = %s, where the measured curve has a point; make %s longer, or leave that point out"
                        .formatted(
                            curve.xLabel(),
                            Numbers.exact(curve.x[k]),
                            curve.x[k] < 0 ? "its baseline" : "it"));
              });
      chosen = own;
    }
    return chosen;
  }

  @Override
  List<double[]> residuals(List<double[]> points, Birds birds, Progress progress) {
    return curves(points, birds, progress).stream().map(this::residuals).toList();
  }

  @Override
  List<double[]> jackknife(double[] point, Birds birds, Progress progress) {
    List<double[]> all = curves(List.of(point), birds, progress).get(0);
    List<double[]> rows = new ArrayList<>();
    rows.add(residuals(all));
    for (List<double[]> rest : Jackknife.withoutEach(all)) {
      rows.add(residuals(rest));
    }
    return rows;
  }

  private double[] residuals(List<double[]> birds) {
    double[] mean =
        MathArrays.scale(
            1.0 / birds.size(), birds.stream().reduce(MathArrays::ebeAdd).orElseThrow());
    return MathArrays.ebeMultiply(MathArrays.ebeSubtract(mean, curve.y), curve.weights);
  }

  /**
   * For each point, the curves of some birds. Settings that cannot be run, and birds that diverge,
   * give NaN.
   */
  private List<List<double[]>> curves(List<double[]> points, Birds birds, Progress progress) {
    Session session = Session.in(lab().withProgress(progress));
    List<List<List<Experiment>>> runs = new ArrayList<>();
    for (double[] point : points) {
      List<List<Experiment>> ofPoint = new ArrayList<>();
      for (int k = 0; k < birds.count(); k++) {
        ofPoint.add(runs(point, birds.first() + k));
      }
      runs.add(ofPoint);
    }
    // All are planned before any is asked for, so that they run in parallel.
    boolean[] possible = new boolean[runs.size()];
    for (int k = 0; k < runs.size(); k++) {
      possible[k] = runs.get(k).get(0).stream().allMatch(session::canRun);
      if (possible[k]) {
        for (List<Experiment> lives : runs.get(k)) {
          lives.forEach(e -> session.plan(e, curve.needs()));
        }
      }
    }
    List<List<double[]>> curves = new ArrayList<>();
    for (int k = 0; k < runs.size(); k++) {
      List<double[]> ofPoint = new ArrayList<>();
      for (List<Experiment> lives : runs.get(k)) {
        ofPoint.add(possible[k] ? curveOf(lives, session) : noCurve());
      }
      curves.add(ofPoint);
    }
    return curves;
  }

  private double[] curveOf(List<Experiment> lives, Session session) {
    List<Result> results = lives.stream().map(e -> session.result(e, curve.needs())).toList();
    return results.stream().anyMatch(Result::diverged)
        ? noCurve()
        : curve.reading().at(results, curve.x.clone());
  }

  private double[] noCurve() {
    double[] missing = new double[curve.x.length];
    Arrays.fill(missing, Double.NaN);
    return missing;
  }

  /** Enough to show how single birds scatter around the fitted curve. */
  @Override
  int judges() {
    return 48;
  }

  /** The intervals allow for the luck of the birds that the user asked for. */
  @Override
  boolean needsMoreBirds(double[] own, List<double[]> unseen, int birds) {
    return false;
  }

  @Override
  double error() {
    return StatUtils.mean(curve.se);
  }

  /** All stretches are of the same birds, which may have strayed as the model's do. */
  @Override
  double sharedLuck() {
    return 1.0 / curve.birds;
  }

  @Override
  List<Part> parts() {
    return blocks(curve.x.length, row -> Numbers.exact(curve.x[row]));
  }

  CurveFit.Found found(Solution end) {
    double[] left = end.best().residuals();
    if (cost.lost(left) + cost.lost(end.after()) > 0) {
      throw new InputException(
          "at the best values that the fit found, some model birds diverge or give no value; narrow the bounds");
    }
    RealMatrix slopes = Objects.requireNonNull(end.slopes());
    RealMatrix scatter = Jackknife.scatter(end.unseen());
    boolean stated = curve.se.length > 0;
    Intervals intervals =
        new Intervals(
            curve.x,
            left,
            slopes,
            scatter.scalarMultiply(1.0 / fit.seeds() + (stated ? 0 : 1.0 / curve.birds)),
            stated ? error() : 0);
    int n = left.length;
    UnaryOperator<double[]> plain = residuals -> MathArrays.ebeDivide(residuals, curve.weights);
    double expected = stated ? n * error() * error() : scatter.getTrace() / curve.birds;
    // A point that is the mean of m lives has 1/m of the variance of a single one.
    double[] singleSd = new double[n];
    for (int k = 0; k < n; k++) {
      singleSd[k] = Math.sqrt(scatter.getEntry(k, k) * curve.reading().birds(curve.x[k]));
    }
    return new CurveFit.Found(
        fitter.apply(end.best().point(), fit.base(), ""),
        fitter.estimates(end.best().point(), left, slopes, intervals.variance, intervals::reach),
        Table.create(
            "fit",
            DoubleColumn.create("x", curve.x),
            DoubleColumn.create("measured", curve.y),
            DoubleColumn.create("se", stated ? curve.se : noCurve()),
            DoubleColumn.create("model", MathArrays.ebeAdd(curve.y, plain.apply(end.after()))),
            DoubleColumn.create("model_sd", plain.apply(singleSd))),
        intervals.misses(),
        goodness(
            end,
            residuals -> Math.sqrt(StatUtils.sumSq(plain.apply(residuals)) / n),
            expected > 0 ? Math.sqrt(cost.of(end.after()) / expected) : Double.NaN));
  }
}
