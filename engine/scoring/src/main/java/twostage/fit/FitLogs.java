package twostage.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import twostage.fit.LeastSquares.Birds;
import twostage.fit.LeastSquares.Part;
import twostage.internal.search.FitLog;
import twostage.lab.Session;

/**
 * Where a fit keeps its evaluations. Each of its pieces has a log of its own, so that a cluster can
 * do them apart.
 */
final class FitLogs {
  static final String END = "the end";

  /** Raise this when a piece measures anything differently. */
  private static final int VERSION = 2;

  /** How many numbers come before the point in a {@link #question}. */
  private static final int BEFORE_POINT = 3;

  final LeastSquares fit;

  /** The one piece that a task is to do; "" for all of them. */
  private final String task;

  /** What the model gives now at points of the logs. The pieces share it, to measure each once. */
  private final Map<List<Double>, double[]> measured;

  private Optional<String> identity;

  FitLogs(LeastSquares fit) {
    this(fit, "", Optional.empty(), new ConcurrentHashMap<>());
  }

  private FitLogs(
      LeastSquares fit,
      String task,
      Optional<String> identity,
      Map<List<Double>, double[]> measured) {
    this.fit = fit;
    this.task = task;
    this.identity = identity;
    this.measured = measured;
  }

  /** The same logs for a task that does one piece of the same fit in another lab. */
  FitLogs forTask(LeastSquares same, String piece) {
    return new FitLogs(same, piece, identity, measured);
  }

  static String start(int number) {
    return "start " + (number + 1);
  }

  static String fold(Part part) {
    return "the fold without " + part.name();
  }

  /** What a row of a log begins with. {@code without} counts the birds from 1, and 0 is none. */
  static double[] question(double[] point, Birds birds, int without) {
    return MathArrays.concatenate(new double[] {birds.first(), birds.count(), without}, point);
  }

  /** None if the model has code that cannot be identified. */
  Optional<String> identity() {
    if (identity.isEmpty()) {
      List<Optional<String>> keys = fit.runs().stream().map(Session.in(fit.lab)::key).toList();
      if (keys.stream().allMatch(Optional::isPresent)) {
        identity =
            Optional.of(
                FitLog.id(
                    VERSION,
                    keys,
                    fit.data(),
                    fit.fitter.parameters,
                    fit.birds,
                    fit.effort.method()));
      }
    }
    return identity;
  }

  void warnIfNotKept(String consequence) {
    if (identity().isEmpty() && fit.lab.store().isPresent()) {
      fit.lab
          .progress()
          .warn(
              "the fit of %s %s, since an edit to its code could go unnoticed"
                  .formatted(fit.name, consequence));
    }
  }

  private boolean isOwn(String piece) {
    return task.isEmpty() || task.equals(piece);
  }

  /** The log of a piece that also depends on {@code more}. */
  FitLog of(String piece, Object... more) {
    return new FitLog(
        fit.lab,
        identity().map(id -> FitLog.id(id, piece, List.of(more))),
        fit.lab.isFresh() && isOwn(piece));
  }

  /**
   * The log of a search, if the model still gives its residuals. The code that measures has no key,
   * so an edit to it shows only in what it gives.
   */
  FitLog ofSearch(int start, UnaryOperator<double[]> residuals) {
    FitLog log = of(start(start));
    boolean trusted = !isOwn(start(start)) && !Session.in(fit.lab).onlyReplays();
    log.keepIf(row -> trusted || isStillGiven(row, residuals));
    return log;
  }

  private boolean isStillGiven(double[] row, UnaryOperator<double[]> residuals) {
    int end = BEFORE_POINT + fit.fitter.start.length;
    double[] point = Arrays.copyOfRange(row, BEFORE_POINT, end);
    double[] now =
        measured.computeIfAbsent(
            Arrays.stream(point).boxed().toList(), any -> residuals.apply(point));
    return Arrays.equals(Arrays.copyOfRange(row, end, row.length), now);
  }
}
