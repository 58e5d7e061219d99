package twostage.measures;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.pitch.PitchLog;
import twostage.pitch.Track;
import twostage.pitch.WithinDay;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.PitchUnit;
import twostage.settings.ReadoutMode;
import twostage.spikes.SpikeStatistics;
import twostage.spikes.SpikeTrain;
import twostage.spikes.Statistic;
import twostage.spikes.Stereotypy;
import twostage.theory.Theory;

/**
 * One number that sums up a run. A measure of pitch also sums up a real bird's log, by the same
 * code.
 *
 * @param needs what the run must record for it
 */
public record Measure(String name, Recording needs, ToDoubleFunction<Result> value) {
  /** The error of the last rendition. */
  public static final Measure FINAL_ERROR = of("Final error", Result::finalError);

  /** The mean error over the last tenth of the renditions. */
  public static final Measure LATE_ERROR = of("Late error", Result::lateError);

  /** The last rendition's error by the {@link Theory}. Nothing is simulated for it. */
  public static final Measure PREDICTED_FINAL_ERROR =
      predicted("Predicted final error", Theory::finalError);

  /** The late error, likewise. */
  public static final Measure PREDICTED_LATE_ERROR =
      predicted("Predicted late error", Theory::lateError);

  /** The τ of {@link Theory#bestTutor}, likewise. */
  public static final Measure BEST_TUTOR =
      predicted("Best tutor’s τ (ms)", theory -> theory.bestTutor().value());

  /** A measure of your own from the theory, likewise. */
  public static Measure predicted(String name, ToDoubleFunction<Theory> value) {
    return of(name, new Predicted(value));
  }

  /** A function of one syllable's renditions. "" stands for the only one there is. */
  private record OfPitch(String syllable, ToDoubleFunction<Track> value)
      implements ToDoubleFunction<Result> {
    @Override
    public double applyAsDouble(Result run) {
      return value.applyAsDouble(Track.of(syllable.isEmpty() ? run : run.syllable(syllable)));
    }
  }

  /** A measure of your own, of a model bird's or a real bird's pitch. */
  public static Measure ofPitch(String name, ToDoubleFunction<Track> value) {
    return of(name, new OfPitch("", value));
  }

  /** The mean pitch of some days, both included, in cents from the baseline. */
  public static Measure meanPitch(int firstDay, int lastDay) {
    return ofPitch("Pitch (cents)", track -> track.days(firstDay, lastDay).mean());
  }

  /** The standard deviation of pitch within a day, in cents, as the mean of some days. */
  public static Measure pitchSd(int firstDay, int lastDay) {
    return ofPitch("SD of pitch (cents)", track -> track.days(firstDay, lastDay).sd());
  }

  /** The least-squares slope of pitch over some days, in cents a day. */
  public static Measure pitchSlope(int firstDay, int lastDay) {
    return ofPitch("Slope of pitch (cents a day)", track -> track.days(firstDay, lastDay).slope());
  }

  /** How far pitch moves from morning to evening, in cents, as the mean of some days. */
  public static Measure dayChange(int firstDay, int lastDay) {
    return ofPitch(
        "Change by day (cents)",
        track -> average(new WithinDay(track.days(firstDay, lastDay), PitchUnit.CENTS).byDay()));
  }

  /** How far it moves in the nights that follow those days. */
  public static Measure nightChange(int firstDay, int lastDay) {
    return ofPitch(
        "Change overnight (cents)",
        track ->
            average(new WithinDay(track.days(firstDay, lastDay + 1), PitchUnit.CENTS).overnight()));
  }

  private static double average(Map<Integer, Double> days) {
    return days.values().stream().mapToDouble(change -> change).average().orElse(Double.NaN);
  }

  /**
   * How like its target a rendition is: their correlation over time, as the mean over the channels.
   */
  public static Measure similarity(int rendition) {
    return new Measure(
        "Similarity",
        Recording.of(Signal.OUTPUT, rendition),
        run ->
            run.recorded(Signal.OUTPUT).keySet().stream()
                .mapToDouble(r -> correlation(run.matrix(Signal.OUTPUT, r), run.target(r)))
                .findFirst()
                .orElse(Double.NaN));
  }

  private static double correlation(Matrix sung, Matrix target) {
    return IntStream.range(0, target.columns())
        .mapToDouble(
            a ->
                new PearsonsCorrelation()
                    .correlation(Arrays.copyOf(sung.column(a), target.rows()), target.column(a)))
        .average()
        .orElseThrow();
  }

  /** How far the window mean moved over a phase; see {@link Result#windowChange}. */
  public static Measure windowChange(String phase) {
    return of("Change of the window mean", result -> result.windowChange(phase));
  }

  /** The window mean's variability in a phase; see {@link Result#windowSd}. */
  public static Measure windowSd(String phase) {
    return of("SD of the window mean", result -> result.windowSd(phase));
  }

