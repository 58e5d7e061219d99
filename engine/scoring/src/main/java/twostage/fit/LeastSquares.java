package twostage.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import twostage.base.Hashes;
import twostage.base.Numbers;
import twostage.internal.search.Cmaes;
import twostage.internal.search.Cost;
import twostage.internal.search.FitLog;
import twostage.internal.search.Fold;
import twostage.internal.search.Linear;
import twostage.internal.search.Minimiser;
import twostage.internal.search.Residuals;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.lab.Task;
import twostage.settings.Experiment;

/**
 * A fit of a model's mean to data, be they benchmarks or a curve. Every evaluation has the same
 * model birds, so that the cost is a smooth function of the settings, and the result is judged on
 * other birds.
 *
 * <p>Its pieces are the search from each start, the end, and the folds of a comparison. Each has a
 * log of its own, so that a cluster can do them apart.
 */
abstract class LeastSquares {
  /** Raise this when a piece measures anything differently. */
  private static final int VERSION = 2;

  /** A search takes no more birds than these by itself. */
  static final int MOST_BIRDS = 64;

  /** No search has as many birds, so those from here on are new. */
  private static final int NEW_BIRDS = 1000;

  /** Some of the fit's model birds, by their numbers. */
  record Birds(int first, int count) {}

  /** Some of the residuals, which a comparison leaves out together. */
  record Part(String name, List<Integer> rows) {}

  /**
   * The end of a fit.
   *
   * @param before the start's residuals on new birds
   * @param unseen the result's residuals on those birds, and then without each of them in turn
   * @param slopes none if there is nothing to fit
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Solution(
      Minimiser.Minimum best,
      Birds birds,
      double[] before,
      List<double[]> unseen,
      @Nullable RealMatrix slopes) {
    double[] after() {
      return unseen.get(0);
    }
  }

  /** The covariance of one bird's residuals, from what {@link #jackknife} gives. */
  static RealMatrix scatter(List<double[]> rows) {
    int n = rows.size() - 1;
    return new Covariance(
            rows.stream()
                .skip(1)
                .map(
                    row ->
                        DoubleStream.of(MathArrays.ebeSubtract(row, rows.get(0)))
                            .map(move -> Double.isFinite(move) ? move * (n - 1) : 0)
                            .toArray())
                .toArray(double[][]::new))
        .getCovarianceMatrix();
  }

  final Lab lab;
  final Fitter fitter;
  final Cost cost;
  private final String name;
  private final Effort effort;
  private final int birds;

  /** The one piece that a task is to do; "" for all of them. */
  private String task = "";

  private Optional<String> identity = Optional.empty();

  /** What the model gives now at points of the logs. The pieces share it, to measure each once. */
  private Map<List<Double>, double[]> measured = new ConcurrentHashMap<>();

  private int done;
  private double expected;
  private double least = Double.POSITIVE_INFINITY;

  LeastSquares(String name, Lab lab, Fitter fitter, Cost cost, Effort effort, int birds) {
    this.name = name;
    this.lab = lab;
    this.fitter = fitter;
    this.cost = cost;
    this.effort = effort;
    this.birds = birds;
  }

  /** Refuses a fit that cannot be run. */
  abstract void check();

  /**
   * The runs of one bird at the start, and the data: all that decides the residuals, except for the
   * code that measures.
   */
  abstract List<Experiment> runs();

  abstract String data();

  /** The residuals of the mean of some birds, at each point. */
  abstract List<double[]> residuals(List<double[]> points, Birds birds, Progress progress);

  /** The same at one point, and then without each bird in turn. */
  abstract List<double[]> jackknife(double[] point, Birds birds, Progress progress);

  /** How many new birds judge the result, at least. */
  abstract int judges();

  /**
   * Whether so few birds stray so far from their model's mean that the search may have fitted their
   * luck.
   */
  abstract boolean needsMoreBirds(double[] own, List<double[]> unseen, int birds);

  abstract List<Part> parts();

  /** The error of the data in units of the residuals; NaN if the data state none. */
  abstract double error();

  /**
   * How much of one model bird's scatter the data have in all their parts at once, as a share of
   * its variance. It is 0 if the parts come from different birds.
   */
  double sharedLuck() {
    return 0;
  }

  /** Consecutive rows in up to six blocks, each named by its ends. */
  static List<Part> blocks(int rows, IntFunction<String> label) {
    int count = Math.min(6, rows);
    return IntStream.range(0, count)
        .mapToObj(k -> IntStream.range(k * rows / count, (k + 1) * rows / count).boxed().toList())
        .map(
            own ->
                new Part(
                    label.apply(own.get(0))
                        + (own.size() > 1 ? " to " + label.apply(own.get(own.size() - 1)) : ""),
                    own))
        .toList();
  }

