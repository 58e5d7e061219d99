package twostage.pitch;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import twostage.InputException;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Phase;
import twostage.settings.PitchUnit;
import twostage.window.Baseline;
import twostage.window.WindowChanges;

/** One syllable of one bird, real or simulated, rendition by rendition: an immutable value. */
public final class Track {
  private final String bird;
  private final String syllable;
  private final double[] times;
  private final double[] raw;
  private final double[] hits;
  private final Baseline baseline;

  Track(
      String bird,
      String syllable,
      double[] times,
      double[] raw,
      double[] hits,
      Baseline baseline) {
    this.bird = bird;
    this.syllable = syllable;
    this.times = times;
    this.raw = raw;
    this.hits = hits;
    this.baseline = baseline;
  }

  /** A run's window. Day 0 starts with the baseline's phase. */
  public static Track of(Result run) {
    return of(run, "");
  }

  /** One for each of a run's syllables. */
  public static List<Track> all(Result run) {
    return run.syllables().entrySet().stream()
        .map(one -> of(one.getValue(), one.getKey()))
        .toList();
  }

  private static Track of(Result run, String syllable) {
    Experiment e = run.experiment();
    double[] means = run.windowMeans();
    Phase phase = Baseline.phase(e);
    WindowChanges.requireNone(e, run.target().rows(), phase.first(), Integer.MAX_VALUE);
    if (run.diverged()) {
      throw new InputException(
          "the bird of seed %d diverged in rendition %d, so it has no pitch to show; windowCurve draws such runs"
              .formatted(e.get(Keys.seed), means.length - 1));
    }
    // What a circuit sang in its youth may be of another window, and is then left out.
    int first =
        WindowChanges.first(e, run.target().rows(), 0, phase.first()).isPresent()
            ? phase.first()
            : 0;
    boolean[] hit = run.hits();
    double day = e.get(Keys.calendar.day);
    return new Track(
        "seed " + e.get(Keys.seed),
        syllable,
        IntStream.range(first, means.length).mapToDouble(r -> (r - phase.first()) / day).toArray(),
        Arrays.copyOfRange(means, first, means.length),
        IntStream.range(first, hit.length).mapToDouble(r -> hit[r] ? 1 : 0).toArray(),
        Baseline.of(e, means));
  }

  /** Its bird's name, or "". */
  public String bird() {
    return bird;
  }

  /** Its syllable's name, or "". */
  public String syllable() {
    return syllable;
  }

  /** When each rendition was sung, in days from the start of day 0. */
  public double[] times() {
    return times.clone();
  }

  /** Each rendition's pitch; NaN where it is missing. */
  public double[] pitch(PitchUnit unit) {
    if (unit != PitchUnit.RAW && Double.isNaN(baseline.mean())) {
      throw new InputException(
          "%s has no pitch on the baseline's days; choose others".formatted(this));
    }
    baseline.require(unit);
    return DoubleStream.of(raw).map(value -> baseline.in(unit, value)).toArray();
  }

  /** For each rendition 1 if noise played, 0 if not, and NaN if that is not known. */
  public double[] hits() {
    return hits.clone();
  }

  /** A raw pitch in a unit. */
  public double convert(double pitch, PitchUnit unit) {
    return baseline.in(unit, pitch);
  }

  /** Each day's mean raw pitch, in a unit. Days without a pitch are left out. */
  public SortedMap<Integer, Double> dailyMeans(PitchUnit unit) {
    pitch(unit);
    SortedMap<Integer, Double> means = new TreeMap<>();
    byDay(raw)
        .forEach((day, pitches) -> means.put(day, baseline.in(unit, StatUtils.mean(pitches))));
    return means;
  }

  /** One value for each rendition, grouped by day, without those that are NaN. */
  public SortedMap<Integer, double[]> byDay(double[] values) {
    SortedMap<Integer, double[]> days = new TreeMap<>();
    for (int from = 0, to = 0; from < times.length; from = to) {
      int day = (int) Math.floor(times[from]);
      while (to < times.length && times[to] < day + 1) {
        to++;
      }
      double[] known =
          Arrays.stream(values, from, to).filter(value -> !Double.isNaN(value)).toArray();
      if (known.length > 0) {
        days.put(day, known);
      }
    }
    return days;
  }

  /** Only the renditions from one time up to another, with the same baseline. */
  public Track between(double from, double until) {
    int[] kept =
        IntStream.range(0, times.length)
            .filter(k -> times[k] >= from && times[k] < until)
            .toArray();
    UnaryOperator<double[]> some = all -> IntStream.of(kept).mapToDouble(k -> all[k]).toArray();
    return new Track(
        bird, syllable, some.apply(times), some.apply(raw), some.apply(hits), baseline);
  }

  /**
   * The correlation of pitch with that 0, 1, 2 … renditions later, about the mean of all. A missing
   * pitch keeps its place.
   */
  public double[] autocorrelation(int lags) {
    double mean = DoubleStream.of(raw).filter(Double::isFinite).average().orElse(Double.NaN);
    double[] off = DoubleStream.of(raw).map(value -> value - mean).toArray();
    IntToDoubleFunction covariance =
        lag ->
            IntStream.range(lag, off.length)
                .mapToDouble(k -> off[k] * off[k - lag])
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    double variance = covariance.applyAsDouble(0);
    return IntStream.rangeClosed(0, lags)
        .mapToDouble(lag -> covariance.applyAsDouble(lag) / variance)
        .toArray();
  }

  @Override
  public String toString() {
    return (bird.isEmpty() ? "the bird" : bird)
        + (syllable.isEmpty() ? "" : ", syllable " + syllable);
  }
}
