package twostage.score;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import twostage.InputException;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.results.ProbeRendition;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Units;

/**
 * One bird of a candidate. It turns protocols into that model's experiments, and their results into
 * cents.
 */
final class Subject {
  /** The circuit's penalty for a benchmark's 1. Its reward is in units of its output. */
  private static final double CIRCUIT_PENALTY = 50;

  /** What a bird sang under a protocol. Renditions count from the start of day 1. */
  static final class Sung {
    private final Result result;
    private final double[] means;
    private final int start;
    private final DoubleUnaryOperator cents;

    private Sung(Result result, int start, DoubleUnaryOperator cents) {
      this.result = result;
      means = result.windowMeans();
      this.start = start;
      this.cents = cents;
    }

    double[] pitch(int from, int until) {
      return Arrays.stream(means, start + from, start + until).map(cents).toArray();
    }

    /** The mean of the tests that came before the renditions from {@code first} to {@code last}. */
    double tested(String probe, int first, int last) {
      return result.probe(probe).stream()
          .filter(row -> row.rendition() >= start + first && row.rendition() <= start + last)
          .mapToDouble(ProbeRendition::mean)
          .map(cents)
          .average()
          .orElseThrow();
    }
  }

  private final Experiment bird;
  private final boolean inCents;
  private final Lab lab;

  /** A circuit first has to learn its song. */
  private final int youth;

  /**
   * A circuit's mean output on the baseline's second day, which is its 0 cents, for the whole song
   * or the syllable.
   */
  private final Map<Boolean, Double> usual = new HashMap<>();

  final Map<Measurement.OfBird, Double> measured = new HashMap<>();
  final Map<Benchmark, String> failures = new HashMap<>();

  /** A learner's runs take less time to make than to store, so only a circuit's are stored. */
  Subject(Candidate candidate, int number, Lab lab) {
    bird = candidate.experiment().with(Keys.seed, candidate.experiment().get(Keys.seed) + number);
    inCents = bird.model().singsInCents();
    youth = inCents ? 0 : bird.get(Keys.renditions);
    this.lab = (inCents ? lab.withoutStore() : lab).withProgress(Progress.SILENT);
  }

  /**
   * Takes some benchmarks, whose runs share their pasts. If one fails, each is taken alone, so that
   * the rest go on.
   */
  void take(List<Benchmark> benchmarks, DoubleConsumer shareDone) {
    Map<Protocol, Result> results = new HashMap<>();
    try {
      Map<Protocol, Experiment> runs = new LinkedHashMap<>();
      benchmarks.forEach(
          benchmark ->
              benchmark.parts.forEach(
                  part -> runs.computeIfAbsent(part.protocol, this::experiment)));
      Session session =
          lab.withProgress(
                  new Progress() {
                    @Override
                    public void update(double done, String status) {
                      shareDone.accept(done);
                    }

                    @Override
                    public void warn(String message) {}
                  })
              .session();
      runs.values().forEach(e -> session.plan(e, Recording.ERRORS));
      runs.forEach((protocol, e) -> results.put(protocol, session.result(e, Recording.ERRORS)));
    } catch (InputException failure) {
      if (benchmarks.size() == 1) {
        failures.put(benchmarks.get(0), String.valueOf(failure.getMessage()));
      } else {
        benchmarks.forEach(one -> take(List.of(one), unused -> {}));
      }
      return;
    }
    benchmarks.forEach(benchmark -> measure(benchmark, results));
  }

  private void measure(Benchmark benchmark, Map<Protocol, Result> results) {
    for (Measurement.OfBird part : benchmark.parts) {
      Result result = Objects.requireNonNull(results.get(part.protocol));
      if (result.diverged()) {
        failures.put(benchmark, divergence(result));
        return;
      }
      double zero = inCents ? 0 : usual(part.protocol.wholeSong);
      DoubleUnaryOperator cents =
          inCents ? y -> y : y -> 1200 * StrictMath.log(y / zero) / StrictMath.log(2);
      measured.put(
          part,
          part.value.applyAsDouble(
              new Sung(result, youth + Protocol.BASELINE + part.protocol.training, cents)));
    }
  }

  private String divergence(Result result) {
    return "the bird of seed %d diverged in rendition %d"
        .formatted(bird.get(Keys.seed), result.renditions() - 1);
  }

  private Experiment baseline(boolean wholeSong) {
    UnaryOperator<Experiment> syllable =
        e -> e.with(Keys.noise.delay, Protocol.ORDINARY.get(Keys.noise.delay));
    if (inCents) {
      Experiment e = syllable.apply(bird).with(Keys.renditions, Protocol.BASELINE);
      return wholeSong
          ? e
          : e.with(Keys.window.from, Units.ms(100)).with(Keys.window.to, Units.ms(110));
    }
    return bird.followedBy(
        "baseline",
        Protocol.BASELINE,
        e ->
            syllable.apply(
                wholeSong
                    ? e.with(Keys.window.from, Units.ms(100)).with(Keys.window.to, Units.ms(300))
                    : e));
  }

  private double usual(boolean wholeSong) {
    return usual.computeIfAbsent(
        wholeSong,
        whole -> {
          Result result = lab.run(baseline(whole), Recording.ERRORS);
          if (result.diverged()) {
            throw new InputException(divergence(result));
          }
          return result.windowMean(youth + Protocol.DAY, youth + Protocol.BASELINE - 1);
        });
  }

  Experiment experiment(Protocol protocol) {
    Experiment e = baseline(protocol.wholeSong);
    Experiment ordinary = bird.with(Keys.noise.delay, Protocol.ORDINARY.get(Keys.noise.delay));
    int phase = inCents ? 1 : 2;
    Set<Key<?>> before = Set.of();
    for (Protocol.Step step : protocol.steps) {
      e = e.with(Keys.renditions.during(++phase), step.renditions());
      for (Key<?> key : Keys.allKeys()) {
        Object value = step.changes().get(key);
        if (value != null || before.contains(key)) {
          e =
              e.with(
                  key.during(phase),
                  value == null
                      ? ordinary.get(key)
                      : inCents ? value : inCircuit(key, value, protocol.wholeSong),
                  "");
        }
      }
      before = step.changes().keySet();
    }
    for (Protocol.Test test : protocol.tests) {
      e = test.addTo(e, youth + Protocol.BASELINE);
    }
    return e;
  }

  private Object inCircuit(Key<?> key, Object value, boolean wholeSong) {
    if (key.equals(Keys.noise.penalty)) {
      return CIRCUIT_PENALTY * (Double) value;
    }
    if (key.equals(Keys.noise.threshold) || key.equals(Keys.feedback.shift)) {
      return usual(wholeSong)
          * (StrictMath.pow(2, (Double) value / 1200) - (key.equals(Keys.feedback.shift) ? 1 : 0));
    }
    return value;
  }
}
