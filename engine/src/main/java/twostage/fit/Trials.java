package twostage.fit;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.base.Hashes;
import twostage.internal.store.Store;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.spikes.SpikeStatistics;
import twostage.spikes.SpikeTrain;
import twostage.spikes.Statistic;

/**
 * Runs a fit's simulations and logs their statistics. The search is deterministic, so replaying
 * that log is all that it takes to resume.
 */
final class Trials {
  /** Raise this when the search asks for other trials, or in another order. */
  private static final int VERSION = 1;

  private static final long SAVE_NANOS = 1_000_000_000;
  private static final Recording SPIKES = Recording.of(Signal.STUDENT_SPIKES, 0);

  private final Lab lab;
  private final Optional<Store> store;
  private final String id;
  private final int total;
  private final List<SpikeStatistics> log = new ArrayList<>();
  private int next;
  private int saved;
  private long savedAt = System.nanoTime();

  Trials(Lab lab, Fit fit, List<Experiment> first, int total) {
    this.lab = lab;
    this.total = total;
    Session keys = lab.withoutStore().session();
    first.forEach(e -> keys.plan(e, SPIKES));
    Stream<String> observed =
        fit.recordings().entrySet().stream()
            .map(r -> r.getKey() + Hashes.of(r.getValue().values()));
    Stream<String> bounds =
        fit.parameters().stream()
            .map(
                p ->
                    p.key()
                        + p.recording()
                        + Hashes.of(new double[] {p.low(), p.high(), p.share(fit.base())}));
    id =
        Hashes.of(
                List.of(
                        VERSION,
                        total,
                        keys.planned().stream().map(Run::id).toList(),
                        observed.toList(),
                        bounds.toList())
                    .toString())
            .substring(0, 32);
    store =
        lab.store()
            .filter(folder -> keys.planned().stream().allMatch(run -> run.id().isPresent()))
            .map(folder -> new Store(folder, lab.progress()::warn));
    store
        .filter(s -> !lab.isFresh())
        .flatMap(s -> s.checkpoints().loadFit(id))
        .ifPresent(
            rows ->
                IntStream.range(0, rows.rows())
                    .mapToObj(rows::row)
                    .forEach(
                        v -> log.add(new SpikeStatistics(v[0], v[1], v[2], v[3], v[4], v[5]))));
    saved = log.size();
    store.filter(s -> saved < total).ifPresent(Store::prepare);
  }

  /** Settings that do not fit together, as a threshold below rest, give no statistics. */
  List<SpikeStatistics> run(List<Experiment> batch) {
    if (next == log.size()) {
      // The search chooses these values, so the user needs no warning about them.
      Session session = lab.withoutStore().withProgress(Progress.SILENT).session();
      Set<Experiment> possible =
          batch.stream()
              .filter(session::canRun)
              .collect(Collectors.toCollection(LinkedHashSet::new));
      possible.forEach(e -> session.plan(e, SPIKES));
      log.addAll(
          batch.stream()
              .map(
                  e ->
                      SpikeStatistics.of(
                          possible.contains(e)
                              ? SpikeTrain.of(session.result(e, SPIKES), 0)
                              : List.of()))
              .toList());
      lab.progress()
          .update((double) log.size() / total, log.size() + " of " + total + " trials of the fit");
      if (System.nanoTime() - savedAt > SAVE_NANOS) {
        save();
      }
    }
    next += batch.size();
    return List.copyOf(log.subList(next - batch.size(), next));
  }

  void save() {
    if (saved < log.size()) {
      store.ifPresent(
          s ->
              s.checkpoints()
                  .saveFit(
                      id,
                      Matrix.of(
                          Statistic.values().length,
                          log.stream()
                              .flatMapToDouble(row -> DoubleStream.of(row.values()))
                              .toArray())));
    }
    saved = log.size();
    savedAt = System.nanoTime();
  }
}
