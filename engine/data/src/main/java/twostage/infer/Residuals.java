package twostage.infer;

import static twostage.infer.TutorModel.LATENCY;
import static twostage.infer.TutorModel.LOG_TAU;
import static twostage.infer.TutorModel.SIZE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import twostage.base.PortableMath;

/**
 * What a fit leaves over. That gives its standard errors, and tests it: if the model is right,
 * nothing that could have been added to it explains any of the rest.
 */
final class Residuals {
  /** The chance that any test objects to a model that is right. */
  private static final double FALSE_ALARM = 0.01;

  /**
   * A certain flaw is let pass, into the interval, if it moves ln τ and explains no more than this.
   */
  private static final double SLIGHT_SHIFT = 0.01;

  private static final double SLIGHT_SHARE = 0.002;
  private static final int WAVES = 6;

  /** Something that the model leaves out: why it would matter, and its values over a pair. */
  private record Rival(String meaning, Function<Pairing.Pair, IntToDoubleFunction> values) {}

  private final TutorFit fit;
  private final Pairing data;

  /** The standard error of each coordinate of the fit's point. */
  final double[] errors;

  /** How far slight flaws of the model may have moved ln τ. */
  double shift;

  /** The clearest flaw that is not slight. */
  Optional<String> flaw = Optional.empty();

  Residuals(TutorFit fit) {
    this.fit = fit;
    data = fit.data;
    List<Rival> rivals = rivals();
    Jackknife jackknife = sums(rivals);
    int[] own = IntStream.range(0, SIZE).toArray();
    errors = jackknife.errors(own);
    double clearest = Jackknife.reach(data.clusters(), FALSE_ALARM / rivals.size());
    double certain = clearest;
    for (int k = 0; k < rivals.size(); k++) {
      int[] used = ArrayUtils.add(own, SIZE + k);
      double[] weights = jackknife.all.solve(used);
      double t = Math.abs(weights[SIZE]) / jackknife.errors(used)[SIZE];
      double share =
          (jackknife.all.meanSquare(own) - jackknife.all.meanSquare(used))
              / (fit.variance - fit.meanSquare);
      if (t > certain && Math.abs(weights[LOG_TAU]) < SLIGHT_SHIFT && share < SLIGHT_SHARE) {
        shift = Math.max(shift, Math.abs(weights[LOG_TAU]));
      } else if (t > clearest) {
        clearest = t;
        flaw = Optional.of(rivals.get(k).meaning);
      }
    }
  }

  private List<Rival> rivals() {
    double tau = fit.tau();
    List<Rival> rivals = new ArrayList<>();
    for (double other : new double[] {0, tau / 8, tau / 3, 3 * tau, 10 * tau}) {
      rivals.add(
          new Rival(
              "the tutor follows the error on more than one timescale, or the error is noisy",
              pair -> filtered(data.error(pair), other)));
    }
    rivals.add(
        new Rival(
            "the tutor's rate is not a straight or evenly saturating function of the error",
            pair -> {
              IntToDoubleFunction x = filtered(data.error(pair), tau);
              return n -> x.applyAsDouble(n) * x.applyAsDouble(n);
            }));
    for (int back : data.lag() == 0 ? new int[] {1, 2} : new int[] {0, 2}) {
      rivals.add(
          new Rival(
              "the tutor follows the error of other trials as well",
              pair -> earlier(pair, back).map(error -> filtered(error, tau)).orElse(n -> 0)));
    }
    rivals.add(
        new Rival(
            "the tutor is not at rest when a trial starts",
            pair ->
                n ->
                    (data.error(pair)[0] - data.centre())
                        * PortableMath.exp(-n * data.dt() / tau)));
    for (int k = 1; k <= WAVES; k++) {
      double perSample = Math.PI * k / data.longest();
      double[] wave =
          IntStream.range(0, data.longest())
              .mapToDouble(n -> StrictMath.cos(perSample * n))
              .toArray();
      rivals.add(
          new Rival(
              "the tutor's rate has a time course that no filtered error explains",
              pair -> n -> wave[n]));
    }
    return rivals;
  }

  private Optional<double[]> earlier(Pairing.Pair pair, int back) {
    List<Observations.Trial> trials = data.seen().trials;
    return IntStream.range(0, back).allMatch(k -> trials.get(pair.trial() - k).follows())
        ? Optional.of(trials.get(pair.trial() - back).error())
        : Optional.empty();
  }

  /** As the fit has it, but for τ. */
  private IntToDoubleFunction filtered(double[] error, double tau) {
    Filtered f = new Filtered(error, data.centre() + fit.point[TutorModel.ZERO], data.dt(), tau);
    double steps = fit.point[LATENCY] / Filtered.step(data.dt());
    return n -> Filtered.at(f.value, f.position(n, steps));
  }

  private Jackknife sums(List<Rival> rivals) {
    double[] regressors = new double[SIZE + rivals.size()];
    Sums[] clusters =
        Stream.generate(() -> new Sums(regressors.length))
            .limit(data.clusters())
            .toArray(Sums[]::new);
    IntToDoubleFunction[] values = new IntToDoubleFunction[rivals.size()];
    TutorModel.visit(
        data,
        fit.point,
        (pair, n, rate, predicted, slopes) -> {
          if (n == 0) {
            Arrays.setAll(values, k -> rivals.get(k).values.apply(data.pairs().get(pair)));
          }
          System.arraycopy(slopes, 0, regressors, 0, SIZE);
          for (int k = 0; k < values.length; k++) {
            regressors[SIZE + k] = values[k].applyAsDouble(n);
          }
          clusters[data.cluster(pair, n)].add(regressors, rate - predicted);
        });
    return new Jackknife(clusters);
  }
}
