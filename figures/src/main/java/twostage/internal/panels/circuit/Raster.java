package twostage.internal.panels.circuit;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.panels.Content;
import twostage.internal.panels.Labels;
import twostage.lab.Session;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/**
 * When neurons are active during the program: a band of rows per neuron, one row per rendition.
 * Spikes are ticks, and the rate model's conductors are bars.
 */
public record Raster(Experiment experiment, Signal signal, Selection selection) implements Content {
  private record Mark(int rendition, int neuron, double start, double end) {}

  public Raster {
    if (!signal.isSpikes() && signal != Signal.CONDUCTOR_RATES) {
      throw new InputException(
          "a raster shows spikes or conductor_rates, not " + signal.fileName());
    }
  }

  @Override
  public void plan(Session session) {
    session.plan(experiment, Recording.ERRORS.and(signal, selection));
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Result result = session.result(experiment, Recording.ERRORS.and(signal, selection));
    double dt = result.experiment().number(Keys.dt);
    List<Mark> marks = new ArrayList<>();
    result
        .recorded(signal)
        .forEach((r, matrix) -> collect(r, matrix, result.target().rows(), dt, marks));
    List<Integer> renditions = List.copyOf(result.recorded(signal).keySet());
    List<Integer> neurons =
        selection.neurons().isEmpty()
            ? IntStream.rangeClosed(0, marks.stream().mapToInt(Mark::neuron).max().orElse(0))
                .boxed()
                .toList()
            : selection.neurons();
    Axis x = look.x().axis(new Axis(0, result.target().rows() * dt, false, Labels.TIME));
    String who = StringUtils.capitalize(signal.member());
    Frame frame =
        new Frame(
            Frame.Side.of(x, 36),
            Frame.Side.of(
                look.y()
                    .label()
                    .orElse(
                        renditions.size() > 1
                            ? who + " (" + renditions.size() + " renditions each)"
                            : who),
                neurons.stream().map(Object::toString).toList()),
            Style.SMALL);
    Table table =
        Table.create(
            "raster",
            IntColumn.create("rendition", marks.stream().mapToInt(Mark::rendition)),
            IntColumn.create("neuron", marks.stream().mapToInt(Mark::neuron)),
            DoubleColumn.create(
                signal.isSpikes() ? "time_ms" : "start_ms",
                marks.stream().mapToDouble(Mark::start)));
    if (!signal.isSpikes()) {
      table.addColumns(DoubleColumn.create("end_ms", marks.stream().mapToDouble(Mark::end)));
    }
    return new Drawing(
        (canvas, box) -> {
          Box area = frame.area(box);
          Path2D[] paths =
              Stream.generate(Path2D.Double::new).limit(neurons.size()).toArray(Path2D[]::new);
          for (Mark mark : marks) {
            int band = Collections.binarySearch(neurons, mark.neuron);
            Box whole = area.cell(neurons.size() - 1 - band, neurons.size(), 0, 1);
            Box row =
                whole
                    .shrink(0, 0.08 * whole.height(), 0, 0.08 * whole.height())
                    .cell(
                        Collections.binarySearch(renditions, mark.rendition),
                        renditions.size(),
                        0,
                        1);
            double left = area.across(x.share(mark.start));
            paths[band].append(
                new Rectangle2D.Double(
                    left,
                    row.y(),
                    Math.max(0.45, area.across(x.share(mark.end)) - left),
                    0.85 * row.height()),
                false);
          }
          canvas.clipped(
              area,
              () ->
                  IntStream.range(0, paths.length)
                      .forEach(
                          k ->
                              canvas.fill(
                                  paths[k],
                                  paths.length <= 7
                                      ? look.colour(k, paths.length)
                                      : look.colour(0, 1))));
          frame.paint(canvas, area);
        },
        table);
  }

  private void collect(int rendition, Matrix matrix, int steps, double dt, List<Mark> marks) {
    if (signal.isSpikes()) {
      IntStream.range(0, matrix.rows())
          .filter(k -> matrix.at(k, 1) < (steps - 0.5) * dt)
          .forEach(
              k ->
                  marks.add(
                      new Mark(
                          rendition, (int) matrix.at(k, 0), matrix.at(k, 1), matrix.at(k, 1))));
      return;
    }
    for (int c = 0; c < matrix.columns(); c++) {
      BitSet active = new BitSet();
      for (int n = 0; n < steps; n++) {
        active.set(n, matrix.at(n, c) != 0);
      }
      for (int from = active.nextSetBit(0);
          from >= 0;
          from = active.nextSetBit(active.nextClearBit(from))) {
        marks.add(
            new Mark(
                rendition,
                selection.neurons().isEmpty() ? c : selection.neurons().get(c),
                Numbers.tidy(from * dt),
                Numbers.tidy(active.nextClearBit(from) * dt)));
      }
    }
  }
}
