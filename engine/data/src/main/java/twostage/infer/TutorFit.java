package twostage.infer;

import static twostage.infer.TutorModel.BASE;
import static twostage.infer.TutorModel.BEND;
import static twostage.infer.TutorModel.GAIN;
import static twostage.infer.TutorModel.LATENCY;
import static twostage.infer.TutorModel.LOG_TAU;
import static twostage.infer.TutorModel.SIZE;
import static twostage.infer.TutorModel.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import twostage.base.Numbers;
import twostage.lab.Session;

/** The least-squares {@link TutorModel}: a grid over τ and the latency, then Gauss–Newton steps. */
final class TutorFit {
  private static final double LONGEST_LATENCY = 300;

  /** The grid takes the rate in blocks of this length, and tries latencies this far apart. */
  private static final double GRID_MS = 4;

  /** A start for the steps, and the mean square that it leaves. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Guess(double[] point, double left) {}

  final Pairing data;
  final double lowestTau;
  final double highestTau;
  final double longestLatency;

  /** For each τ of the grid, the share of the rate's variance that it explains. */
  final SortedMap<Double, Double> profile = new TreeMap<>();

  final double[] point;
  final double meanSquare;

  /** The variance of the rate. */
  final double variance;

  /**
   * The usual F statistic of the error at its best on the grid, which correlated noise inflates.
   */
  double strength;

  TutorFit(Pairing data) {
    this.data = data;
    lowestTau = 1.01 * Filtered.step(data.dt());
    highestTau = 50 * data.duration();
    longestLatency = Math.min(LONGEST_LATENCY, data.duration() / 2);
    variance =
        StatUtils.populationVariance(
            data.pairs().stream()
                .flatMapToDouble(pair -> Arrays.stream(data.rate(pair), 0, pair.samples()))
                .toArray());
    List<Guess> straight =
        DoubleStream.iterate(2 * lowestTau, tau -> tau < highestTau, tau -> 2 * tau)
            .mapToObj(this::straight)
            .toList();
    double near = best(straight.stream()).point[LOG_TAU];
    List<Guess> bent =
        straight.stream()
            .filter(line -> Math.abs(line.point[LOG_TAU] - near) < 1.5)
            .map(this::bent)
            .toList();
    for (Guess guess : Stream.concat(straight.stream(), bent.stream()).toList()) {
      double explained = 1 - guess.left / variance;
      profile.merge(
          Numbers.tidy(StrictMath.exp(guess.point[LOG_TAU])),
          Double.isFinite(explained) ? explained : 0,
          Math::max);
    }
    Guess best = best(Stream.of(straight, bent).map(guesses -> refined(best(guesses.stream()))));
    point = best.point;
    meanSquare = best.left;
  }

  private static Guess best(Stream<Guess> guesses) {
    return guesses
        .min(Comparator.comparingDouble(Guess::left))
        .orElse(new Guess(new double[SIZE], Double.NaN));
  }

  /** Closest near 0, and a little below it, so that no latency is not at the edge. */
  private double[] latencies() {
    double first = Math.max(data.dt(), GRID_MS);
    return DoubleStream.concat(
            DoubleStream.of(0, -first, -4 * first).filter(latency -> -latency < longestLatency),
            DoubleStream.iterate(
                first,
                latency -> latency < longestLatency,
                latency -> latency + Math.max(first, latency / 5)))
        .toArray();
  }

