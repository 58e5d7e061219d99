package twostage.internal.panels.pitch;

import java.awt.Color;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Look;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Curve;
import twostage.internal.panels.Labels;
import twostage.internal.panels.PhaseMarks;
import twostage.lab.Session;
import twostage.pitch.Track;
import twostage.pitch.WithinDay;
import twostage.settings.PitchUnit;

/**
 * Pitch by the time of day, or each day's change from morning to evening beside that of the night
 * after it.
 */
public record DayCourse(List<PitchView> views, boolean byTime) implements Content.OnePlot {
  private static final int PARTS = 10;

  public DayCourse {
    views = PitchView.alike(views);
    PitchView.warnIfSmoothed(views, byTime ? "timeOfDay" : "dayAndNight");
  }

  @Override
  public void plan(Session session) {
    views.forEach(view -> view.source().plan().accept(session));
  }

  @Override
  public Drawing draw(Session session, Look look) {
    List<PitchView.Entry> given = PitchView.curves(views, session);
    // A model has no clock, so beside one a real bird's day is counted in renditions too.
    boolean hours = given.stream().allMatch(one -> one.group().timed());
    PitchUnit unit = views.get(0).unit();
    Map<PitchView.Entry, Function<Track, Map<Double, double[]>>> curves = new LinkedHashMap<>();
    for (PitchView.Entry one : given) {
      if (byTime) {
        curves.put(one, bird -> course(bird, unit, hours));
      } else {
        curves.put(
            new PitchView.Entry(Labels.joined(one.label(), "by day"), one.view(), one.group()),
            bird -> placed(new WithinDay(bird, unit).byDay(), 0));
        curves.put(
            new PitchView.Entry(Labels.joined(one.label(), "overnight"), one.view(), one.group()),
            bird -> placed(new WithinDay(bird, unit).overnight(), 0.5));
      }
    }
    Plot plot =
        new Plot(
                look,
                !byTime ? "Day" : hours ? "Time of day (h)" : "Share of the day’s renditions",
                (byTime ? "Pitch less its day’s mean (%s)" : "Change of pitch (%s)")
                    .formatted(views.get(0).unitName()))
            .fromZero();
    StringColumn names = StringColumn.create("curve");
    List<DoubleColumn> columns =
        Stream.of(
                !byTime ? "day" : hours ? "hour" : "share",
                byTime ? "pitch" : "change",
                "low",
                "high",
                "birds")
            .map(DoubleColumn::create)
            .toList();
    int count = 0;
    for (Map.Entry<PitchView.Entry, Function<Track, Map<Double, double[]>>> curve :
        curves.entrySet()) {
      double[][] rows = rows(curve.getKey(), curve.getValue());
      Color colour = look.colour(count++, curves.size());
      new Curve(Stream.of(rows))
          .means(plot, Series.Kind.LINE, "", colour, 0.5)
          .points(plot, curve.getKey().legend(rows, "days"), colour);
      for (double[] row : rows) {
        names.append(curve.getKey().label());
        IntStream.range(0, row.length).forEach(c -> columns.get(c).append(row[c]));
      }
    }
    if (names.isEmpty()) {
      throw new InputException("no day has the 20 renditions that this panel needs");
    }
    if (!byTime && given.get(0).group().fromOnset()) {
      plot.withHeadroom().overlay(PhaseMarks.onset());
    }
    return new Drawing(
        plot, Table.create("pitch", names).addColumns(columns.toArray(DoubleColumn[]::new)));
  }

  private static Map<Double, double[]> placed(Map<Integer, Double> changes, double later) {
    return changes.entrySet().stream()
        .collect(
            Collectors.toMap(day -> day.getKey() + later, day -> new double[] {day.getValue()}));
  }

  /** For each hour or tenth of the day, its mean on each day, less that day's own. */
  private static Map<Double, double[]> course(Track bird, PitchUnit unit, boolean hours) {
    double[] pitch = bird.pitch(unit);
    double[] times = bird.times();
    SortedMap<Integer, double[]> when =
        bird.byDay(
            IntStream.range(0, pitch.length)
                .mapToDouble(k -> Double.isNaN(pitch[k]) ? Double.NaN : times[k])
                .toArray());
    Map<Double, double[]> course = new HashMap<>();
    bird.byDay(pitch)
        .forEach(
            (day, own) -> {
              double mean = StatUtils.mean(own);
              double[] clock = Objects.requireNonNull(when.get(day));
              IntStream.range(0, own.length < 2 * PARTS ? 0 : own.length)
                  .boxed()
                  .collect(
                      Collectors.groupingBy(
                          k ->
                              hours
                                  ? Math.floor(24 * (clock[k] - day) + 1e-6) + 0.5
                                  : (Math.floorDiv(PARTS * k, own.length) + 0.5) / PARTS,
                          Collectors.averagingDouble(k -> own[k] - mean)))
                  .forEach(
                      (at, value) ->
                          course.merge(at, new double[] {value}, MathArrays::concatenate));
            });
    return course;
  }

  /** For each x: itself, the mean over the birds, the band's ends, and the number of birds. */
  private static double[][] rows(
      PitchView.Entry curve, Function<Track, Map<Double, double[]>> values) {
    SortedMap<Double, List<double[]>> byX = new TreeMap<>();
    curve
        .group()
        .birds()
        .forEach(
            bird ->
                values
                    .apply(bird)
                    .forEach(
                        (x, days) -> byX.computeIfAbsent(x, any -> new ArrayList<>()).add(days)));
    return byX.entrySet().stream()
        .map(
            at -> {
              double[] birds = at.getValue().stream().mapToDouble(StatUtils::mean).toArray();
              double mean = StatUtils.mean(birds);
              double reach =
                  curve
                      .view()
                      .band()
                      .reach(curve.group().birds().size() > 1 ? birds : at.getValue().get(0));
              return new double[] {at.getKey(), mean, mean - reach, mean + reach, birds.length};
            })
        .toArray(double[][]::new);
  }
}
