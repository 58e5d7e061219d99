package twostage.internal.panels.circuit;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Look;
import twostage.internal.draw.Painter;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Traces;
import twostage.lab.Session;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/** The conductors, a tutor, its student and their channel's output over one rendition, stacked. */
public record CircuitTraces(Experiment experiment, int rendition) implements Content {
  private static final int CONDUCTORS_SHOWN = 8;

  private Recording recording(Session session) {
    Experiment e = session.adjusted(experiment);
    int count = e.get(Keys.conductor.count);
    Selection one = Selection.of(rendition).only(0);
    int[] conductors =
        IntStream.range(0, CONDUCTORS_SHOWN)
            .map(k -> (2 * k + 1) * count / (2 * CONDUCTORS_SHOWN))
            .toArray();
    return Recording.ERRORS
        .and(Signal.CONDUCTOR_RATES, one.only(conductors))
        .and(Signal.TUTOR_RATES, one)
        .and(Signal.STUDENT_RATES, one)
        .and(Signal.OUTPUT, one);
  }

  @Override
  public void plan(Session session) {
    session.plan(experiment, recording(session));
  }

  @Override
  public double aspect() {
    return 1;
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Result result = session.result(experiment, recording(session));
    double[] times = Traces.times(result, result.target().rows());
    Table table =
        Table.create(
            "traces",
            DoubleColumn.create("time_ms", times),
            DoubleColumn.create("target", result.target(rendition).column(0)));
    List<Signal> signals =
        List.of(Signal.CONDUCTOR_RATES, Signal.TUTOR_RATES, Signal.STUDENT_RATES, Signal.OUTPUT);
    List<String> titles = List.of("Conductors", "Tutor (Hz)", "Student", "Output");
    List<Color> colours = List.of(Style.GREEN, Style.PURPLE, Style.BLUE, Style.VERMILION);
    List<Painter> plots = new ArrayList<>();
    for (int row = 0; row < signals.size(); row++) {
      Signal signal = signals.get(row);
      Matrix rates = result.matrix(signal, rendition);
      Plot plot = new Plot(Look.PLAIN.withX(look.x()), "", titles.get(row));
      for (int c = 0; c < rates.columns(); c++) {
        double[] values = Arrays.copyOf(rates.column(c), times.length);
        plot.add(new Series(Series.Kind.LINE, "", colours.get(row), 0.7, times, values));
        table.addColumns(
            DoubleColumn.create(
                signal.member()
                    + Objects.requireNonNull(result.recording().selections().get(signal))
                        .neurons()
                        .get(c),
                values));
      }
      plots.add(
          signal == Signal.OUTPUT
              ? plot.add(Traces.target("", times, result.target(rendition).column(0)))
              : plot);
    }
    return new Drawing(Traces.stack(plots), table);
  }
}
