package twostage.score;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.ModelFailure;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/** One bird of a candidate, which takes benchmarks and keeps what was measured. */
final class Subject {
  private final Map<Protocol, Experiment> runs = new HashMap<>();
  private final Lab lab;

  /** A session in which youths may have been run already. */
  private final @Nullable Session shared;

  final Map<GroupValue.OfBird, Double> measured = new HashMap<>();
  final Map<Benchmark, String> failures = new HashMap<>();

  /** A learner's runs take less time to make than to store, so only a circuit's are stored. */
  Subject(
      Candidate candidate,
      Map<Protocol, Experiment> firstBird,
      int number,
      Lab lab,
      @Nullable Session shared) {
    long seed = candidate.experiment().get(Keys.seed) + number;
    Map<Experiment, Experiment> own = new HashMap<>();
    firstBird.forEach(
        (protocol, e) ->
            runs.put(protocol, own.computeIfAbsent(e, any -> e.with(Keys.seed, seed))));
    this.lab = candidate.species().isSlow() ? lab : lab.withoutStore();
    this.shared = shared;
  }

  private Experiment run(Protocol protocol) {
    return Objects.requireNonNull(runs.get(protocol));
  }

  /**
   * Adds the runs of some benchmarks to the plan of the session that each protocol is given, if
   * any.
   */
  void plan(List<Benchmark> benchmarks, Function<Protocol, @Nullable Session> where) {
    parts(benchmarks)
        .forEach(
            part ->
                Stream.of(part.protocol, part.control)
                    .forEach(
                        one ->
                            Optional.ofNullable(where.apply(one))
                                .ifPresent(
                                    session ->
                                        session.plan(run(one), part.needs.apply(run(one))))));
  }

  private static Stream<GroupValue.OfBird> parts(List<Benchmark> benchmarks) {
    return benchmarks.stream().flatMap(benchmark -> benchmark.parts.stream()).distinct();
  }

  /**
   * Takes some benchmarks, whose runs share their pasts. If the model's own code fails, each is
   * taken alone, so that the rest go on. Any other mistake is no verdict on the model, and ends the
   * scoring.
   */
  void take(List<Benchmark> benchmarks, Progress progress) {
    Session session = Session.in(lab.withProgress(progress));
    Function<Protocol, Session> where =
        protocol -> shared != null && protocol.isYouth() ? shared.branch() : session;
    try {
      plan(benchmarks, where);
      session.runPlanned();
    } catch (InputException mistake) {
      if (!ModelFailure.caused(mistake)) {
        throw mistake;
      }
      if (benchmarks.size() == 1) {
        failures.put(benchmarks.get(0), String.valueOf(mistake.getMessage()));
      } else {
        benchmarks.forEach(one -> take(List.of(one), Progress.SILENT));
      }
      return;
    }
    Map<List<Object>, Result> results = new HashMap<>();
    for (Benchmark benchmark : benchmarks) {
      for (GroupValue.OfBird part : benchmark.parts) {
        List<Result> both =
            Stream.of(part.protocol, part.control)
                .map(
                    one ->
                        results.computeIfAbsent(
                            List.of(run(one), part.needs.apply(run(one))),
                            any -> where.apply(one).result(run(one), part.needs.apply(run(one)))))
                .toList();
        Optional<Result> diverged = both.stream().filter(Result::diverged).findFirst();
        if (diverged.isPresent()) {
          failures.put(
              benchmark,
              "the bird of seed %d diverged in rendition %d"
                  .formatted(
                      diverged.get().experiment().get(Keys.seed), diverged.get().renditions() - 1));
          break;
        }
        measured.computeIfAbsent(part, any -> part.value.applyAsDouble(both.get(0), both.get(1)));
      }
    }
  }
}