  private Optional<String> identity() {
    if (identity.isEmpty()) {
      List<Optional<String>> keys = runs().stream().map(Session.in(lab)::key).toList();
      identity =
          Optional.of(keys)
              .filter(all -> all.stream().allMatch(Optional::isPresent))
              .map(
                  all ->
                      FitLog.id(VERSION, all, data(), fitter.parameters, birds, effort.method()));
    }
    return identity;
  }

  /**
   * Its pieces for a cluster, given how to make the same fit in another lab. None if they cannot be
   * kept.
   */
  List<Task> tasks(Function<Lab, LeastSquares> same, boolean withFolds) {
    List<Task> tasks = new ArrayList<>();
    BiFunction<String, Consumer<LeastSquares>, IntConsumer> piece =
        (label, work) ->
            wave ->
                identity()
                    .ifPresent(
                        id ->
                            tasks.add(
                                new Task(
                                    FitLog.id(id, effort, label),
                                    label + " of the fit of " + name,
                                    wave,
                                    other -> {
                                      LeastSquares fit = same.apply(other);
                                      fit.task = label;
                                      fit.identity = identity;
                                      fit.measured = measured;
                                      work.accept(fit);
                                    })));
    IntStream.range(0, starts())
        .forEach(k -> piece.apply(start(k), fit -> fit.search(k)).accept(0));
    piece.apply("the end", LeastSquares::solve).accept(1);
    for (Part part : withFolds && fitter.start.length > 0 ? parts() : List.<Part>of()) {
      piece.apply(fold(part), fit -> fit.fold(fit.solve(), part)).accept(2);
    }
    warnIfNotKept("is left to the job that draws");
    return tasks;
  }

  private void warnIfNotKept(String consequence) {
    if (identity().isEmpty() && lab.store().isPresent()) {
      lab.progress()
          .warn(
              "the fit of %s %s, since an edit to its code could go unnoticed"
                  .formatted(name, consequence));
    }
  }

  private int starts() {
    return fitter.start.length == 0 ? 1 : effort.starts();
  }

  private static String start(int number) {
    return "start " + (number + 1);
  }

  private static String fold(Part part) {
    return "the fold without " + part.name;
  }

  private boolean isOwn(String piece) {
    return task.isEmpty() || task.equals(piece);
  }

  private FitLog log(String piece, Object... more) {
    return new FitLog(
        lab,
        identity().map(id -> FitLog.id(id, piece, List.of(more))),
        lab.isFresh() && isOwn(piece));
  }

  private static double[] question(double[] point, Birds birds, int without) {
    return MathArrays.concatenate(new double[] {birds.first, birds.count, without}, point);
  }

  private Residuals logged(FitLog log, Birds birds) {
    return points -> {
      List<double[]> rows =
          log.answers(
              points.stream().map(point -> question(point, birds, 0)).toList(),
              () -> residuals(points, birds, progress(points.size())));
      done += points.size();
      least =
          rows.stream()
              .filter(row -> cost.lost(row) == 0)
              .mapToDouble(cost::of)
              .reduce(least, Math::min);
      progress(0).update(0, "");
      return rows;
    };
  }

  /**
   * Tells of a batch of evaluations. How many there will be is a guess, which grows if it was too
   * low.
   */
  private Progress progress(int batch) {
    return new Progress() {
      @Override
      public void update(double share, String status) {
        double now = done + share * batch;
        lab.progress()
            .update(
                now / Math.max(expected, 1.1 * (done + batch)),
                "%d evaluations of %s%s"
                    .formatted(
                        done,
                        name,
                        Double.isFinite(least) ? ", cost " + Numbers.brief(least) : ""));
      }

      @Override
      public void warn(String message) {}
    };
  }

  private Minimiser.Minimum search(int start) {
    FitLog log = log(start(start));
    int n = fitter.start.length;
    Birds own = new Birds(0, birds);
    // The code that measures has no key, so an edit to it shows only in what it gives.
    log.keepIf(
        row ->
            (!isOwn(start(start)) && !Session.in(lab).onlyReplays())
                || Arrays.equals(
                    Arrays.copyOfRange(row, n + 3, row.length),
                    measured.computeIfAbsent(
                        Arrays.stream(row, 3, n + 3).boxed().toList(),
                        any ->
                            residuals(List.of(Arrays.copyOfRange(row, 3, n + 3)), own, progress(0))
                                .get(0))));
    RandomGenerator random = new Well19937c(start);
    double[] from =
        start == 0
            ? fitter.start
            : DoubleStream.generate(() -> 0.1 + 0.8 * random.nextDouble()).limit(n).toArray();
    return log.during(
        () -> {
          Minimiser search =
              new Minimiser(
                  logged(log, own), cost, fitter::steps, from, share(effort.evaluations()));
          return effort.method() == Effort.Method.CMA ? search.evolve() : search.scan().descend();
        });
  }

