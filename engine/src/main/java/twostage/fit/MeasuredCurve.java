package twostage.fit;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.base.Warnings;
import twostage.internal.files.DataTable;
import twostage.measures.Measure;
import twostage.pitch.PitchLog;
import twostage.pitch.Track;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Keys;
import twostage.settings.PitchUnit;

/**
 * Points that were measured on birds, and how the same is read from a run: an immutable value,
 * changed by copying.
 */
public final class MeasuredCurve {
  /** Reads a curve from one run. */
  @FunctionalInterface
  public interface Reading {
    /** Its values at some x; NaN where the run has none. */
    double[] at(Result run, double[] x);

    /** What the run must record for that. */
    default Recording needs(double[] x) {
      return Recording.ERRORS;
    }
  }

  final double[] x;
  final double[] y;

  /** Empty if the points have no errors. */
  final double[] se;

  final int birds;
  final @Nullable Reading reading;
  private final String xLabel;
  private final String yLabel;

  private MeasuredCurve(
      double[] x,
      double[] y,
      double[] se,
      int birds,
      @Nullable Reading reading,
      String xLabel,
      String yLabel) {
    this.x = x;
    this.y = y;
    this.se = se;
    this.birds = birds;
    this.reading = reading;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /**
   * Points of one bird, with their standard errors or with none. Say next what they are, as by
   * {@link #pitchByDay}.
   */
  public static MeasuredCurve of(double[] x, double[] y, double... se) {
    if (y.length != x.length
        || (se.length != 0 && se.length != x.length)
        || !Stream.of(x, y).flatMapToDouble(DoubleStream::of).allMatch(Double::isFinite)
        || !DoubleStream.of(se).allMatch(error -> error > 0 && Double.isFinite(error))
        || DoubleStream.of(x).distinct().count() < x.length) {
      throw new InputException(
          "a measured curve needs one finite y for each x, and if it has errors, a positive one for each");
    }
    int[] order =
        IntStream.range(0, x.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> x[k]))
            .mapToInt(k -> k)
            .toArray();
    UnaryOperator<double[]> sorted =
        values -> IntStream.of(order).limit(values.length).mapToDouble(k -> values[k]).toArray();
    return new MeasuredCurve(sorted.apply(x), sorted.apply(y), sorted.apply(se), 1, null, "x", "y");
  }

  /** The same from the columns of a file: x, y and perhaps the errors. */
  public static MeasuredCurve read(Path file, String... columns) {
    if (columns.length < 2 || columns.length > 3) {
      throw new InputException(
          "a measured curve has the columns x and y, and perhaps their errors; this names "
              + columns.length);
    }
    DataTable table = DataTable.asWritten(file, TextFile.read(file), columns);
    if (table.rows() == 0) {
      throw table.mistake(0, "there are no points below this header");
    }
    table.passedOver().ifPresent(Warnings::tell);
    double[] x = table.numbers(columns[0]);
    double[] se = columns.length == 3 ? table.numbers(columns[2]) : new double[0];
    Set<Double> seen = new HashSet<>();
    for (int row = 0; row < x.length; row++) {
      if (!seen.add(x[row])) {
        throw table.mistake(
            row,
            "%s = %s comes twice; give one curve, with one row for each"
                .formatted(columns[0], Numbers.exact(x[row])));
      }
      if (se.length > 0 && se[row] <= 0) {
        throw table.mistake(
            row,
            "%s is %s; an error must be positive".formatted(columns[2], Numbers.exact(se[row])));
      }
    }
    return of(x, table.numbers(columns[1]), se).as(null, columns[0], columns[1]);
  }

