package twostage.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.base.Warnings;
import twostage.internal.files.DataTable;
import twostage.internal.files.workbooks.Workbook;
import twostage.measures.Measure;
import twostage.pitch.Group;
import twostage.pitch.Life;
import twostage.pitch.PitchLog;
import twostage.pitch.Track;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.PitchUnit;

/**
 * Points that were measured on birds, and how the same is read from a run: an immutable value,
 * changed by copying.
 */
public final class MeasuredCurve {
  /** Reads a curve from the runs of one model bird, or of one group of them. */
  @FunctionalInterface
  interface Reading {
    /** Its values at some x; NaN where the runs have none. */
    double[] at(List<Result> runs, double[] x);

    /** The runs that a model needs for that. */
    default List<Experiment> runs(Experiment model) {
      return List.of(model);
    }

    /** Of how many single birds its value at some x is the mean. */
    default long birds(double x) {
      return 1;
    }

    /** What the run must record for that. */
    default Recording needs(double[] x) {
      return Recording.ERRORS;
    }
  }

  final double[] x;
  final double[] y;

  /** Empty if the points have no errors. */
  final double[] se;

  /** How much each point counts, about 1. */
  final double[] weights;

  final int birds;
  final @Nullable Reading reading;
  private final String xLabel;
  private final String yLabel;

  private MeasuredCurve(
      double[] x,
      double[] y,
      double[] se,
      double[] weights,
      int birds,
      @Nullable Reading reading,
      String xLabel,
      String yLabel) {
    this.weights = weights;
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
    double[] errors = sorted.apply(se);
    return new MeasuredCurve(
        sorted.apply(x),
        sorted.apply(y),
        errors,
        weights(x.length, k -> errors.length == 0 ? 1 : errors[k]),
        1,
        null,
        "x",
        "y");
  }

  private static double[] weights(int count, IntToDoubleFunction error) {
    double mean = IntStream.range(0, count).mapToDouble(error).average().orElse(1);
    return IntStream.range(0, count).mapToDouble(k -> mean / error.applyAsDouble(k)).toArray();
  }