  /** One of the students' spike statistics, pooled over some renditions, or in the last. */
  public static Measure spikeStatistic(Statistic statistic, int... renditions) {
    return new Measure(
        statistic.label(),
        Recording.of(Signal.STUDENT_SPIKES, renditions),
        result ->
            SpikeStatistics.of(
                    result.recorded(Signal.STUDENT_SPIKES).keySet().stream()
                        .flatMap(r -> SpikeTrain.of(result, r).stream())
                        .toList())
                .get(statistic));
  }

  /** How alike the students fire in some renditions: the mean correlation between two of them. */
  public static Measure stereotypy(int... renditions) {
    return new Measure(
        "Stereotypy of firing",
        Recording.of(Signal.STUDENT_SPIKES, renditions),
        result ->
            Stereotypy.of(result, List.copyOf(result.recorded(Signal.STUDENT_SPIKES).keySet())));
  }

  /**
   * The renditions before the error first is at most {@code error}; infinity, drawn as "never", if
   * it never is.
   */
  public static Measure renditionsTo(double error) {
    return of(
        "Renditions to reach " + Numbers.exact(error),
        result ->
            IntStream.range(0, result.renditions())
                .filter(r -> result.error(r) <= error)
                .asDoubleStream()
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY));
  }

  /** The spikes per second of program in a rendition, as the mean of some students or of all. */
  public static Measure firingRate(int rendition, int... students) {
    return new Measure(
        "Mean firing (Hz)",
        Recording.ERRORS.and(Signal.STUDENT_SPIKES, Selection.of(rendition).only(students)),
        result -> {
          Experiment e = result.experiment();
          int count =
              students.length > 0
                  ? (int) IntStream.of(students).distinct().count()
                  : result.target().columns()
                      * e.get(Keys.student.perChannel)
                      * (e.get(Keys.readout.mode) == ReadoutMode.PUSH_PULL ? 2 : 1);
          return result.recorded(Signal.STUDENT_SPIKES).keySet().stream()
                  .mapToDouble(
                      r ->
                          SpikeTrain.of(result, r).stream()
                              .mapToInt(train -> train.times().length)
                              .sum())
                  .findFirst()
                  .orElse(Double.NaN)
              * 1000
              / (result.target().rows() * e.number(Keys.dt) * count);
        });
  }

  /**
   * A measure of your own, from what {@code records} names as for {@code --record}: {@code
   * "spikes:last"}.
   */
  public static Measure of(String name, String records, ToDoubleFunction<Result> value) {
    return new Measure(name, Recording.parse(records), value);
  }

  /** A measure that needs only what every run keeps. */
  public static Measure of(String name, ToDoubleFunction<Result> value) {
    return new Measure(name, Recording.ERRORS, value);
  }

  /** The same measure of a named syllable. */
  public Measure syllable(String syllable) {
    return new Measure(
        name + " of " + syllable,
        needs,
        value instanceof OfPitch pitch
            ? new OfPitch(syllable, pitch.value)
            : run -> value.applyAsDouble(run.syllable(syllable)));
  }

  /** Its value for a run. It sees only what it needs, whatever else the run recorded. */
  public double at(Result run) {
    return value.applyAsDouble(run.only(needs));
  }

  /** Its value for one syllable of one bird. */
  public double at(Track track) {
    return ofPitch().value.applyAsDouble(track);
  }

  /** Its value for each bird of a log. */
  public double[] at(PitchLog log) {
    String syllable = ofPitch().syllable;
    List<Track> tracks =
        log.tracks().stream()
            .filter(track -> syllable.isEmpty() || track.syllable().equals(syllable))
            .toList();
    if (tracks.stream().map(Track::syllable).distinct().count() != 1) {
      throw new InputException(
          "%s has %s; pick one syllable with .syllable(…) or where(…)"
              .formatted(
                  TextFile.name(log.file()), Spelling.brief(StringUtils.join(log.tracks(), "; "))));
    }
    return tracks.stream().mapToDouble(this::at).toArray();
  }

  private OfPitch ofPitch() {
    if (value instanceof OfPitch pitch) {
      return pitch;
    }
    throw new InputException(
        "the measure '%s' needs a model's run, and a log has only pitch; use meanPitch, pitchSd, pitchSlope or pitchMeasure"
            .formatted(name));
  }

  /** The same with days that are counted otherwise, if it is a measure of pitch. */
  public Measure counting(UnaryOperator<Track> days) {
    return value instanceof OfPitch pitch
        ? of(
            name,
            new OfPitch(pitch.syllable, track -> pitch.value.applyAsDouble(days.apply(track))))
        : this;
  }

  /** Whether the theory gives it, so that it needs no simulation. */
  public boolean isPredicted() {
    return value instanceof Predicted;
  }

  /** Its mean over some runs. */
  public double mean(List<Result> runs) {
    return runs.stream().mapToDouble(this::at).sum() / runs.size();
  }

  /** Whether what it waits for did not happen in a run, which it says by infinity. */
  public boolean isNever(Result run) {
    return !isPredicted() && at(run) == Double.POSITIVE_INFINITY;
  }
}
