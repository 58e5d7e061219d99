package twostage.internal.panels.data;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Legend;
import twostage.internal.draw.Look;
import twostage.internal.draw.Painter;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.draw.plot.Series;
import twostage.spikes.SpikeStatistics;
import twostage.spikes.Statistic;

/** Draws the six spike statistics of some groups, a small plot of violins for each. */
final class ViolinPlots {
  private static final int OUTLINE_POINTS = 60;

  record Group(String name, boolean recorded, List<SpikeStatistics> samples) {
    Color colour(Look look) {
      return look.colour(recorded ? 1 : 0, 2);
    }
  }

  private ViolinPlots() {}

  static Painter painter(List<Group> groups, Look look, String modelLabel, String recordedLabel) {
    Legend legend = new Legend();
    for (Group group : groups) {
      legend.add(
          group.recorded ? recordedLabel : modelLabel,
          (canvas, key) ->
              canvas.fill(key.shrink(4.5, 1, 0, 1).shape(), Style.tint(group.colour(look), 0.5)));
    }
    return (canvas, box) -> {
      Box rest = legend.paint(canvas, box, 28);
      Statistic[] all = Statistic.values();
      for (int k = 0; k < all.length; k++) {
        paint(canvas, rest.cell(k / 3, 2, k % 3, 3).shrink(0, 4, 4, 0), all[k], groups, look);
      }
    };
  }

  private static void paint(
      Canvas canvas, Box box, Statistic statistic, List<Group> groups, Look look) {
    List<double[]> values =
        groups.stream()
            .map(
                g ->
                    g.samples.stream()
                        .mapToDouble(s -> s.get(statistic))
                        .filter(Double::isFinite)
                        .toArray())
            .toList();
    Axis y =
        Axis.around(values.stream().flatMapToDouble(DoubleStream::of), false, statistic.label())
            .padded();
    Frame frame =
        new Frame(
            Frame.Side.of("", groups.stream().map(Group::name).toList()),
            Frame.Side.of(y, 21),
            Style.SMALL);
    Box area = frame.area(box.shrink(0, 5, 0, 0));
    for (int k = 0; k < groups.size(); k++) {
      Box slot = area.cell(0, 1, k, groups.size());
      violin(canvas, slot, y, values.get(k), groups.get(k).colour(look));
      int undefined = groups.get(k).samples.size() - values.get(k).length;
      if (undefined > 0) {
        canvas.text(
            new Text(undefined + " undefined", 5.5).within(slot.width()),
            slot.across(0.5),
            slot.y() - 5,
            Canvas.CENTRE,
            Style.GREY);
      }
    }
    frame.paint(canvas, area);
  }

  /**
   * A Gaussian density of Scott's width over the values' range, with their quartiles and median.
   */
  private static void violin(Canvas canvas, Box slot, Axis y, double[] values, Color colour) {
    if (values.length == 0) {
      return;
    }
    double width = Math.sqrt(StatUtils.variance(values)) * StrictMath.pow(values.length, -0.2);
    double low = StatUtils.min(values);
    double[] levels =
        DoubleStream.of(
                Series.ramp(OUTLINE_POINTS + 1, (StatUtils.max(values) - low) / OUTLINE_POINTS))
            .map(v -> v + low)
            .toArray();
    if (width > 0) {
      double[] density =
          DoubleStream.of(levels)
              .map(
                  level ->
                      DoubleStream.of(values)
                          .map(
                              v ->
                                  StrictMath.exp(
                                      -0.5 * (v - level) * (v - level) / (width * width)))
                          .sum())
              .toArray();
      double scale = Math.min(0.4 * slot.width(), 18) / StatUtils.max(density);
      Path2D outline = new Path2D.Double();
      outline.moveTo(slot.across(0.5), slot.up(y.share(low)));
      for (int k = 0; k < 2 * levels.length; k++) {
        int at = Math.min(k, 2 * levels.length - 1 - k);
        outline.lineTo(
            slot.across(0.5) + (k == at ? scale : -scale) * density[at],
            slot.up(y.share(levels[at])));
      }
      canvas.fill(outline, Style.tint(colour, 0.5));
    } else {
      canvas.dot(slot.across(0.5), slot.up(y.share(low)), 4, Style.tint(colour, 0.5));
    }
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    DoubleUnaryOperator height = p -> slot.up(y.share(percentile.evaluate(values, p)));
    canvas.line(
        slot.across(0.5),
        height.applyAsDouble(25),
        slot.across(0.5),
        height.applyAsDouble(75),
        Style.INK,
        2);
    canvas.dot(slot.across(0.5), height.applyAsDouble(50), 1.7, Style.INK);
    canvas.dot(slot.across(0.5), height.applyAsDouble(50), 1.2, Color.WHITE);
  }
}