  /**
   * Half of a budget is kept back, in case the search needs more birds. Evolution would lose what
   * it has learned.
   */
  private int share(int budget) {
    return effort.method() == Effort.Method.CMA || budget < 4 * Minimiser.round(fitter.start.length)
        ? budget
        : budget / 2;
  }

  final Solution solve() {
    int n = fitter.start.length;
    done = 0;
    expected =
        starts()
                * Math.min(
                    effort.evaluations(),
                    effort.method() == Effort.Method.CMA ? 100 * n : 6 * Minimiser.round(n))
            + 2.0 * n
            + 2;
    if (n > 0) {
      warnIfNotKept("cannot be resumed if it is stopped");
    }
    try {
      Minimiser.Minimum best =
          Collections.min(
              IntStream.range(0, starts()).mapToObj(this::search).toList(),
              Comparator.comparing(Minimiser.Minimum::residuals, cost));
      FitLog log = log("the end", effort, Hashes.of(best.point()), Hashes.of(best.residuals()));
      return log.during(() -> end(best, log));
    } finally {
      lab.progress().finish();
    }
  }

  /** Goes on while there is more to gain, with four times the birds whenever it had too few. */
  private Solution end(Minimiser.Minimum found, FitLog log) {
    int n = fitter.start.length;
    Minimiser.Minimum best = found;
    Birds own = new Birds(0, birds);
    int used = best.evaluations();
    for (int round = 1; ; round++) {
      Birds judges = new Birds(round * NEW_BIRDS, Math.max(judges(), own.count));
      double[] point = best.point();
      List<double[]> unseen =
          log.answers(
              IntStream.rangeClosed(0, judges.count)
                  .mapToObj(k -> question(point, judges, k))
                  .toList(),
              () -> jackknife(point, judges, progress(1)));
      boolean more =
          n > 0 && own.count < MOST_BIRDS && needsMoreBirds(best.residuals(), unseen, own.count);
      int rest = effort.evaluations() - used;
      if ((best.converged() && !more)
          || rest
              <= (effort.method() == Effort.Method.CMA
                  ? new Cmaes(point, 1, 0).offspring()
                  : Minimiser.round(n))) {
        RealMatrix slopes =
            n == 0
                ? null
                : Linear.slopes(
                    point, MathArrays.scale(1.5, fitter.steps(point)), logged(log, own));
        return new Solution(
            new Minimiser.Minimum(point, best.residuals(), used, best.converged() && !more),
            own,
            n == 0 ? unseen.get(0) : logged(log, judges).at(fitter.start),
            unseen,
            slopes);
      }
      if (more) {
        own = new Birds(0, Math.min(MOST_BIRDS, 4 * own.count));
        least = Double.POSITIVE_INFINITY;
        expected = done + 4.0 * Minimiser.round(n) + 2 * n;
      }
      Minimiser search =
          new Minimiser(logged(log, own), cost, fitter::steps, point, more ? share(rest) : rest);
      best = effort.method() == Effort.Method.CMA ? search.evolve() : search.descend();
      used += best.evaluations();
    }
  }

  /**
   * Whether the search stopped early, or ended clearly worse than some other point. A comparison
   * must not start from a model's own values, but they can show that it went astray.
   */
  final boolean isStuck(Solution end, double[] other) {
    if (!end.best.converged() || other.length == 0) {
      return !end.best.converged();
    }
    double[] found = end.best.residuals();
    double[] there = residuals(List.of(other), end.birds, Progress.SILENT).get(0);
    return cost.compare(there, found) < 0
        && (cost.lost(there) < cost.lost(found)
            || cost.of(found) > 1.25 * cost.of(there) + cost.variance(there));
  }

  /** What it predicts of each part, when it is fitted to the others. */
  final List<Fold> folds(Solution all) {
    done = 0;
    expected = (double) Fold.EVALUATIONS * parts().size();
    try {
      return parts().stream().map(part -> fold(all, part)).toList();
    } finally {
      lab.progress().finish();
    }
  }

  private Fold fold(Solution all, Part part) {
    RealMatrix slopes = all.slopes;
    if (slopes == null) {
      return Fold.unchanged(all.before.length);
    }
    FitLog log = log(fold(part), Hashes.of(all.best.point()), Hashes.of(all.best.residuals()));
    // The rows of one part are not independent, so a part counts as one observation.
    double scale = parts().size() / cost.total();
    return log.during(
        () ->
            Fold.of(
                all.best.point(),
                all.best.residuals(),
                slopes,
                cost.weighted(row -> part.rows.contains(row) ? 0 : scale),
                logged(log, all.birds)));
  }

  Goodness goodness(Solution end, ToDoubleFunction<double[]> distance, double score) {
    return new Goodness(
        distance.applyAsDouble(end.before),
        distance.applyAsDouble(end.after()),
        score,
        end.birds.count,
        end.best.evaluations(),
        end.best.converged());
  }

  @Override
  public String toString() {
    return name;
  }
}
