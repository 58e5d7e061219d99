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
import twostage.internal.birds.Birds;
import twostage.internal.world.Inputs;
import twostage.lab.Lab;
import twostage.results.Selection;
import twostage.settings.Experiment;
import twostage.settings.Sweep;

/**
 * All that is on the screen, for saving it.
 *
 * @param runs the current one, then those that are pinned
 * @param overlay a dropped table, or ""
 * @param rendition that of the output; negative for the last
 */
record Scene(List<Choice> runs, String overlay, int channel, int rendition) {
  private static final int MOST_RUNS = 8;

  Scene(@Nullable List<Choice> runs, @Nullable String overlay, int channel, int rendition) {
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
      Birds.schedule(e, new Inputs());
      String label = run.label();
      while (named.containsKey(label)) {
        label += "′";
      }
      named.put(label, e);
    }
    return named;
  }

  boolean hasWindow(Starts starts, Uploads uploads) {
    return Birds.schedule(runs.get(0).experiment(starts, uploads), new Inputs()).keepsMeans();
  }

  /** As the saved script would draw it. */
  Picture draw(Starts starts, Uploads uploads) {
    Map<String, Sweep> curves = new LinkedHashMap<>();
    named(starts, uploads).forEach((label, e) -> curves.put(label, Sweep.of(e)));
    Experiment shown = curves.values().iterator().next().base();
    Panel errors = Panels.learningCurves(curves, null);
    Table points = overlay.isEmpty() ? null : uploads.get(overlay).points();
    if (points != null) {
      Overlay own = Overlay.of(points, points.column(0).name(), points.column(1).name());
      errors = errors.overlay(points.columnCount() > 2 ? own.errors(points.column(2).name()) : own);
    }
    Figure figure =
        Figure.named("explored")
            .add("A", errors)
            .add("B", Panels.output(shown, channel, Math.max(Selection.LAST, rendition)));
    return (hasWindow(starts, uploads) ? figure.add("C", Panels.windowCurve(shown)) : figure)
        .draw(Lab.standard().withoutStore());
  }
}
