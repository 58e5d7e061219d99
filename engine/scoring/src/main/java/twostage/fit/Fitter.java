package twostage.fit;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import twostage.base.Numbers;
import twostage.internal.search.Linear;
import twostage.settings.Experiment;

/**
 * The settings of a fit, and what the data say of them. A point gives each as a share of its range.
 */
final class Fitter {
  /** The standard deviations that hold 95%. */
  static final double Z95 = 1.96;

  final List<Parameter> parameters;
  final double[] start;

  Fitter(List<Parameter> parameters, Experiment base) {
    this.parameters = parameters;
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

  /** An experiment with every setting in the middle of its bounds. */
  static Experiment centred(List<Parameter> parameters, Experiment e) {
    return new Fitter(parameters, e)
        .apply(parameters.stream().mapToDouble(p -> 0.5).toArray(), e, "");
  }

  /** The steps by which slopes are measured at a point. */
  double[] steps(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(k -> parameters.get(k).step(point[k]))
        .toArray();
  }

  /**
   * What the data say of each setting: a linear estimate at a point.
   *
   * @param left the residuals there, which have the given variance
   * @param reach how far each setting's interval reaches to either side
   */
  List<FittedValue> estimates(
      double[] at, double[] left, RealMatrix slopes, double variance, IntToDoubleFunction reach) {
    double[] uphill = Linear.covariance(slopes, variance).operate(slopes.preMultiply(left));
    return IntStream.range(0, at.length)
        .mapToObj(
            k ->
                FittedValue.of(
                    parameters.get(k), at[k], reach.applyAsDouble(k), at[k] - uphill[k] / variance))
        .toList();
  }

  /** The reach of each setting's interval, if the settings have some covariance. */
  static IntToDoubleFunction reach(RealMatrix covariance) {
    return k -> Z95 * Math.sqrt(covariance.getEntry(k, k));
  }
}
