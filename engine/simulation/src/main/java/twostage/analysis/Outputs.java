package twostage.analysis;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import twostage.results.Matrix;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Keys;
import twostage.settings.Time;

/** Measures of a recorded output against its target. */
public final class Outputs {
  private Outputs() {}

  /** The error of a rendition, over the part of the program from one time up to another. */
  public static double error(Result result, int rendition, Time from, Time until) {
    Matrix output = result.matrix(Signal.OUTPUT, rendition);
    double dt = result.experiment().number(Keys.dt);
    return IntStream.range(0, output.rows())
        .filter(n -> from.value() <= n * dt && n * dt < until.value())
        .mapToDouble(
            n ->
                MathArrays.distance(output.row(n), result.target(rendition).row(n))
                    / output.columns())
        .average()
        .orElse(Double.NaN);
  }

  /** The mean of output − target over a rendition's program and channels. */
  public static double overshoot(Result result, int rendition) {
    return StatUtils.meanDifference(
        result.matrix(Signal.OUTPUT, rendition).toArray(), result.target(rendition).toArray());
  }
}
