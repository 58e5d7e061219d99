package twostage.internal.panels.learning;

import java.awt.Color;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Curve;
import twostage.internal.panels.Labels;
import twostage.internal.panels.PhaseMarks;
import twostage.lab.Session;
import twostage.results.ProbeRendition;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Sweep;
import twostage.window.WindowChanges;

/**
 * The error, the synapse count or the window mean against the rendition, with phases marked and
 * probes as points. Seeds give a mean and a band of their range.
 */
public record LearningCurves(
    Map<String, Sweep> curves, Kind what, Optional<OutputTraces.Shown> inset)
    implements Content.OnePlot {
  private static final int MOST_LABELLED = 14;

  /** What is drawn, with its axis label and column. */
  public enum Kind {
    ERROR("Error", "error"),
    SYNAPSES("Synapses per student", "synapses_per_student"),
    WINDOW("Window mean", "mean");

    private final String label;
    private final String column;

    Kind(String label, String column) {
      this.label = label;
      this.column = column;
    }
  }

  private Recording recording() {
    return what == Kind.SYNAPSES ? Recording.of(Signal.SYNAPSES) : Recording.ERRORS;
  }

  /** The inset shows the first run of the first curve. */
  private Optional<OutputTraces> insetTraces(Session session) {
    return inset.map(
        i ->
            new OutputTraces(
                session.adjusted(curves.values().iterator().next()).experiments().get(0),
                i.channel(),
                i.renditions()));
  }

  @Override
  public void plan(Session session) {
    for (Sweep sweep : curves.values()) {
      session.plan(sweep, recording());
      if (what == Kind.WINDOW) {
        Labels.requireWindow(session.adjusted(sweep));
      }
    }
    insetTraces(session).ifPresent(traces -> traces.plan(session.withoutOverrides()));
  }

  @Override
  public List<String> tables() {
    return Stream.of("", "inset", "probes")
        .filter(word -> word.isEmpty() || (word.equals("inset") ? inset.isPresent() : isProbed()))
        .toList();
  }

  private boolean isProbed() {
    return what != Kind.SYNAPSES
        && curves.values().stream()
            .flatMap(sweep -> sweep.bases().stream())
            .anyMatch(base -> !base.probes().isEmpty());
  }

  @Override
  public Drawing draw(Session session, Look look) {
    List<String> labels = new ArrayList<>();
    List<List<Result>> cells = new ArrayList<>();
    curves.forEach(
        (name, sweep) -> {
          List<List<Result>> own = session.results(sweep, recording()).cells();
          for (int cell = 0; cell < own.size(); cell++) {
            List<Map<String, Result>> seeds =
                own.get(cell).stream().map(Result::syllables).toList();
            // An error is the same for every syllable.
            for (String syllable :
                seeds.get(0).keySet().stream()
                    .limit(what == Kind.WINDOW ? Long.MAX_VALUE : 1)
                    .toList()) {
              labels.add(
                  Stream.of(name, Labels.cell(sweep, cell, 0), what == Kind.WINDOW ? syllable : "")
                      .filter(s -> !s.isEmpty())
                      .collect(Collectors.joining(", ")));
              cells.add(
                  seeds.stream().map(all -> Objects.requireNonNull(all.get(syllable))).toList());
            }
          }
        });
    boolean explodes =
        what == Kind.ERROR
            && cells.stream()
                .flatMap(List::stream)
                .anyMatch(r -> !(r.finalError() < 30 * r.firstError()));
    Plot plot =
        new Plot(
            look.withY(look.y().scaled(look.y().isLog(explodes))),
            "Rendition",
            what.label
                + (cells.stream().allMatch(cell -> cell.get(0).experiment().model().singsInCents())
                    ? " (cents)"
                    : ""));
    if (what != Kind.WINDOW) {
      plot.fromZero();
    } else {
      cells.forEach(cell -> requireOneWindow(cell.get(0)));
    }
    List<Experiment> runs = cells.stream().map(cell -> cell.get(0).experiment()).toList();
    List<String> shared = new ArrayList<>(runs.get(0).description());
    runs.forEach(run -> shared.retainAll(run.description()));
    plot.describedBy(shared);
    if (runs.stream().anyMatch(e -> e.phases().size() > 1)) {
      plot.withHeadroom().overlay(PhaseMarks.of(runs));
    }
    for (int k = 0; k < cells.size(); k++) {
      boolean named = cells.size() <= MOST_LABELLED || k == 0 || k == cells.size() - 1;
      addCurve(plot, named ? labels.get(k) : "", look.colour(k, cells.size()), cells.get(k));
    }
    Map<String, Table> tables = new HashMap<>(Map.of("", table(labels, cells)));
    if (what != Kind.SYNAPSES) {
      tables.put(
          "probes",
          ProbePoints.add(
              plot,
              look,
              labels,
              cells,
              what == Kind.WINDOW ? ProbeRendition::mean : ProbeRendition::error));
    }
    insetTraces(session)
        .ifPresent(
            traces -> {
              // The overrides are in it already, and must not undo the sweep's own axes.
              Result result = traces.result(session.withoutOverrides());
              plot.inset(traces.plot(result, Look.PLAIN, false).small()).overlay(arrows(result));
              tables.put("inset", traces.table(result));
            });
    return new Drawing(plot, tables);
  }

  private double[] values(Result result) {
    return switch (what) {
      case ERROR -> result.errorValues();
      case SYNAPSES -> result.synapseValues();
      case WINDOW -> result.windowMeans();
    };
  }

  /** A window that moves would put a step in the curve that is no learning. */
  static void requireOneWindow(Result run) {
    WindowChanges.requireNone(run.experiment(), run.target().rows(), 0, Integer.MAX_VALUE);
  }

  /** The mean ends with the first seed that diverges, since it has no value after that. */
  private void addCurve(Plot plot, String label, Color colour, List<Result> seeds) {
    List<double[]> values = seeds.stream().map(this::values).toList();
    double[] x = Series.ramp(values.stream().mapToInt(v -> v.length).min().orElseThrow(), 1);
    Curve.ofSeeds(x, r -> values.stream().mapToDouble(v -> v[r])).line(plot, label, colour);
    if (seeds.stream().anyMatch(Result::diverged)) {
      plot.diverged(x.length - 1, colour);
    }
  }

  /** Points at the renditions of the inset, in their colours there. */
  private static Plot.Overlay arrows(Result result) {
    List<Integer> shown = List.copyOf(result.recorded(Signal.OUTPUT).keySet());
    return (canvas, area, x, y) -> {
      for (int k = 0; k < shown.size() && shown.size() > 1; k++) {
        double across = area.across(x.share(shown.get(k)));
        double up = area.up(y.share(result.error(shown.get(k))));
        if (area.shrink(-1, -1, -1, -1).shape().contains(across, up)) {
          canvas.dot(across, up, 2.3, Color.WHITE);
          canvas.dot(across, up, 1.9, OutputTraces.colour(Style.VERMILION, k, shown.size()));
        }
      }
    };
  }

  private Table table(List<String> labels, List<List<Result>> cells) {
    StringColumn curve = StringColumn.create("curve");
    LongColumn seed = LongColumn.create("seed");
    IntColumn rendition = IntColumn.create("rendition");
    DoubleColumn value = DoubleColumn.create(what.column);
    for (int k = 0; k < cells.size(); k++) {
      for (Result result : cells.get(k)) {
        double[] values = values(result);
        for (int r = 0; r < values.length; r++) {
          curve.append(labels.get(k));
          seed.append(result.experiment().get(Keys.seed));
          rendition.append(r);
          value.append(values[r]);
        }
      }
    }
    return cells.size() > 1
        ? Table.create("curves", curve, seed, rendition, value)
        : cells.get(0).size() > 1
            ? Table.create("curves", seed, rendition, value)
            : Table.create("curve", rendition, value);
  }
}
