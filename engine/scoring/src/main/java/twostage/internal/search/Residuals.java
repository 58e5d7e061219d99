package twostage.internal.search;

import java.util.List;
import java.util.function.UnaryOperator;

/** Model less data at each of some points; NaN where the model gives no value. */
public interface Residuals extends UnaryOperator<List<double[]>> {
  /** At one point. */
  default double[] at(double[] point) {
    return apply(List.of(point)).get(0);
  }
}
