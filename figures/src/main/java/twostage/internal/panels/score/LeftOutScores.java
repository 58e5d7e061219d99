package twostage.internal.panels.score;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import twostage.fit.Compared;
import twostage.fit.Comparison;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Legend;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.panels.Content;
import twostage.internal.study.Once;
import twostage.lab.Session;

/**
 * Each model's score on each part that was left out, beside its fitted one, and the models'
 * differences.
 */
public record LeftOutScores(Comparison comparison) implements Content {
  @Override
  public void plan(Session session) {
    comparison.plan(session);
  }

  @Override
  public List<String> tables() {
    return List.of("", "differences");
  }

  @Override
  public Optional<Function<Session, String>> remarks() {
    return Optional.of(session -> Once.result(comparison, session).toString());
  }

  @Override
  public boolean isWide() {
    return true;
  }

  @Override
  public double aspect() {
    return 0.2 + 0.024 * comparison.parts();
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Compared result = Once.result(comparison, session);
    List<String> models = result.models();
    Legend legend = new Legend();
    for (int k = 0; k < models.size(); k++) {
      Color colour = look.colour(k, models.size());
      legend.add(
          models.get(k), (canvas, key) -> canvas.dot(key.across(0.7), key.up(0.5), 2.2, colour));
    }
    legend.add(
        "when fitted to it",
        (canvas, key) -> canvas.dot(key.across(0.7), key.up(0.5), 1.1, Style.GREY));
    if (result.rows().stream().anyMatch(row -> Double.isNaN(row.leftOut()))) {
      legend.addCross("no score");
    }
    return new Drawing(
        (canvas, box) -> {
          Box below = legend.paint(canvas, box, 28);
          scores(canvas, below.shrink(0, 0, 0.42 * box.width(), 0), result, look);
          differences(canvas, below.shrink(0.62 * box.width(), 0, 0, 0), result);
        },
        Map.of("", result.table(), "differences", result.differenceTable()));
  }

  /** Draws a frame with a named row for each of some texts, the first at the top. */
  private static Box rows(Canvas canvas, Box box, List<String> names, Axis x) {
    List<Text> texts =
        names.stream().map(name -> new Text(name, Style.SMALL).within(0.4 * box.width())).toList();
    double width = texts.stream().mapToDouble(Text::width).max().orElse(0);
    Frame frame =
        new Frame(
            Frame.Side.of(x, 5.6 * Style.SMALL),
            new Frame.Side("", length -> List.of()),
            Style.SMALL);
    Box area = frame.area(box.shrink(width, 0, 0, 0));
    frame.paint(canvas, area);
    IntStream.range(0, texts.size())
        .forEach(
            k ->
                canvas.text(
                    texts.get(k), area.x() - 4, height(area, k, texts.size()), Canvas.RIGHT));
    return area;
  }

  private static double height(Box area, double row, int rows) {
    return area.up(1 - (row + 0.5) / rows);
  }

  private static void scores(Canvas canvas, Box box, Compared result, Look look) {
    List<String> parts = result.rows().stream().map(Compared.Row::benchmark).distinct().toList();
    List<String> models = result.models();
    double[] all =
        result.rows().stream()
            .flatMapToDouble(row -> DoubleStream.of(row.fitted(), row.leftOut()))
            .filter(Double::isFinite)
            .toArray();
    // One score of 100 would leave no room for the others.
    boolean log = StatUtils.max(all) > 20 && StatUtils.min(all) > 0;
    Axis x =
        Axis.around(
                DoubleStream.concat(DoubleStream.of(all), DoubleStream.of(log ? 1 : 0)),
                log,
                "Score when left out (lower is better)")
            .padded();
    Box area = rows(canvas, box, parts, x);
    for (Compared.Row row : result.rows()) {
      int model = models.indexOf(row.model());
      Color colour = look.colour(model, models.size());
      double y =
          height(
              area,
              parts.indexOf(row.benchmark()) + 0.7 * ((model + 0.5) / models.size() - 0.5),
              parts.size());
      if (Double.isNaN(row.leftOut())) {
        canvas.cross(area.right(), y, 2, colour);
        continue;
      }
      double end = area.across(x.share(row.leftOut()));
      double start = area.across(x.share(row.fitted()));
      canvas.stroke(new Line2D.Double(start, y, end, y), colour, Canvas.solid(0.5));
      canvas.dot(start, y, 1.1, colour);
      canvas.dot(end, y, 2.2, colour);
    }
  }

  private static void differences(Canvas canvas, Box box, Compared result) {
    List<Compared.Difference> pairs = result.differences();
    Axis x =
        Axis.around(
                DoubleStream.concat(
                    DoubleStream.of(0),
                    pairs.stream().flatMapToDouble(one -> DoubleStream.of(one.low(), one.high()))),
                false,
                "Difference in ln(1 + score), with 95% interval")
            .padded();
    Box area = rows(canvas, box, Collections.nCopies(pairs.size(), ""), x);
    canvas.stroke(
        new Line2D.Double(
            area.across(x.share(0)), area.y(), area.across(x.share(0)), area.bottom()),
        Style.GREY,
        Canvas.dashed(0.5));
    for (int k = 0; k < pairs.size(); k++) {
      Compared.Difference pair = pairs.get(k);
      double y = height(area, k, pairs.size()) + 4;
      canvas.stroke(
          new Line2D.Double(
              area.across(x.share(pair.low())), y, area.across(x.share(pair.high())), y),
          Style.INK,
          Canvas.solid(Style.LINE));
      canvas.dot(area.across(x.share(pair.difference())), y, 2.2, Style.INK);
      String verdict =
          pair.verdict().equals(Compared.CANNOT_TELL)
              ? pair.verdict()
              : pair.verdict() + " is better";
      canvas.text(
          new Text("%s less %s: %s".formatted(pair.a(), pair.b(), verdict), Style.SMALL)
              .within(area.width() - 4),
          area.across(0.5),
          y - 8,
          Canvas.CENTRE);
    }
  }
}