  /** The same from the columns of a file: x, y and perhaps the errors. */
  public static MeasuredCurve read(Path file, String... columns) {
    if (columns.length < 2 || columns.length > 3) {
      throw new InputException(
          "a measured curve has the columns x and y, and perhaps their errors; this names "
              + columns.length);
    }
    DataTable table = DataTable.asWritten(file, Workbook.textOf(file), columns);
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
   * The daily means of a log's one syllable, or of a group, in cents. The days of the baseline
   * define 0, and are left out. Each model bird lives the real bird's days, with as many renditions
   * on each. If the model has named syllables, the one of the log's name is compared.
   */
  public static MeasuredCurve of(PitchLog log) {
    List<Track> tracks = log.tracks();
    if (log.isGroup() && tracks.size() > 1) {
      Group group = Group.of(log);
      int[] trained = IntStream.of(group.days()).filter(day -> day >= 0).toArray();
      return of(
              IntStream.of(trained).asDoubleStream().toArray(),
              IntStream.of(trained).mapToDouble(group::mean).toArray(),
              IntStream.of(trained)
                  .mapToDouble(day -> group.sd(day) / Math.sqrt(group.birds(day)))
                  .toArray())
          .as(new Lived(tracks, null), "Day", "Pitch (cents)");
    }
    if (tracks.size() > 1) {
      throw new InputException(
          "%s has %s; pick one with where(…), or make its birds a group with withTraining(…)"
              .formatted(
                  TextFile.name(log.file()), Spelling.brief(StringUtils.join(tracks, "; "))));
    }
    Track bird = tracks.get(0);
    SortedMap<Integer, Double> means = bird.dailyMeans(PitchUnit.CENTS);
    Predicate<Integer> isBaseline = day -> log.isGroup() ? day < 0 : log.isBaseline(day);
    means.keySet().removeIf(isBaseline);
    double[] days = means.keySet().stream().mapToDouble(day -> day).toArray();
    SortedMap<Integer, double[]> sung = bird.byDay(bird.pitch(PitchUnit.RAW));
    double[] counts =
        means.keySet().stream()
            .mapToDouble(day -> Objects.requireNonNull(sung.get(day)).length)
            .toArray();
    double usual = StatUtils.percentile(counts, 50);
    // A thin day counts less. A full one counts hardly more than a usual one, since whole days
    // stray too.
    return new MeasuredCurve(
        days,
        means.values().stream().mapToDouble(mean -> mean).toArray(),
        new double[0],
        weights(days.length, k -> Math.sqrt(1 / counts[k] + 1 / usual)),
        1,
        new Lived(tracks, null),
        "Day",
        "Pitch (cents)");
  }

  /** Model birds that live real birds' days, and their mean on each day on which those sang. */
  private record Lived(List<Track> birds, @Nullable String syllable) implements Reading {
    @Override
    public List<Experiment> runs(Experiment model) {
      return birds.stream()
          .map(
              bird -> {
                own(bird, model);
                return Life.of(bird, model);
              })
          .toList();
    }

    @Override
    public long birds(double day) {
      return birds.stream()
          .filter(bird -> bird.dailyMeans(PitchUnit.CENTS).containsKey((int) day))
          .count();
    }

    /** The name of the model's syllable that stands for a bird's, or "" for its own window. */
    private String own(Track bird, Experiment model) {
      String name =
          syllable != null ? syllable : model.syllables().isEmpty() ? "" : bird.syllable();
      if (!name.isEmpty() && !model.syllables().contains(name)) {
        throw new InputException(
            "the model has no syllable '%s' to compare with the log's; it has: %s. Give it that name, or pick one with measuredCurve(log).syllable(…)"
                .formatted(
                    name,
                    model.syllables().isEmpty() ? "none" : String.join(", ", model.syllables())));
      }
      return name;
    }

    @Override
    public double[] at(List<Result> runs, double[] days) {
      Map<Integer, List<Double>> all = new HashMap<>();
      for (int k = 0; k < birds.size(); k++) {
        String name = own(birds.get(k), runs.get(k).experiment());
        SortedMap<Integer, Double> means =
            birds
                .get(k)
                .sungBy(name.isEmpty() ? runs.get(k) : runs.get(k).syllable(name))
                .dailyMeans(PitchUnit.CENTS);
        birds
            .get(k)
            .byDay(birds.get(k).pitch(PitchUnit.RAW))
            .keySet()
            .forEach(
                day ->
                    all.computeIfAbsent(day, any -> new ArrayList<>())
                        .add(means.getOrDefault(day, Double.NaN)));
      }
      return DoubleStream.of(days)
          .map(
              day ->
                  all.getOrDefault((int) day, List.of()).stream()
                      .mapToDouble(mean -> mean)
                      .average()
                      .orElse(Double.NaN))
          .toArray();
    }
  }

  boolean hasPointsOf(MeasuredCurve other) {
    return Arrays.equals(x, other.x)
        && Arrays.equals(y, other.y)
        && Arrays.equals(weights, other.weights);
  }

  private MeasuredCurve as(@Nullable Reading how, String xName, String yName) {
    return new MeasuredCurve(x, y, se, weights, birds, how, xName, yName);
  }

  /**
   * The points are daily means of pitch. Day 0 starts with the baseline's phase. If some days are
   * negative, those are the baseline and are left out, and day 0 is the onset of training.
   */
  public MeasuredCurve pitchByDay(PitchUnit unit) {
    return pitchByDay(unit, x.length > 0 && x[0] < 0);
  }

  /** The points are daily means of pitch, and day 0 is the first after the baseline's phase. */
  public MeasuredCurve pitchSinceOnset(PitchUnit unit) {
    return pitchByDay(unit, true);
  }

  private MeasuredCurve fromDayZero() {
    int first = (int) DoubleStream.of(x).filter(day -> day < 0).count();
    UnaryOperator<double[]> rest = values -> DoubleStream.of(values).skip(first).toArray();
    return of(rest.apply(x), rest.apply(y), rest.apply(se)).birds(birds);
  }

  private MeasuredCurve pitchByDay(PitchUnit unit, boolean sinceOnset) {
    return (x.length > 0 && x[0] < 0 ? fromDayZero() : this)
        .as(
            (runs, days) -> {
              Track track = Track.of(runs.get(0));
              SortedMap<Integer, Double> means =
                  (sinceOnset ? track.sinceOnset() : track).dailyMeans(unit);
              return DoubleStream.of(days)
                  .map(
                      day ->
                          day == (int) day ? means.getOrDefault((int) day, Double.NaN) : Double.NaN)
                  .toArray();
            },
            "Day",
            "Pitch (" + Keys.noise.unit.format(unit).replace("sds", "SDs") + ")");
  }

  /** The points are the errors of some renditions. */
  public MeasuredCurve errorByRendition() {
    return as(
        (runs, renditions) ->
            DoubleStream.of(renditions)
                .map(
                    r ->
                        r == (int) r && r >= 0 && r < runs.get(0).renditions()
                            ? runs.get(0).error((int) r)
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
          public double[] at(List<Result> runs, double[] all) {
            return DoubleStream.of(all).map(at -> measure.apply(at).at(runs.get(0))).toArray();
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
    return as(
        whole instanceof Lived lived
            ? new Lived(lived.birds, name)
            : new Reading() {
              @Override
              public double[] at(List<Result> runs, double[] all) {
                return whole.at(List.of(runs.get(0).syllable(name)), all);
              }

              @Override
              public Recording needs(double[] all) {
                return whole.needs(all);
              }
            },
        xLabel,
        yLabel);
  }

  Recording needs() {
    return reading().needs(x);
  }

  /** The points are means of so many birds. */
  public MeasuredCurve birds(int count) {
    if (count < 1) {
      throw new InputException("the number of birds is " + count + "; give 1 or more");
    }
    return new MeasuredCurve(x, y, se, weights, count, reading, xLabel, yLabel);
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
