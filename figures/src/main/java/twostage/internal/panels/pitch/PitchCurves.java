package twostage.internal.panels.pitch;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Look;
import twostage.internal.draw.plot.Plot;
import twostage.internal.panels.Content;
import twostage.internal.panels.Curve;
import twostage.internal.panels.PhaseMarks;
import twostage.lab.Session;
import twostage.pitch.Track;
import twostage.settings.Experiment;
import twostage.settings.PitchUnit;

/**
 * Pitch or the share of hits against the day, or the autocorrelation against the lag. A day's tick
 * is at its middle.
 */
public record PitchCurves(List<PitchView> views, Kind what, int lags) implements Content.OnePlot {
  private static final int MOST_POINTS = 1000;
  private static final int MOST_LAGS = 1000;

  /** What is drawn, with its column. */
  public enum Kind {
    PITCH,
    HIT_SHARE,
    AUTOCORRELATION
  }

  /** One bird at one x: its value, and the renditions behind that. */
  private record Sample(double value, Supplier<double[]> renditions) {}

  public PitchCurves {
    views = what == Kind.PITCH || views.isEmpty() ? PitchView.alike(views) : List.copyOf(views);
    if (what == Kind.AUTOCORRELATION && (lags < 1 || lags > MOST_LAGS)) {
      throw new InputException("lags is %d; give 1 to %d".formatted(lags, MOST_LAGS));
    }
    if (what == Kind.AUTOCORRELATION) {
      PitchView.warnIfSmoothed(views, "autocorrelation");
    }
  }

  @Override
  public void plan(Session session) {
    views.forEach(view -> view.source().plan().accept(session));
  }

  @Override
  public Drawing draw(Session session, Look look) {
    List<PitchView.Entry> curves = PitchView.curves(views, session);
    boolean byLag = what == Kind.AUTOCORRELATION;
    boolean fromOnset = curves.get(0).group().fromOnset();
    Plot plot =
        new Plot(
            look,
            byLag ? "Lag (renditions)" : fromOnset ? "Day from the onset of training" : "Day",
            byLag
                ? "Autocorrelation of pitch"
                : what == Kind.PITCH
                    ? (fromOnset && views.get(0).unit() != PitchUnit.RAW
                        ? "Pitch in the trained direction (%s)".formatted(views.get(0).unitName())
                        : views.get(0).axis())
                    : "Share of renditions hit");
    plot.including(
        what == Kind.HIT_SHARE
            ? DoubleStream.of(0, 1)
            : what == Kind.PITCH && views.get(0).unit() == PitchUnit.RAW
                ? DoubleStream.empty()
                : DoubleStream.of(0));
    StringColumn names = StringColumn.create("curve");
    List<DoubleColumn> columns =
        Stream.of(
                byLag ? "lag" : "day", what.name().toLowerCase(Locale.ROOT), "low", "high", "birds")
            .map(DoubleColumn::create)
            .toList();
    for (int k = 0; k < curves.size(); k++) {
      double[][] rows = rows(curves.get(k));
      add(plot, curves.get(k), rows, look.colour(k, curves.size()));
      for (double[] row : rows) {
        names.append(curves.get(k).label());
        IntStream.range(0, row.length).forEach(c -> columns.get(c).append(row[c]));
      }
    }
    List<Experiment> runs =
        curves.stream().flatMap(curve -> curve.group().experiment().stream()).toList();
    if (!byLag && fromOnset) {
      plot.withHeadroom().overlay(PhaseMarks.onset());
    } else if (!byLag && runs.stream().anyMatch(e -> e.phases().size() > 1)) {
      plot.withHeadroom()
          .overlay(
              PhaseMarks.of(
                  runs,
                  (e, phase) -> PitchSource.day(e, phase.age()) - 0.5,
                  (e, phase) -> PitchSource.day(e, phase.ageAtEnd()) - 0.5));
    }
    return new Drawing(
        plot, Table.create("pitch", names).addColumns(columns.toArray(DoubleColumn[]::new)));
  }

  /** For each x: itself, the mean over the birds, the band's ends, and the number of birds. */
  private double[][] rows(PitchView.Entry curve) {
    SortedMap<Double, List<Sample>> byX = new TreeMap<>();
    curve
        .group()
        .birds()
        .forEach(
            bird ->
                samples(
                    bird,
                    curve.view(),
                    (x, sample) -> byX.computeIfAbsent(x, any -> new ArrayList<>()).add(sample)));
    if (byX.isEmpty()) {
      throw new InputException(
          what == Kind.HIT_SHARE && curve.view().smoothing() == 0
              ? "the log does not say whether noise played; add a column 'hit'"
              : "%s has too few renditions for this panel".formatted(curve.group().birds().get(0)));
    }
    return byX.entrySet().stream()
        .map(
            at -> {
              double[] values = at.getValue().stream().mapToDouble(Sample::value).toArray();
              double mean = StatUtils.mean(values);
              double reach =
                  curve
                      .view()
                      .band()
                      .reach(
                          curve.group().birds().size() > 1
                              ? values
                              : at.getValue().get(0).renditions.get());
              return new double[] {at.getKey(), mean, mean - reach, mean + reach, values.length};
            })
        .toArray(double[][]::new);
  }

  private void samples(Track bird, PitchView view, BiConsumer<Double, Sample> into) {
    if (what == Kind.AUTOCORRELATION) {
      double[] correlations = bird.autocorrelation(lags);
      IntStream.rangeClosed(1, lags)
          .filter(lag -> !Double.isNaN(correlations[lag]))
          .forEach(
              lag -> into.accept((double) lag, new Sample(correlations[lag], () -> new double[0])));
      return;
    }
    double[] values = what == Kind.PITCH ? bird.pitch(view.unit()) : bird.hits();
    if (view.smoothing() == 0) {
      Map<Integer, Double> means = what == Kind.PITCH ? bird.dailyMeans(view.unit()) : Map.of();
      bird.byDay(values)
          .forEach(
              (day, own) ->
                  into.accept(
                      (double) day,
                      new Sample(means.getOrDefault(day, StatUtils.mean(own)), () -> own)));
      return;
    }
    double[] all = bird.times();
    int[] known = IntStream.range(0, values.length).filter(k -> !Double.isNaN(values[k])).toArray();
    int width = view.smoothing();
    for (int from = 0;
        from + width <= known.length;
        from += Math.max(1, Math.min(width, known.length / MOST_POINTS))) {
      int first = from;
      Supplier<double[]> own =
          () -> Arrays.stream(known, first, first + width).mapToDouble(k -> values[k]).toArray();
      // A log with whole minutes has many renditions at one time.
      into.accept(
          all[known[from + width / 2]] - 0.5 + (view.source().isReal() ? 1e-12 * from : 0),
          new Sample(StatUtils.mean(own.get()), own));
    }
  }

  private void add(Plot plot, PitchView.Entry curve, double[][] rows, Color colour) {

    String label = curve.legend(rows, "renditions");
    boolean realDays = curve.view().source().isReal() && what != Kind.AUTOCORRELATION;
    if (realDays && curve.view().smoothing() == 0) {
      new Curve(Stream.of(rows)).points(plot, label, colour);
      return;
    }
    // A real bird does not sing at night, so nothing is drawn from one day to the next.
    Stream.of(rows)
        .collect(
            Collectors.groupingBy(
                row -> realDays ? Math.round(row[0]) : 0, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(day -> new Curve(day.stream()).line(plot, label, colour));
  }
}
