package twostage.internal.panels.learning;

import java.awt.Color;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Labels;
import twostage.internal.panels.Traces;
import twostage.lab.Session;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Experiment;

/** One channel's output in some renditions, paler the earlier, against its target. */
public record OutputTraces(Experiment experiment, int channel, List<Integer> renditions)
    implements Content.OnePlot {
  /** What an inset shows. */
  public record Shown(int channel, List<Integer> renditions) {}

  private Recording recording() {
    return Recording.ERRORS.and(
        Signal.OUTPUT,
        new Selection(
            0, renditions.isEmpty() ? List.of(Selection.LAST) : renditions, List.of(channel)));
  }

  @Override
  public void plan(Session session) {
    session.plan(experiment, recording());
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Result result = result(session);
    return new Drawing(plot(result, look, true), table(result));
  }

  Result result(Session session) {
    return session.result(experiment, recording());
  }

  static Color colour(Color last, int index, int count) {
    return index == count - 1
        ? last
        : Style.tint(last, 0.72 - 0.42 * index / Math.max(1, count - 2));
  }

  Plot plot(Result result, Look look, boolean legend) {
    double[] times = Traces.times(result, result.target().rows());
    Plot plot = new Plot(look, Labels.TIME, "Output").fromZero();
    SortedMap<Integer, Matrix> outputs = result.recorded(Signal.OUTPUT);
    Color last = look.colours().isEmpty() ? Style.VERMILION : look.colours().get(0);
    int k = 0;
    for (Map.Entry<Integer, Matrix> output : outputs.entrySet()) {
      plot.add(
          new Series(
              Series.Kind.LINE,
              legend ? (k == 0 ? "rendition " : "") + output.getKey() : "",
              colour(last, k, outputs.size()),
              ++k == outputs.size() ? 1.3 : 0.6,
              times,
              output.getValue().column(0)));
    }
    List<Matrix> targets =
        outputs.isEmpty()
            ? List.of(result.target())
            : outputs.keySet().stream().map(result::target).distinct().toList();
    targets.forEach(
        target -> plot.add(Traces.target(legend ? "target" : "", times, target.column(channel))));
    return plot;
  }

  Table table(Result result) {
    Table table =
        Table.create(
            "output",
            DoubleColumn.create("time_ms", Traces.times(result, result.target().rows())),
            DoubleColumn.create("target", result.target().column(channel)));
    result.recorded(Signal.OUTPUT).keySet().stream()
        .filter(r -> !result.target(r).equals(result.target()))
        .forEach(
            r ->
                table.addColumns(
                    DoubleColumn.create("target" + r, result.target(r).column(channel))));
    result
        .recorded(Signal.OUTPUT)
        .forEach(
            (r, output) ->
                table.addColumns(DoubleColumn.create("rendition" + r, output.column(0))));
    return table;
  }
}
