package twostage.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import twostage.results.Estimate;

/**
 * How much of a number is the luck of the model's birds, found by leaving out each in turn (Efron
 * and Tibshirani 1993, An Introduction to the Bootstrap, chapter 11). Below, θ is the number from
 * all n birds, θᵢ is that without bird i, and θ· is the mean of the θᵢ.
 */
public final class Jackknife {
  private Jackknife() {}

  /** The birds without the first, without the second, and so on. */
  public static <T> List<List<T>> withoutEach(List<T> birds) {
    List<List<T>> all = new ArrayList<>();
    for (int out = 0; out < birds.size(); out++) {
      List<T> rest = new ArrayList<>(birds);
      rest.remove(out);
      all.add(rest);
    }
    return all;
  }

  /** The variance of θ: (n − 1)/n · Σ(θᵢ − θ·)². */
  static double variance(double[] withoutEach) {
    return (withoutEach.length - 1) * StatUtils.populationVariance(withoutEach);
  }

  /** The standard error of θ. */
  public static <T> double error(List<T> withoutEach, ToDoubleFunction<T> value) {
    return Math.sqrt(variance(withoutEach.stream().mapToDouble(value).toArray()));
  }

  /** How far its 95% interval reaches to each side. */
  public static <T> double reach(List<T> withoutEach, ToDoubleFunction<T> value) {
    return Estimate.t95(withoutEach.size() - 1.0) * error(withoutEach, value);
  }

  /** How much too high θ is on average: (n − 1)(θ· − θ). */
  public static double bias(double ofAll, double[] withoutEach) {
    return (withoutEach.length - 1)
        * (DoubleStream.of(withoutEach).average().orElseThrow() - ofAll);
  }

  /**
   * The covariance of one bird's residuals, from a row for θ and then one for each θᵢ. Bird i lies
   * (n − 1)(θ − θᵢ) from the mean, and the sign does not matter here. A missing value counts as 0.
   */
  public static RealMatrix scatter(List<double[]> rows) {
    int n = rows.size() - 1;
    double[] ofAll = rows.get(0);
    double[][] strays = new double[n][ofAll.length];
    for (int bird = 0; bird < n; bird++) {
      for (int k = 0; k < ofAll.length; k++) {
        double move = rows.get(bird + 1)[k] - ofAll[k];
        strays[bird][k] = Double.isFinite(move) ? move * (n - 1) : 0;
      }
    }
    return new Covariance(strays).getCovarianceMatrix();
  }
}
