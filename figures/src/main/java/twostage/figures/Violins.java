package twostage.figures;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Legend;
import twostage.internal.draw.Look;
import twostage.internal.draw.Painter;
import twostage.internal.draw.Series;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.spikes.SpikeStatistics;
import twostage.spikes.SpikeTrain;
import twostage.spikes.Statistic;

/**
 * The six spike statistics: for a model, a value per rendition with its students pooled; for
 * recordings, a value per train, grouped by age.
 */
record Violins(Map<String, Experiment> models, List<SpikeTrain> recordings) implements Content {
  private static final Recording SPIKES =
      Recording.ERRORS.and(Signal.STUDENT_SPIKES, Selection.all());
  private static final int ADULT_DAYS = 90;
  private static final int OUTLINE_POINTS = 60;

  record Group(String name, boolean recorded, List<SpikeStatistics> samples) {
    Color colour(Look look) {
      return look.colour(recorded ? 1 : 0, 2);
    }
  }

  @Override
  public void plan(Session session) {
    models.values().forEach(e -> session.plan(e, SPIKES));
  }

  @Override
  public double aspect() {
    return 0.52;
  }

  @Override
  public boolean isWide() {
    return true;
  }

  @Override
  public Drawing draw(Session session, Look look) {
    List<Group> groups = new ArrayList<>();
    models.forEach(
        (name, e) -> {
          Result result = session.result(e, SPIKES);
          groups.add(
              new Group(
                  name,
                  false,
                  result.recorded(Signal.STUDENT_SPIKES).keySet().stream()
                      .map(r -> SpikeStatistics.of(SpikeTrain.of(result, r)))
                      .toList()));
        });
    recordings.stream()
        .collect(Collectors.groupingBy(Violins::ageGroup, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (age, trains) ->
                groups.add(
                    new Group(
                        age,
                        true,
                        trains.stream()
                            .map(train -> SpikeStatistics.of(List.of(train)))
                            .toList())));
    List<String> names = groups.stream().map(Group::name).distinct().toList();
    groups.sort(Comparator.comparingInt(group -> names.indexOf(group.name)));

    Table table =
        SpikeStatistics.table(
            "group",
            groups.stream().flatMap(g -> g.samples.stream().map(s -> g.name)).toList(),
            groups.stream().flatMap(g -> g.samples.stream()).toList());
    table.insertColumn(
        1,
        StringColumn.create(
            "source",
            groups.stream()
                .flatMap(g -> g.samples.stream().map(s -> g.recorded ? "recorded" : "model"))));
    return new Drawing(
        painter(
            groups,
            look,
            "model, a value per rendition"
                + (recordings.isEmpty() ? " (no recordings were given)" : ""),
            "recorded, a value per train"),
        table);
  }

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

  /** An age in days is juvenile or adult; any other is a group as it is written. */
  private static String ageGroup(SpikeTrain train) {
    Matcher days =
        Pattern.compile("(?i)P?(\\d+)(?:[.,]\\d+)? *(?:d|dph|days)?").matcher(train.age());
    if (days.matches()) {
      return Double.parseDouble(days.group(1)) < ADULT_DAYS ? "juvenile" : "adult";
    }
    return train.age().isEmpty() ? "age unknown" : train.age().toLowerCase(Locale.ROOT);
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
