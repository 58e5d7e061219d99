package twostage.infer;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Each trial's rate, with the error that is to explain it: that of the same trial, or of an earlier
 * one. Errors are taken from their mean, so that one far from 0 costs no digits.
 */
record Pairing(Observations seen, int lag, List<Pair> pairs, double centre) {
  /** The first {@code samples} of the rate of trial {@code trial} are explained. */
  record Pair(int trial, int samples) {}

  private static final int LEAST_CLUSTERS = 8;
  private static final int MOST_CLUSTERS = 100;

  /** All that one lag can explain. */
  static Pairing of(Observations seen, int lag) {
    return of(seen, lag, lag);
  }

  /** Only the samples that both lags can explain, so that they can be compared. */
  static Pairing common(Observations seen, int lag) {
    return of(seen, lag, 1);
  }

  private static Pairing of(Observations seen, int lag, int reach) {
    List<Observations.Trial> trials = seen.trials;
    return new Pairing(
        seen,
        lag,
        IntStream.range(0, trials.size())
            .filter(k -> reach == 0 || trials.get(k).follows())
            .mapToObj(
                k ->
                    new Pair(
                        k,
                        Math.min(
                            trials.get(k).rate().length, trials.get(k - reach).error().length)))
            .toList(),
        trials.stream()
            .flatMapToDouble(trial -> DoubleStream.of(trial.error()))
            .average()
            .orElse(0));
  }

  double dt() {
    return seen.dt;
  }

  double[] rate(Pair pair) {
    return seen.trials.get(pair.trial).rate();
  }

  double[] error(Pair pair) {
    return seen.trials.get(pair.trial - lag).error();
  }

  int longest() {
    return pairs.stream().mapToInt(Pair::samples).max().orElse(0);
  }

  /** The length of the longest trial, in ms. */
  double duration() {
    return longest() * dt();
  }

  /**
   * How many parts the data fall into whose noise is independent. They are trials; few trials are
   * cut into stretches, which then stand in for them, and very many are taken in runs.
   */
  int clusters() {
    return Math.min(MOST_CLUSTERS, pieces() * pairs.size());
  }

  /** The part that a sample of the pair at {@code index} is in. */
  int cluster(int index, int sample) {
    int pieces = pieces();
    return pieces == 1
        ? (int) ((long) index * clusters() / pairs.size())
        : index * pieces + (int) ((long) sample * pieces / pairs.get(index).samples);
  }

  private int pieces() {
    return (LEAST_CLUSTERS + pairs.size() - 1) / pairs.size();
  }
}