  /** Without a bend, θ, the gain and the zero are a linear fit at each latency. */
  private Guess straight(double tau) {
    double[] latencies = latencies();
    Sums[] sums = Stream.generate(() -> new Sums(3)).limit(latencies.length).toArray(Sums[]::new);
    double[] regressors = {1, 0, 0};
    double step = Filtered.step(data.dt());
    int block = (int) Math.max(1, Math.min(GRID_MS / data.dt(), data.longest() / 100.0));
    for (Pairing.Pair pair : data.pairs()) {
      Session.stopIfInterrupted();
      Filtered f = new Filtered(data.error(pair), data.centre(), data.dt(), tau);
      double[] rate = data.rate(pair);
      for (int n = 0; n + block <= pair.samples(); n += block) {
        double mean = StatUtils.sum(rate, n, block) / block;
        for (int k = 0; k < latencies.length; k++) {
          double at = f.position(n, (latencies[k] - (block - 1) * data.dt() / 2) / step);
          regressors[1] = Filtered.at(f.value, at);
          regressors[2] = Filtered.at(f.rise, at);
          sums[k].add(regressors, mean);
        }
      }
    }
    double[] left = Stream.of(sums).mapToDouble(s -> s.meanSquare(0, 1, 2)).toArray();
    int k =
        IntStream.range(0, left.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> left[i]))
            .orElseThrow();
    double ratio =
        (sums[k].meanSquare(0, 2) - left[k]) / Math.max(left[k], 1e-9 * sums[k].meanSquare());
    strength = ratio * sums[k].count() > strength ? ratio * sums[k].count() : strength;
    double[] weights = sums[k].solve();
    double[] guess = new double[SIZE];
    guess[BASE] = weights[0];
    guess[GAIN] = weights[1];
    guess[LOG_TAU] = StrictMath.log(tau);
    guess[ZERO] = weights[1] == 0 ? 0 : -weights[2] / weights[1];
    guess[LATENCY] = latencies[k];
    return new Guess(guess, left[k] + variance - sums[k].meanSquare(0));
  }

  /** Saturation misleads the straight fit about the zero, so the error's own zero is tried too. */
  private Guess bent(Guess line) {
    List<Guess> guesses = new ArrayList<>();
    for (double zero : new double[] {line.point[ZERO], -data.centre()}) {
      double size = 0;
      for (double bend : new double[] {0, 0.5, 4}) {
        double[] guess = line.point.clone();
        guess[BASE] = 0;
        guess[GAIN] = 1;
        guess[ZERO] = zero;
        guess[BEND] = size > 0 ? bend / size : 0;
        SimpleRegression fit = new SimpleRegression();
        TutorModel.visit(data, guess, (pair, n, rate, x, slopes) -> fit.addData(x, rate));
        guess[BASE] = fit.getIntercept();
        guess[GAIN] = fit.getSlope();
        if (bend == 0) {
          size = fit.getXSumSquares() / (double) fit.getN();
        } else {
          guesses.add(new Guess(guess, fit.getSumSquaredErrors() / (double) fit.getN()));
        }
      }
    }
    return best(guesses.stream());
  }

  private Guess refined(Guess start) {
    double[] at = start.point;
    Sums sums = total(at);
    for (int round = 0; round < 60 && Double.isFinite(sums.meanSquare()); round++) {
      double before = sums.meanSquare();
      // Between whole steps the model is linear in the latency, and at them it has a corner, where
      // only the other coordinates may be able to go downhill.
      for (int free : new int[] {SIZE, LATENCY}) {
        double[] step = Arrays.copyOf(sums.solve(IntStream.range(0, free).toArray()), SIZE);
        for (double length = 1; length > 0.003 && sums.meanSquare() == before; length /= 3) {
          double[] next = MathArrays.ebeAdd(at, MathArrays.scale(length, step));
          next[LOG_TAU] =
              Math.max(
                  StrictMath.log(lowestTau), Math.min(StrictMath.log(highestTau), next[LOG_TAU]));
          next[LATENCY] = Math.max(-longestLatency, Math.min(longestLatency, next[LATENCY]));
          Sums there = total(next);
          if (there.meanSquare() < before) {
            at = next;
            sums = there;
          }
        }
      }
      if (before - sums.meanSquare() <= 1e-3 * before / sums.count() || sums.meanSquare() < 1e-22) {
        break;
      }
    }
    return new Guess(at, sums.meanSquare());
  }

  private Sums total(double[] at) {
    Sums sums = new Sums(SIZE);
    TutorModel.visit(
        data, at, (pair, n, rate, predicted, slopes) -> sums.add(slopes, rate - predicted));
    return sums;
  }

  /** The sum of squares that it leaves in each cluster. */
  double[] squares() {
    double[] squares = new double[data.clusters()];
    TutorModel.visit(
        data,
        point,
        (pair, n, rate, predicted, slopes) ->
            squares[data.cluster(pair, n)] += (rate - predicted) * (rate - predicted));
    return squares;
  }

  double tau() {
    return StrictMath.exp(point[LOG_TAU]);
  }

  boolean isFinite() {
    return Double.isFinite(meanSquare) && DoubleStream.of(point).allMatch(Double::isFinite);
  }
}
