package twostage.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import twostage.InputException;
import twostage.base.Hashes;
import twostage.internal.search.Cmaes;
import twostage.internal.search.FitLog;
import twostage.internal.search.Linear;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.lab.Task;
import twostage.results.Recording;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Units;
import twostage.spikes.SpikeStatistics;
import twostage.spikes.SpikeTrain;
import twostage.spikes.Statistic;

/**
 * Carries out a {@link Fit}. Every generation has a new seed, so that no one network is fitted, and
 * the result is judged on seeds that the search never saw.
 */
final class Search {
  private static final int UNSEEN_SEEDS = 12;
  private static final int SLOPE_SEEDS = 4;
  private static final double SLOPE_STEP = 0.1;

  private static final Recording SPIKES = Recording.of(Signal.STUDENT_SPIKES, 0);

  /** Raise this when the search asks for other trials, or in another order. */
  private static final int VERSION = 1;

  /** How closely recorded statistics are taken to be known, at best. */
  private static final double PRECISION = 0.05;

  /** The relative error of a statistic that a simulation lacks, as burst length without bursts. */
  private static final double MISSING = 3;

  private final Fit fit;
  private final Lab lab;
  private final List<String> names;
  private final Fitter fitter;
  private final int generations;
  private final int offspring;
  private final int total;
  private final Optional<String> id;
  private final FitLog log;
  private int done;

  Search(Fit fit, Lab lab) {
    this.fit = fit;
    this.lab = lab;
    names = List.copyOf(fit.recordings().keySet());
    fitter = new Fitter(fit.parameters(), fit.base());
    check();
    offspring = new Cmaes(fitter.start, 1, 0).offspring();
    generations = Math.max(1, fit.evaluations() / offspring);
    total =
        (generations * offspring + UNSEEN_SEEDS + 2 * SLOPE_SEEDS * fitter.start.length)
            * names.size();
    id = identity();
    log = new FitLog(lab, id, lab.isFresh());
  }

  /** Its generations follow one another, so it is one task. */
  List<Task> tasks() {
    return id.stream().map(known -> new Task(known, "the " + fit, 0, fit::run)).toList();
  }

  private void check() {
    if (names.isEmpty() || fit.parameters().isEmpty()) {
      throw new InputException("a fit needs at least one recording and one setting to fit");
    }
    trials(fitter.start, 0).forEach(e -> Session.check(e));
  }

  FitResult run() {
    try {
      return log.during(this::search);
    } finally {
      lab.progress().finish();
    }
  }

  private FitResult search() {
    Cmaes search = new Cmaes(fitter.start, 0.25, fit.base().get(Keys.seed));
    List<Double> history = new ArrayList<>();
    for (int g = 0; g < generations; g++) {
      int seed = UNSEEN_SEEDS + g;
      double[] costs =
          evaluate(
                  search.ask().stream()
                      .flatMap(point -> trials(Cmaes.mirrored(point), seed).stream()))
              .stream()
              .mapToDouble(this::misfit)
              .toArray();
      search.tell(costs);
      history.add(StatUtils.percentile(costs, 50));
    }
    double[] centre = Cmaes.mirrored(search.mean());
    List<List<SpikeStatistics>> unseen = overSeeds(centre, UNSEEN_SEEDS);
    double[] left = meanErrors(unseen);
    RealMatrix slopes =
        Linear.slopes(
            centre,
            DoubleStream.of(centre).map(any -> SLOPE_STEP).toArray(),
            points ->
                points.stream().map(point -> meanErrors(overSeeds(point, SLOPE_SEEDS))).toList());
    double variance = Math.max(PRECISION * PRECISION, StatUtils.sumSq(left) / left.length);
    List<FittedValue> estimates =
        fitter.estimates(
            centre, left, slopes, variance, Fitter.reach(Linear.covariance(slopes, variance)));
    estimates.stream()
        .filter(FittedValue::atBound)
        .forEach(
            one ->
                lab.progress()
                    .warn("the fit's " + one + "; widen the bounds if the value may lie beyond"));
    return result(centre, history, estimates, unseen);
  }