  /**
   * The daily means of a log's one syllable, in cents. A baseline of one day is 0 by definition,
   * and is left out. If the model has a syllable of the same name, that is the one compared.
   */
  public static MeasuredCurve of(PitchLog log) {
    List<Track> tracks = log.tracks();
    if (tracks.size() > 1) {
      throw new InputException(
          "%s has %s; pick one with where(…)"
              .formatted(
                  TextFile.name(log.file()), Spelling.brief(StringUtils.join(tracks, "; "))));
    }
    SortedMap<Integer, Double> means = tracks.get(0).dailyMeans(PitchUnit.CENTS);
    if (means.keySet().stream().filter(log::isBaseline).count() == 1) {
      means.keySet().removeIf(log::isBaseline);
    }
    MeasuredCurve curve =
        of(
                means.keySet().stream().mapToDouble(day -> day).toArray(),
                means.values().stream().mapToDouble(mean -> mean).toArray())
            .pitchByDay(PitchUnit.CENTS);
    String name = tracks.get(0).syllable();
    Reading daily = curve.reading();
    return curve.as(
        (run, days) ->
            daily.at(run.experiment().syllables().contains(name) ? run.syllable(name) : run, days),
        curve.xLabel,
        curve.yLabel);
  }

  private MeasuredCurve as(@Nullable Reading how, String xName, String yName) {
    return new MeasuredCurve(x, y, se, birds, how, xName, yName);
  }

  /** The points are daily means of pitch. Day 0 starts with the baseline's phase. */
  public MeasuredCurve pitchByDay(PitchUnit unit) {
    return as(
        (run, days) -> {
          SortedMap<Integer, Double> means = Track.of(run).dailyMeans(unit);
          return DoubleStream.of(days)
              .map(day -> day == (int) day ? means.getOrDefault((int) day, Double.NaN) : Double.NaN)
              .toArray();
        },
        "Day",
        "Pitch (" + Keys.noise.unit.format(unit).replace("sds", "SDs") + ")");
  }

  /** The points are the errors of some renditions. */
  public MeasuredCurve errorByRendition() {
    return as(
        (run, renditions) ->
            DoubleStream.of(renditions)
                .map(
                    r ->
                        r == (int) r && r >= 0 && r < run.renditions()
                            ? run.error((int) r)
                            : Double.NaN)
                .toArray(),
        "Rendition",
        "Error");
  }

  /** The points are any function of a run and x. */
  public MeasuredCurve measuredAs(ToDoubleBiFunction<Result, Double> value) {
    return measuredBy(at -> Measure.of(yLabel, run -> value.applyAsDouble(run, at)));
  }

  /** The points are a measure for each x, such as {@code day -> Measure.pitchSd(…)}. */
  public MeasuredCurve measuredBy(DoubleFunction<Measure> measure) {
    return as(
        new Reading() {
          @Override
          public double[] at(Result run, double[] all) {
            return DoubleStream.of(all).map(at -> measure.apply(at).at(run)).toArray();
          }

          @Override
          public Recording needs(double[] all) {
            return DoubleStream.of(all)
                .mapToObj(at -> measure.apply(at).needs())
                .reduce(Recording.ERRORS, Recording::and);
          }
        },
        xLabel,
        yLabel);
  }

  /** The points are of a named syllable of the model. */
  public MeasuredCurve syllable(String name) {
    Reading whole = reading();
    return as((run, at) -> whole.at(run.syllable(name), at), xLabel, yLabel);
  }

  Recording needs() {
    return reading().needs(x);
  }

  /** The points are means of so many birds. */
  public MeasuredCurve birds(int count) {
    if (count < 1) {
      throw new InputException("the number of birds is " + count + "; give 1 or more");
    }
    return new MeasuredCurve(x, y, se, count, reading, xLabel, yLabel);
  }

  Reading reading() {
    if (reading == null) {
      throw new InputException(
          "say what the measured curve is, with pitchByDay(cents), errorByRendition(), measuredBy(…) or measuredAs(…)");
    }
    return reading;
  }

  /** What x is. */
  public String xLabel() {
    return xLabel;
  }

  /** What y is. */
  public String yLabel() {
    return yLabel;
  }
}
