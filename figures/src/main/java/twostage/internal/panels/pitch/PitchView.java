package twostage.internal.panels.pitch;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Warnings;
import twostage.internal.panels.Histogram;
import twostage.internal.panels.Labels;
import twostage.lab.Session;
import twostage.results.Estimate;
import twostage.settings.Keys;
import twostage.settings.PitchUnit;

/**
 * How some birds' pitch is shown.
 *
 * @param smoothing the renditions of a running mean, or 0 for daily means
 */
public record PitchView(PitchSource source, PitchUnit unit, int smoothing, Band band) {
  /** What a band around a mean shows. */
  public enum Band {
    SEM("± sem"),
    SD("± sd"),
    INTERVAL("± 95% interval");

    final String label;

    Band(String label) {
      this.label = label;
    }

    double reach(double[] values) {
      return values.length < 2
          ? Double.NaN
          : switch (this) {
            case SD -> Math.sqrt(StatUtils.variance(values));
            case SEM -> Math.sqrt(StatUtils.variance(values) / values.length);
            case INTERVAL -> Estimate.of(values).high() - StatUtils.mean(values);
          };
    }
  }

  /** One curve of a panel. */
  record Entry(String label, PitchView view, PitchSource.Group group) {
    /**
     * Its name with its band, given rows of x, the mean, the band's ends and the number of birds.
     * One bird's band is over {@code units}.
     */
    String legend(double[][] rows, String units) {
      DoubleSummaryStatistics counts =
          Stream.of(rows).mapToDouble(row -> row[4]).summaryStatistics();
      String count =
          DoubleStream.of(counts.getMin(), counts.getMax())
              .distinct()
              .mapToObj(Numbers::exact)
              .collect(Collectors.joining("–"));
      return (label
              + (Stream.of(rows).allMatch(row -> Double.isNaN(row[2]))
                  ? ""
                  : " ("
                      + view.band.label
                      + (group.birds().size() > 1
                          ? ", " + count + " birds)"
                          : " of " + units + ")")))
          .strip()
          .replaceFirst("^\\((.*)\\)$", "mean $1");
    }
  }

  public PitchView(PitchSource source) {
    this(source, PitchUnit.CENTS, 0, Band.SEM);
  }

  /** The curves of some views, each with a name that tells it from the others. */
  static List<Entry> curves(List<PitchView> views, Session session) {
    boolean mixed = views.stream().map(view -> view.source.isReal()).distinct().count() > 1;
    List<Entry> all =
        views.stream()
            .flatMap(
                view ->
                    view.source.groups().apply(session).stream()
                        .flatMap(view::apart)
                        .map(
                            group ->
                                new Entry(
                                    Labels.joined(
                                        view.source.name().isEmpty() && mixed
                                            ? (view.source.isReal() ? "measured" : "model")
                                            : view.source.name(),
                                        group.label()),
                                    view,
                                    group)))
            .toList();
    return all.stream().noneMatch(one -> one.group.fromOnset())
        ? all
        : all.stream().map(one -> new Entry(one.label, one.view, one.group.sinceOnset())).toList();
  }

  /** Real birds sing at different times, so their running means cannot be averaged. */
  private Stream<PitchSource.Group> apart(PitchSource.Group group) {
    return smoothing == 0 || !source.isReal() || group.birds().size() == 1
        ? Stream.of(group)
        : group.birds().stream()
            .map(bird -> group.with(Labels.joined(bird.bird(), group.label()), List.of(bird)));
  }

  /** Refuses views that cannot share an axis. */
  static List<PitchView> alike(List<PitchView> views) {
    if (views.isEmpty()
        || views.stream()
                .map(view -> List.of(view.unit, view.unit == PitchUnit.RAW && view.source.isReal()))
                .distinct()
                .count()
            > 1) {
      throw new InputException(
          "a panel needs at least one pitch, and all in one unit; to compare a log with a model, use cents, percent or sds");
    }
    return List.copyOf(views);
  }

  /** The distributions of some pitches, with each one's birds pooled. */
  public static Histogram histogram(List<PitchView> given) {
    List<PitchView> views = alike(given);
    warnIfSmoothed(views, "pitchHistogram");
    return new Histogram(
        session -> views.forEach(view -> view.source().plan().accept(session)),
        session ->
            curves(views, session).stream()
                .map(
                    curve ->
                        Histogram.Sample.of(
                            curve.label(),
                            curve.group().birds().stream()
                                .map(
                                    bird ->
                                        DoubleStream.of(bird.pitch(curve.view().unit()))
                                            .filter(pitch -> !Double.isNaN(pitch))
                                            .toArray())
                                .toList(),
                            false))
                .toList(),
        views.get(0).axis(),
        "Share of renditions");
  }

  /** Warns of a running mean that a panel cannot use. */
  static void warnIfSmoothed(List<PitchView> views, String panel) {
    if (views.stream().anyMatch(view -> view.smoothing > 0)) {
      Warnings.tell("smoothed has no effect on " + panel + ", which is of single renditions");
    }
  }

  /** Its unit in a word. */
  String unitName() {
    return unit == PitchUnit.RAW
        ? (source.isReal() ? "Hz" : "raw")
        : Keys.noise.unit.format(unit).replace("sds", "SDs");
  }

  String axis() {
    return switch (unit) {
      case RAW -> source.isReal() ? "Pitch (Hz)" : "Window mean";
      case CENTS -> "Pitch (cents from baseline)";
      case PERCENT -> "Pitch change (% of baseline)";
      case SDS -> "Pitch (SDs from baseline)";
    };
  }
}
