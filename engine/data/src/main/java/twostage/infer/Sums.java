package twostage.infer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.util.MathArrays;

/**
 * The sums of a linear least-squares problem. They are streamed, since a library's optimiser would
 * hold the derivatives of millions of samples. The first regressor is the constant 1.
 */
final class Sums {
  private final int size;

  /** The upper triangle of regressor × regressor, with the response as one more. */
  private final double[][] products;

  Sums(int size) {
    this.size = size;
    products = new double[size + 1][size + 1];
  }

  void add(double[] regressors, double response) {
    for (int a = 0; a < size; a++) {
      double[] row = products[a];
      double factor = regressors[a];
      for (int b = a; b < size; b++) {
        row[b] += factor * regressors[b];
      }
      row[size] += factor * response;
    }
    products[size][size] += response * response;
  }

  Sums plus(Sums other, double sign) {
    Sums both = new Sums(size);
    Arrays.setAll(
        both.products,
        a -> MathArrays.ebeAdd(products[a], MathArrays.scale(sign, other.products[a])));
    return both;
  }

  double count() {
    return products[0][0];
  }

  double meanSquare() {
    return products[size][size] / count();
  }

  /** The mean square that some regressors leave. */
  double meanSquare(int... used) {
    double[] weights = solve(used);
    return meanSquare()
        - IntStream.range(0, used.length)
                .mapToDouble(k -> weights[k] * products[used[k]][size])
                .sum()
            / count();
  }

  /** The weights of all regressors. */
  double[] solve() {
    return solve(IntStream.range(0, size).toArray());
  }

  /** The weights of some, solved in units in which each has length 1. */
  double[] solve(int... used) {
    double[] unit =
        IntStream.of(used)
            .mapToDouble(a -> products[a][a] > 0 ? 1 / Math.sqrt(products[a][a]) : 0)
            .toArray();
    double[][] scaled = new double[used.length][used.length];
    double[] right = new double[used.length];
    for (int a = 0; a < used.length; a++) {
      for (int b = 0; b < used.length; b++) {
        scaled[a][b] =
            products[Math.min(used[a], used[b])][Math.max(used[a], used[b])] * unit[a] * unit[b];
      }
      // Keeps the problem solvable where one regressor is a sum of others.
      scaled[a][a] += 1e-11;
      right[a] = products[used[a]][size] * unit[a];
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(scaled, false), 1e-30).getSolver();
    return solver.isNonSingular()
        ? MathArrays.ebeMultiply(solver.solve(new ArrayRealVector(right, false)).toArray(), unit)
        : new double[used.length];
  }
}
