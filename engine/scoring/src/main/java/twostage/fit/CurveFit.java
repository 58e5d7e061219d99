package twostage.fit;

import java.util.Collections;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.score.DeclaredWork;
import twostage.settings.Experiment;
import twostage.settings.Key;

/**
 * A search for the settings under which a model's mean curve comes closest to a measured one, by
 * least squares: an immutable declaration, changed by copying.
 *
 * <pre>{@code
 * CurveFit.of(training, MeasuredCurve.of(log)).vary(parameter("tutorRate"), 0.001, 0.1).run(lab)
 * }</pre>
 *
 * @param seeds the model birds of each evaluation
 */
public record CurveFit(
    Experiment base, MeasuredCurve curve, List<Parameter> parameters, int seeds, Effort effort)
    implements DeclaredWork<CurveFit.Found> {
  /**
   * What a fit found.
   *
   * @param experiment the base with the fitted values
   * @param points for each x: the measured value, its error, the model's mean, and the sd between
   *     single model birds
   * @param misses whether the points lie further from the fitted curve than model birds would
   */
  public record Found(
      Experiment experiment,
      List<FittedValue> values,
      Table points,
      boolean misses,
      Goodness goodness) {
    /** A row for each value, with the root mean square distance from the curve as {@code rms}. */
    public Table table() {
      return goodness
          .beside(values, "rms")
          .addColumns(BooleanColumn.create("misses", Collections.nCopies(values.size(), misses)));
    }

    /** What it found for one setting. */
    public FittedValue get(Key<?> key) {
      return values.stream()
          .filter(one -> one.key().equals(key))
          .findFirst()
          .orElseThrow(() -> new InputException(key + " was not fitted"));
    }

    /** What is said of a fit that {@link #misses}. */
    public static final String MISSES =
        "The points lie further from the curve than model birds do. The intervals allow for that as chance, but not for a wrong model.";

    @Override
    public String toString() {
      return StringUtils.join(values, "\n")
          + "\n"
          + goodness.told("the rms distance")
          + (misses ? "\n" + MISSES : "");
    }
  }

  /** Copies the list. */
  public CurveFit {
    parameters = List.copyOf(parameters);
    if (seeds < 2 || seeds > 1000) {
      throw new InputException("seeds is " + seeds + "; give 2 to 1000");
    }
  }

  /** A fit with eight model birds, and no settings to fit yet. */
  public static CurveFit of(Experiment base, MeasuredCurve curve) {
    return new CurveFit(base, curve, List.of(), 8, Effort.USUAL);
  }

  /**
   * With a setting that may move between two values. Between two of one sign, it moves by factors.
   */
  public CurveFit vary(Key<?> key, Object low, Object high) {
    return new CurveFit(base, curve, Parameter.adding(parameters, key, low, high), seeds, effort);
  }

  /** With another number of model birds. */
  public CurveFit seeds(int count) {
    return new CurveFit(base, curve, parameters, count, effort);
  }

  /** With another way to search. */
  public CurveFit effort(Effort other) {
    return new CurveFit(base, curve, parameters, seeds, other);
  }

  /** With another experiment to start from. */
  public CurveFit from(Experiment start) {
    return new CurveFit(start, curve, parameters, seeds, effort);
  }

  /** The same from the middle of its bounds. */
  CurveFit centred() {
    return from(Fitter.centred(parameters, base));
  }

  private CurveSearch search(Lab lab) {
    if (parameters.isEmpty()) {
      throw new InputException("a fit needs at least one setting to vary");
    }
    CurveSearch search = new CurveSearch("the curve", this, lab);
    search.check();
    return search;
  }

  @Override
  public CurveFit adjusted(Session session) {
    return from(session.adjusted(base));
  }

  @Override
  public void plan(Session session) {
    CurveFit own = adjusted(session);
    session.planTasks(new FitTasks(own.search(session.lab()), own::search, false)::list);
  }

  /** Carries it out on a lab's cores. With a store, it goes on from where it was stopped. */
  @Override
  public Found run(Lab lab) {
    CurveSearch search = search(lab);
    return search.found(new Solver(search).solve());
  }

  @Override
  public Table table(Found found) {
    return found.table();
  }

  @Override
  public List<String> summary(Found found) {
    return found.toString().lines().map(line -> "the fit: " + line).toList();
  }

  @Override
  public String toString() {
    return "fit of %s to a curve of %d points"
        .formatted(parameters.stream().map(Parameter::key).toList(), curve.x.length);
  }
}
