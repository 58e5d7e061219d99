package twostage.pitch;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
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
  private final Supplier<double[]> hits;
  private final Baseline baseline;
  private final Basis basis;

  /**
   * The time from which its baseline is taken, the time at which that ends, and whether pitch
   * counts downwards.
   */
  record Basis(double from, double onset, boolean flipped) {}

  Track(
      String bird,
      String syllable,
      double[] times,
      double[] raw,
      Supplier<double[]> hits,
      Baseline baseline,
      Basis basis) {
    this.bird = bird;
    this.syllable = syllable;
    this.times = times;
    this.raw = raw;
    this.hits = hits;
    this.baseline = baseline;
    this.basis = basis;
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
    WindowChanges.requireNone(e, run.target().rows(), Baseline.phase(e).first(), Integer.MAX_VALUE);
    return acrossWindows(run, syllable);
  }

  /**
   * The same, although its window may move. Only its difference from a control then means anything.
   */
  public static Track acrossWindows(Result run, String syllable) {
    Experiment e = run.experiment();
    double[] means = run.windowMeans();
    Phase phase = Baseline.phase(e);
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

    IntToDoubleFunction day = Baseline.days(e, phase);
    return new Track(
        "seed " + e.get(Keys.seed),
        syllable,
        e.phases().stream()
            .flatMapToDouble(
                one ->
                    IntStream.range(Math.max(first, one.first()), Math.min(one.end(), means.length))
                        .mapToDouble(Baseline.days(e, one)))
            .toArray(),
        Arrays.copyOfRange(means, first, means.length),
        () -> {
          boolean[] hit = run.hits();
          return IntStream.range(first, hit.length).mapToDouble(r -> hit[r] ? 1 : 0).toArray();
        },
        Baseline.of(e, means),
        new Basis(day.applyAsDouble(Baseline.start(e)), day.applyAsDouble(phase.end()), false));
  }

  /**
   * A model's track on a clock that stands still while the bird is muted, as a benchmark counts its
   * days.
   */
  public Track inSungDays(int perDay) {
    int origin = before(0);
    double[] sung = new double[times.length];
    Arrays.setAll(sung, k -> (double) (k - origin) / perDay);
    return new Track(bird, syllable, sung, raw, hits, baseline, basis);
  }

  /**
   * With day 0 as the day of the onset of training, and all before the onset as the baseline. What
   * was sung earlier that day counts to day −1. For a bird that was trained downwards, pitch then
   * counts downwards.
   */
  public Track trainedFrom(double onset, boolean downwards) {
    double day = Math.floor(onset + 1e-9);
    double[] moved =
        DoubleStream.of(times)
            .map(time -> time >= day && time < onset ? day - 1e-8 : time)
            .toArray();
    return new Track(bird, syllable, moved, raw, hits, baseline, new Basis(0, day, downwards))
        .rebased(baseline.inCents())
        .since(day);
  }

  /**
   * The same days as the run of its {@link Life} sang them. What the bird or the run lacks is
   * missing.
   */
  public Track sungBy(Result run) {
    Track model = of(run).between(0, Double.POSITIVE_INFINITY);
    IntFunction<Boolean> has = k -> k < model.raw.length;
    double[] pitches =
        IntStream.range(0, raw.length)
            .mapToDouble(k -> has.apply(k) && !Double.isNaN(raw[k]) ? model.raw[k] : Double.NaN)
            .toArray();
    Supplier<double[]> noise =
        () ->
            DoubleStream.concat(
                    DoubleStream.of(model.hits()), DoubleStream.generate(() -> Double.NaN))
                .limit(raw.length)
                .toArray();
    return new Track(bird, syllable, times, pitches, noise, baseline, basis)
        .rebased(model.baseline.inCents());
  }

  private Track rebased(boolean inCents) {
    return new Track(
        bird,
        syllable,
        times,
        raw,
        hits,
        Baseline.of(
            DoubleStream.of(between(basis.from, basis.onset).raw)
                .filter(Double::isFinite)
                .toArray(),
            inCents),
        basis);
  }

  /** A model's track with day 0 starting where its baseline ends, to stand beside a group. */
  public Track sinceOnset() {
    return new Track(bird, syllable, times, raw, hits, baseline, new Basis(0, basis.onset, false))
        .rebased(baseline.inCents())
        .since(basis.onset);
  }

  boolean isFlipped() {
    return basis.flipped;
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
    return DoubleStream.of(raw).map(value -> convert(value, unit)).toArray();
  }

  /** For each rendition 1 if noise played, 0 if not, and NaN if that is not known. */
  public double[] hits() {
    return hits.get().clone();
  }

  /** A raw pitch in a unit. */
  public double convert(double pitch, PitchUnit unit) {
    return basis.flipped && unit != PitchUnit.RAW
        ? -baseline.in(unit, pitch)
        : baseline.in(unit, pitch);
  }

  /** Each day's mean raw pitch, in a unit. Days without a pitch are left out. */
  public SortedMap<Integer, Double> dailyMeans(PitchUnit unit) {
    pitch(unit);
    SortedMap<Integer, Double> means = new TreeMap<>();
    byDay(raw).forEach((day, pitches) -> means.put(day, convert(StatUtils.mean(pitches), unit)));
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
    int first = before(from);
    int end = Math.max(first, before(until));
    UnaryOperator<double[]> some = all -> Arrays.copyOfRange(all, first, end);
    return new Track(
        bird,
        syllable,
        some.apply(times),
        some.apply(raw),
        () -> some.apply(hits.get()),
        baseline,
        basis);
  }

  /** How many renditions come before a time. */
  private int before(double time) {
    int count = Arrays.binarySearch(times, time);
    count = count < 0 ? -count - 1 : count;
    while (count > 0 && times[count - 1] == time) {
      count--;
    }
    return count;
  }

  /** Only the renditions of some days, both included. */
  public Track days(int first, int last) {
    return between(first, last + 1.0);
  }

  /** When its baseline ends. */
  public double onset() {
    return basis.onset;
  }

  /**
   * With day 0 starting at another time. Rounding keeps a day's first rendition from falling into
   * the day before.
   */
  public Track since(double time) {
    double[] moved = new double[times.length];
    Arrays.setAll(moved, k -> Math.rint((times[k] - time) * 1e9) / 1e9);
    return new Track(
        bird,
        syllable,
        moved,
        raw,
        hits,
        baseline,
        new Basis(
            Math.rint((basis.from - time) * 1e9) / 1e9,
            Math.rint((basis.onset - time) * 1e9) / 1e9,
            basis.flipped));
  }

  /** Its mean pitch, in cents. */
  public double mean() {
    baseline.require(PitchUnit.CENTS);
    return convert(
        StatUtils.mean(DoubleStream.of(raw).filter(Double::isFinite).toArray()), PitchUnit.CENTS);
  }

  /** The standard deviation of its pitch within a day, in cents, as the mean over its days. */
  public double sd() {
    return byDay(pitch(PitchUnit.CENTS)).values().stream()
        .filter(day -> day.length > 1)
        .mapToDouble(day -> Math.sqrt(StatUtils.variance(day)))
        .average()
        .orElse(Double.NaN);
  }

  /** The least-squares slope of its pitch, in cents a day. */
  public double slope() {
    SimpleRegression line = new SimpleRegression();
    double[] cents = pitch(PitchUnit.CENTS);
    IntStream.range(0, cents.length)
        .filter(k -> Double.isFinite(cents[k]))
        .forEach(k -> line.addData(times[k], cents[k]));
    return line.getSlope();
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
