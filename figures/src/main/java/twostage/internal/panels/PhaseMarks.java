package twostage.internal.panels;

import java.awt.geom.Line2D;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.draw.plot.Plot;
import twostage.settings.Experiment;
import twostage.settings.Phase;

/** Lines between phases, and their names. */
public final class PhaseMarks {
  private record Mark(String name, double first, double end, boolean isFirst) {}

  private PhaseMarks() {}

  /** Marks the phases that all the runs with several have alike. */
  public static Plot.Overlay of(List<Experiment> runs) {
    return of(runs, (e, phase) -> phase.first(), (e, phase) -> phase.end());
  }

  /** Marks the onset of training, which is just before day 0. */
  public static Plot.Overlay onset() {
    return (canvas, area, x, y) -> {
      double at = area.across(x.share(-0.5));
      if (at > area.x() && at < area.right()) {
        canvas.stroke(
            new Line2D.Double(at, area.y(), at, area.bottom()),
            Style.GREY,
            Canvas.dashed(Style.HAIRLINE));
        canvas.text(
            new Text("onset", Style.SMALL), at + 2, area.y() + 4.5, Canvas.LEFT, Style.GREY);
      }
    };
  }

  /** Marks phases on an axis on which they start and end at other places than their renditions. */
  public static Plot.Overlay of(
      List<Experiment> runs,
      ToDoubleBiFunction<Experiment, Phase> start,
      ToDoubleBiFunction<Experiment, Phase> end) {
    List<List<Mark>> all =
        runs.stream()
            .map(
                e ->
                    e.phases().stream()
                        .map(
                            phase ->
                                new Mark(
                                    phase.name(),
                                    start.applyAsDouble(e, phase),
                                    end.applyAsDouble(e, phase),
                                    phase.first() == 0))
                        .toList())
            .filter(marks -> marks.size() > 1)
            .distinct()
            .toList();
    List<Mark> shared =
        all.stream()
            .limit(1)
            .flatMap(List::stream)
            .filter(mark -> all.stream().allMatch(marks -> marks.contains(mark)))
            .toList();
    return (canvas, area, x, y) -> {
      DoubleUnaryOperator across =
          r -> area.across(x.canShow(r) ? Math.max(0, Math.min(1, x.share(r))) : 0);
      for (Mark mark : shared) {
        double left = across.applyAsDouble(mark.first);
        double right = across.applyAsDouble(mark.end);
        if (left > area.x() && left < area.right() && !mark.isFirst) {
          canvas.line(left, area.y(), left, area.bottom(), Style.GREY, Style.HAIRLINE);
        }
        if (right - left > 9) {
          canvas.text(
              new Text(mark.name, Style.SMALL).within(right - left - 2),
              (left + right) / 2,
              area.y() + 4.5,
              Canvas.CENTRE,
              Style.GREY);
        }
      }
    };
  }
}
