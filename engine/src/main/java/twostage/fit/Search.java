package twostage.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import twostage.InputException;
import twostage.internal.birds.Birds;
import twostage.internal.world.Inputs;
import twostage.lab.Lab;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Units;
import twostage.spikes.SpikeStatistics;
import twostage.spikes.Statistic;

/**
 * Carries out a {@link Fit}. Every generation has a new seed, so that no one network is fitted, and
 * the result is judged on seeds that the search never saw.
 */
final class Search {
  private static final int UNSEEN_SEEDS = 12;
  private static final int SLOPE_SEEDS = 4;
  private static final double SLOPE_STEP = 0.1;

  /** The relative error of a statistic that a simulation lacks, as burst length without bursts. */
  private static final double MISSING = 3;

  private final Fit fit;
  private final Lab lab;
  private final List<String> names;
  private final double[] start;

  Search(Fit fit, Lab lab) {
    this.fit = fit;
    this.lab = lab;
    names = List.copyOf(fit.recordings().keySet());
    start = fit.parameters().stream().mapToDouble(p -> p.share(fit.base())).toArray();
  }

  void check() {
    if (names.isEmpty() || start.length == 0) {
      throw new InputException("a fit needs at least one recording and one setting to fit");
    }
    trials(start, 0).forEach(e -> Birds.schedule(e, new Inputs()));
  }

  FitResult run() {
    check();
    Cmaes search = new Cmaes(start, 0.25, fit.base().get(Keys.seed));
    int generations = Math.max(1, fit.evaluations() / search.offspring());
    int total =
        (generations * search.offspring() + UNSEEN_SEEDS + 2 * SLOPE_SEEDS * start.length)
            * names.size();
    Trials trials = new Trials(lab, fit, trials(start, 0), total);
    try {
      double[] history = new double[generations];
      for (int g = 0; g < generations; g++) {
        int seed = UNSEEN_SEEDS + g;
        List<SpikeStatistics> found =
            trials.run(
                search.ask().stream().flatMap(point -> trials(point, seed).stream()).toList());
        double[] costs = byEvaluation(found).stream().mapToDouble(this::misfit).toArray();
        search.tell(costs);
        history[g] = StatUtils.percentile(costs, 50);
      }
      double[] best = DoubleStream.of(search.mean()).map(Parameter::mirrored).toArray();
      List<List<SpikeStatistics>> unseen = overSeeds(trials, best, UNSEEN_SEEDS);
      double[] left = meanErrors(unseen);
      List<FitResult.Estimate> estimates =
          Estimates.of(fit.parameters(), best, left, slopes(trials, best, left));
      estimates.stream()
          .filter(FitResult.Estimate::atBound)
          .map(Estimates::warning)
          .forEach(lab.progress()::warn);
      return result(best, estimates, unseen, history, search.offspring());
    } finally {
      lab.progress().finish();
      trials.save();
    }
  }

  private FitResult result(
      double[] best,
      List<FitResult.Estimate> estimates,
      List<List<SpikeStatistics>> unseen,
      double[] history,
      int offspring) {
    Map<String, FitResult.Fitted> fitted = new LinkedHashMap<>();
    for (int r = 0; r < names.size(); r++) {
      int index = r;
      fitted.put(
          names.get(r),
          new FitResult.Fitted(
              fitted(best, names.get(r)),
              observed(r),
              unseen.stream().map(all -> all.get(index)).toList()));
    }
    return new FitResult(
        estimates,
        fitted,
        unseen.stream().mapToDouble(this::misfit).average().orElseThrow(),
        DoubleStream.of(history).boxed().toList(),
        offspring);
  }

  private Experiment fitted(double[] point, String name) {
    Experiment e = fit.base();
    for (int k = 0; k < point.length; k++) {
      e = fit.parameters().get(k).apply(e, name, point[k]);
    }
    return e;
  }

  /** An evaluation: a rendition without learning for each recording. */
  private List<Experiment> trials(double[] point, int seed) {
    return names.stream()
        .map(
            name ->
                fitted(point, name)
                    .with(
                        Keys.seed, (fit.base().get(Keys.seed) * 1_000_003 + seed) & Long.MAX_VALUE)
                    .with(Keys.renditions, 1)
                    .with(Keys.program.relaxation, Units.ms(0))
                    .with(Keys.plasticity.rate, 0)
                    .with(Keys.tutor.gain, 0))
        .toList();
  }

  private List<List<SpikeStatistics>> overSeeds(Trials trials, double[] point, int seeds) {
    return byEvaluation(
        trials.run(
            IntStream.range(0, seeds)
                .boxed()
                .flatMap(seed -> trials(point, seed).stream())
                .toList()));
  }

  private List<List<SpikeStatistics>> byEvaluation(List<SpikeStatistics> all) {
    return IntStream.range(0, all.size() / names.size())
        .mapToObj(k -> all.subList(k * names.size(), (k + 1) * names.size()))
        .toList();
  }

  private SpikeStatistics observed(int recording) {
    return Objects.requireNonNull(fit.recordings().get(names.get(recording)));
  }

  /** simulated/observed − 1 for each statistic that was observed. */
  private double[] errors(int recording, SpikeStatistics simulated) {
    SpikeStatistics observed = observed(recording);
    return Stream.of(Statistic.values())
        .filter(s -> Math.abs(observed.get(s)) > 0)
        .mapToDouble(
            s -> Double.isNaN(simulated.get(s)) ? MISSING : simulated.get(s) / observed.get(s) - 1)
        .toArray();
  }

  private double misfit(List<SpikeStatistics> simulated) {
    return IntStream.range(0, names.size())
        .mapToDouble(r -> Math.sqrt(StatUtils.sumSq(errors(r, simulated.get(r)))))
        .average()
        .orElseThrow();
  }

  private double[] meanErrors(List<List<SpikeStatistics>> seeds) {
    return MathArrays.scale(
        1.0 / seeds.size(),
        seeds.stream()
            .map(
                all ->
                    IntStream.range(0, names.size())
                        .boxed()
                        .flatMapToDouble(r -> DoubleStream.of(errors(r, all.get(r))))
                        .toArray())
            .reduce(MathArrays::ebeAdd)
            .orElseThrow());
  }

  /** How the statistics' errors change with each parameter's share of its range. */
  private RealMatrix slopes(Trials trials, double[] best, double[] left) {
    RealMatrix slopes = MatrixUtils.createRealMatrix(left.length, best.length);
    for (int k = 0; k < best.length; k++) {
      double[] low = best.clone();
      double[] high = best.clone();
      low[k] = Math.max(0, best[k] - SLOPE_STEP);
      high[k] = Math.min(1, best[k] + SLOPE_STEP);
      slopes.setColumn(
          k,
          MathArrays.scale(
              1 / (high[k] - low[k]),
              MathArrays.ebeSubtract(
                  meanErrors(overSeeds(trials, high, SLOPE_SEEDS)),
                  meanErrors(overSeeds(trials, low, SLOPE_SEEDS)))));
    }
    return slopes;
  }
}
