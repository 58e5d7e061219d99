package twostage.fit;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.lab.Lab;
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
    Experiment base, MeasuredCurve curve, List<Parameter> parameters, int seeds) {
  /**
   * What a fit found.
   *
   * @param experiment the base with the fitted values
   * @param points for each x: the measured value, its error, the model's mean, and the sd between
   *     model birds
   * @param misses whether the points lie further from the fitted curve than model birds would
   */
  public record Found(
      Experiment experiment, List<FittedValue> values, Table points, boolean misses) {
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
      return StringUtils.join(values, "\n") + (misses ? "\n" + MISSES : "");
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
    return new CurveFit(base, curve, List.of(), 8);
  }

  /**
   * With a setting that may move between two values. Between two of one sign, it moves by factors.
   */
  public CurveFit vary(Key<?> key, Object low, Object high) {
    if (parameters.stream().anyMatch(other -> other.key().equals(key))) {
      throw new InputException(key + " is fitted twice; keep one");
    }
    return new CurveFit(
        base,
        curve,
        Stream.concat(
                parameters.stream(), Stream.of(Parameter.of(key, "", low, high).movingByFactors()))
            .toList(),
        seeds);
  }

  /** With another number of model birds. */
  public CurveFit seeds(int count) {
    return new CurveFit(base, curve, parameters, count);
  }

  /** With another experiment to start from. */
  public CurveFit from(Experiment start) {
    return new CurveFit(start, curve, parameters, seeds);
  }

  /** Refuses a fit that cannot be run. */
  public void check() {
    new CurveSearch(this, Lab.standard().withoutStore()).check();
  }

  /** Carries it out on a lab's cores. */
  public Found run(Lab lab) {
    return new CurveSearch(this, lab).run();
  }

  @Override
  public String toString() {
    return "fit of %s to a curve of %d points"
        .formatted(parameters.stream().map(Parameter::key).toList(), curve.x.length);
  }
}
