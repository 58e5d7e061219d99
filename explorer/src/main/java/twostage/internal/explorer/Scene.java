package twostage.internal.explorer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.figures.Figure;
import twostage.figures.Overlay;
import twostage.figures.Panel;
import twostage.figures.Panels;
import twostage.figures.Picture;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.results.Selection;
import twostage.settings.Experiment;

/**
 * All that is on the screen, for saving it.
 *
 * @param runs the current one, then those that are pinned
 * @param overlay a dropped table, or ""
 * @param rendition that of the output; negative for the last
 * @param log whether the error is on a logarithmic scale
 */
record Scene(List<Choice> runs, String overlay, int channel, int rendition, boolean log) {
  private static final int MOST_RUNS = 8;

  Scene(
      @Nullable List<Choice> runs,
      @Nullable String overlay,
      int channel,
      int rendition,
      boolean log) {
    this.log = log;
    this.runs = Objects.requireNonNullElse(runs, List.of());
    this.overlay = Objects.requireNonNullElse(overlay, "");
    this.channel = channel;
    this.rendition = rendition;
  }

  /** Its runs, checked, each under a label of its own. */
  Map<String, Experiment> named(Starts starts, Uploads uploads) {
    if (runs.isEmpty() || runs.size() > MOST_RUNS) {
      throw new InputException("give 1 to " + MOST_RUNS + " runs");
    }
    Map<String, Experiment> named = new LinkedHashMap<>();
    for (Choice run : runs) {
      Experiment e = run.experiment(starts, uploads);
      Session.check(e);
      String label = run.label();
      while (named.containsKey(label)) {
        label += "′";
      }
      named.put(label, e);
    }
    return named;
  }

  /** Of some runs, those whose pitch is on the screen: none, unless the first has a window. */
  static Map<String, Experiment> withPitch(Map<String, Experiment> named) {
    Map<String, Experiment> shown = new LinkedHashMap<>(named);
    shown.values().removeIf(e -> !Session.check(e).keepsMeans());
    return shown.containsKey(named.keySet().iterator().next()) ? shown : Map.of();
  }

  /** As the saved script would draw it. */
  Picture draw(Starts starts, Uploads uploads, Progress progress) {
    Map<String, Experiment> named = named(starts, uploads);
    Experiment shown = named.values().iterator().next();
    Panel errors = Panels.learningCurves(named, null).logScale(log);
    Table points = overlay.isEmpty() ? null : uploads.get(overlay).points();
    if (points != null) {
      Overlay own = Overlay.of(points, points.column(0).name(), points.column(1).name());
      errors = errors.overlay(points.columnCount() > 2 ? own.errors(points.column(2).name()) : own);
    }
    Figure figure =
        Figure.named("explored")
            .add("A", errors)
            .add("B", Panels.output(shown, channel, rendition < 0 ? Selection.LAST : rendition));
    Map<String, Experiment> pitched = withPitch(named);
    return (pitched.isEmpty() ? figure : figure.add("C", Panels.windowCurves(pitched)))
        .draw(Lab.standard().withoutStore().withProgress(progress));
  }
}
