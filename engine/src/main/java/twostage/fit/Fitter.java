package twostage.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import twostage.base.Hashes;
import twostage.base.Numbers;
import twostage.internal.store.Store;
import twostage.lab.Lab;
import twostage.results.Matrix;
import twostage.settings.Experiment;

/**
 * The search behind every fit: settings with bounds, and residuals. A point gives each setting as a
 * share of its range. The search is deterministic, so replaying a log of what was measured is all
 * that it takes to resume.
 */
final class Fitter {
  /** The standard deviations that hold 95%. */
  static final double Z95 = 1.96;

  /** The variance of a uniform guess between the bounds is one part in this many. */
  static final double UNIFORM = 12;

  private static final long SAVE_NANOS = 1_000_000_000;

  /** Model less data, in errors of the data, at each of some points; NaN where there is none. */
  interface Residuals extends UnaryOperator<List<double[]>> {}

  /**
   * Where a search ended.
   *
   * @param best the point of least cost
   * @param centre the search's own best guess, which owes nothing to a lucky seed
   * @param history each generation's median cost
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Searched(double[] best, double[] centre, List<Double> history) {}

  final double[] start;
  private final List<Parameter> parameters;
  private final Lab lab;
  private final List<double[]> log = new ArrayList<>();
  private Consumer<Matrix> keep = rows -> {};
  private int next;
  private int saved;
  private long savedAt = System.nanoTime();

  Fitter(List<Parameter> parameters, Experiment base, Lab lab) {
    this.parameters = parameters;
    this.lab = lab;
    start = parameters.stream().mapToDouble(p -> p.share(base)).toArray();
  }

  /** An experiment at a point, with the settings that are shared or are for one recording. */
  Experiment apply(double[] point, Experiment e, String recording) {
    for (int k = 0; k < point.length; k++) {
      Parameter p = parameters.get(k);
      if (p.recording().isEmpty() || p.recording().equals(recording)) {
        e = e.with(p.key().name(), Numbers.exact(p.at(point[k])) + " " + p.unit());
      }
    }
    return e;
  }

  /** Keeps the log in the lab's store, under all that decides it, and takes up an earlier one. */
  void resume(List<?> identity) {
    String id = Hashes.of(identity.toString()).substring(0, 32);
    lab.store()
        .map(folder -> new Store(folder, lab.progress()::warn))
        .ifPresent(
            store -> {
              store
                  .checkpoints()
                  .loadFit(id)
                  .filter(any -> !lab.isFresh())
                  .ifPresent(
                      rows ->
                          IntStream.range(0, rows.rows()).mapToObj(rows::row).forEach(log::add));
              saved = log.size();
              keep =
                  rows -> {
                    store.prepare();
                    store.checkpoints().saveFit(id, rows);
                  };
            });
  }

  /**
   * The same for residuals from the user's own code, which has no key. The residuals at the start
   * and at four points around it vouch for that code, so an edit to it begins a new log.
   */
  void resume(List<?> identity, Residuals residuals) {
    List<double[]> points =
        Stream.concat(Stream.of(start), new Cmaes(start, 0.25, 0).ask().stream().limit(4)).toList();
    resume(
        List.of(
            identity,
            parameters,
            Hashes.of(start),
            residuals.apply(points).stream().map(Hashes::of).toList()));
  }

  /** A row of numbers for each of a batch, from the log if it has them. */
  <T> List<double[]> logged(
      List<T> batch, Function<List<T>, List<double[]>> measure, int total, String what) {
    if (next + batch.size() > log.size()) {
      log.subList(next, log.size()).clear();
      log.addAll(measure.apply(batch));
      lab.progress()
          .update(
              Math.min(1, (double) log.size() / total),
              "%d of %d %s".formatted(log.size(), Math.max(total, log.size()), what));
      if (System.nanoTime() - savedAt > SAVE_NANOS) {
        save();
      }
    }
    next += batch.size();
    return List.copyOf(log.subList(next - batch.size(), next));
  }

  private void save() {
    if (saved < log.size()) {
      keep.accept(Matrix.of(log.size(), log.get(0).length, (row, k) -> log.get(row)[k]));
    }
    saved = log.size();
    savedAt = System.nanoTime();
  }

  /** Does some work, and keeps the log however that ends. */
  <T> T run(Supplier<T> work) {
    try {
      return work.get();
    } finally {
      lab.progress().finish();
      save();
    }
  }

  /** The points of a generation. */
  int offspring() {
    return new Cmaes(start, 1, 0).offspring();
  }

  /** Searches with the costs of each generation, whose number they are given. */
  Searched search(
      double firstStep,
      long seed,
      int generations,
      BiFunction<List<double[]>, Integer, double[]> costsOf) {
    Cmaes search = new Cmaes(start, firstStep, seed);
    List<Double> history = new ArrayList<>();
    double[] best = start;
    double least = Double.POSITIVE_INFINITY;
    for (int g = 0; g < generations; g++) {
      List<double[]> points = search.ask();
      double[] costs = costsOf.apply(points, g);
      for (int k = 0; k < costs.length; k++) {
        if (costs[k] < least) {
          least = costs[k];
          best = points.get(k);
        }
      }
      search.tell(costs);
      history.add(StatUtils.percentile(costs, 50));
    }
    return new Searched(within(best), within(search.mean()), history);
  }

  private static double[] within(double[] point) {
    return DoubleStream.of(point).map(Parameter::mirrored).toArray();
  }

  /** How the residuals change with each setting's share of its range: a column for each. */
  static RealMatrix slopes(double[] at, double step, Residuals residuals) {
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < 2 * at.length; k++) {
      double[] moved = at.clone();
      moved[k / 2] = Math.max(0, Math.min(1, at[k / 2] + (k % 2 == 0 ? step : -step)));
      points.add(moved);
    }
    List<double[]> rows = residuals.apply(points);
    RealMatrix slopes = MatrixUtils.createRealMatrix(rows.get(0).length, at.length);
    for (int k = 0; k < at.length; k++) {
      double apart = points.get(2 * k)[k] - points.get(2 * k + 1)[k];
      slopes.setColumn(
          k,
          DoubleStream.of(MathArrays.ebeSubtract(rows.get(2 * k), rows.get(2 * k + 1)))
              .map(change -> Double.isFinite(change) ? change / apart : 0)
              .toArray());
    }
    return slopes;
  }

  /** Of the settings' shares, given residuals of some variance, with the bounds as the prior. */
  static RealMatrix covariance(RealMatrix slopes, double variance) {
    return MatrixUtils.inverse(
        slopes
            .transpose()
            .multiply(slopes)
            .scalarMultiply(1 / variance)
            .add(
                MatrixUtils.createRealIdentityMatrix(slopes.getColumnDimension())
                    .scalarMultiply(UNIFORM)));
  }

  /**
   * What the data say of each setting: a linear estimate at a point.
   *
   * @param left the residuals there, which have the given variance
   * @param reach how far each setting's interval reaches to either side
   */
  List<FittedValue> estimates(
      double[] at, double[] left, RealMatrix slopes, double variance, IntToDoubleFunction reach) {
    double[] uphill = covariance(slopes, variance).operate(slopes.preMultiply(left));
    return IntStream.range(0, at.length)
        .mapToObj(
            k ->
                FittedValue.of(
                    parameters.get(k), at[k], reach.applyAsDouble(k), at[k] - uphill[k] / variance))
        .toList();
  }

  /** The reach of each setting's interval, if the residuals have some covariance. */
  static IntToDoubleFunction reach(RealMatrix covariance) {
    return k -> Z95 * Math.sqrt(covariance.getEntry(k, k));
  }
}