  private Optional<String> identity() {
    Session keys = Session.in(lab.withoutStore());
    trials(fitter.start, 0).forEach(e -> keys.plan(e, SPIKES));
    return keys.planned().stream().anyMatch(run -> run.id().isEmpty())
        ? Optional.empty()
        : Optional.of(
            FitLog.id(
                VERSION,
                total,
                keys.planned().stream().map(Run::id).toList(),
                fit.recordings().entrySet().stream()
                    .map(r -> r.getKey() + Hashes.of(r.getValue().values()))
                    .toList(),
                fit.parameters().stream()
                    .map(
                        p ->
                            p.key()
                                + p.recording()
                                + Hashes.of(new double[] {p.low(), p.high(), p.share(fit.base())}))
                    .toList()));
  }

  private FitResult result(
      double[] centre,
      List<Double> history,
      List<FittedValue> estimates,
      List<List<SpikeStatistics>> unseen) {
    Map<String, FitResult.Fitted> fitted = new LinkedHashMap<>();
    for (int r = 0; r < names.size(); r++) {
      int index = r;
      fitted.put(
          names.get(r),
          new FitResult.Fitted(
              fitter.apply(centre, fit.base(), names.get(r)),
              observed(r),
              unseen.stream().map(all -> all.get(index)).toList()));
    }
    return new FitResult(
        estimates,
        fitted,
        unseen.stream().mapToDouble(this::misfit).average().orElseThrow(),
        history,
        offspring);
  }

  /** An evaluation: a rendition without learning for each recording. */
  private List<Experiment> trials(double[] point, int seed) {
    return names.stream()
        .map(
            name ->
                fitter
                    .apply(point, fit.base(), name)
                    .with(
                        Keys.seed, (fit.base().get(Keys.seed) * 1_000_003 + seed) & Long.MAX_VALUE)
                    .with(Keys.renditions, 1)
                    .with(Keys.program.relaxation, Units.ms(0))
                    .with(Keys.plasticity.rate, 0)
                    .with(Keys.tutor.gain, 0))
        .toList();
  }

  private List<List<SpikeStatistics>> overSeeds(double[] point, int seeds) {
    return evaluate(
        IntStream.range(0, seeds).boxed().flatMap(seed -> trials(point, seed).stream()));
  }

  /** Settings that do not fit together, as a threshold below rest, give no statistics. */
  private List<double[]> simulate(List<Experiment> batch) {
    // The search chooses these values, so the user needs no warning about them.
    Session session = Session.in(lab.withoutStore().withProgress(Progress.SILENT));
    List<Experiment> possible = batch.stream().filter(session::canRun).toList();
    possible.forEach(e -> session.plan(e, SPIKES));
    return batch.stream()
        .map(
            e ->
                SpikeStatistics.of(
                        possible.contains(e)
                            ? SpikeTrain.of(session.result(e, SPIKES), 0)
                            : List.of())
                    .values())
        .toList();
  }

  /** For each evaluation, the statistics of each recording. */
  private List<List<SpikeStatistics>> evaluate(Stream<Experiment> trials) {
    List<Experiment> batch = trials.toList();
    done += batch.size();
    AtomicBoolean simulated = new AtomicBoolean();
    List<SpikeStatistics> all =
        log
            .answers(
                Collections.nCopies(batch.size(), new double[0]),
                () -> {
                  simulated.set(true);
                  return simulate(batch);
                })
            .stream()
            .map(v -> new SpikeStatistics(v[0], v[1], v[2], v[3], v[4], v[5]))
            .toList();
    // The batch is in the log by now, so a fit that is stopped here does not repeat it.
    if (simulated.get()) {
      lab.progress()
          .update((double) done / total, "%d of %d trials of the fit".formatted(done, total));
    }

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
}
