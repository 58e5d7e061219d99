package twostage.internal.panels.score;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Legend;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Curve;
import twostage.internal.study.Once;
import twostage.lab.Session;
import twostage.score.Benchmark;
import twostage.score.Point;
import twostage.score.Score;
import twostage.score.Scoreboard;
import twostage.score.Scoring;

/** The birds' points with their errors, and each candidate's values with theirs. */
public record BenchmarkCurves(Scoring scoring, Benchmark benchmark) implements Content {
  private static final int MOST_IN_A_ROW = 4;

  @Override
  public void plan(Session session) {
    scoring.plan(session);
  }

  @Override
  public boolean isWide() {
    return benchmark.charts().size() > 1;
  }

  @Override
  public double aspect() {
    return isWide() ? 0.06 + 0.3 * rows() : 0.8;
  }

  private int rows() {
    return (benchmark.charts().size() - 1) / MOST_IN_A_ROW + 1;
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Scoreboard board = Once.result(scoring, session);
    List<Score> scores =
        board.scores().stream().filter(score -> score.benchmark().equals(benchmark)).toList();
    Legend legend = new Legend();
    legend.add(
        benchmark.isProvisional() ? "birds ± se (provisional data)" : "birds ± se",
        (canvas, key) -> canvas.dot(key.across(0.7), key.up(0.5), 2, Style.INK));
    for (int k = 0; k < scores.size(); k++) {
      Color colour = colour(look, k, scores.size());
      BasicStroke stroke =
          line(k) == Series.Kind.LINE ? Canvas.solid(Style.LINE) : Canvas.dashed(Style.LINE);
      if (!scores.get(k).predictions().isEmpty()) {
        legend.add(
            scores.get(k).candidate() + (scores.get(k).fitted() ? " (fitted)" : ""),
            (canvas, key) ->
                canvas.stroke(
                    new Line2D.Double(key.x(), key.up(0.5), key.right(), key.up(0.5)),
                    colour,
                    stroke));
      }
    }
    List<Benchmark.Chart> charts = benchmark.charts();
    List<Plot> plots = charts.stream().map(chart -> plot(chart, scores, look)).toList();
    int columns = Math.min(MOST_IN_A_ROW, plots.size());
    Table all = board.predictions();
    return new Drawing(
        (canvas, box) -> {
          Box below = legend.paint(canvas, box, 28);
          for (int k = 0; k < plots.size(); k++) {
            Box own = below.cell(k / columns, rows(), k % columns, columns);
            canvas.text(
                new Text(charts.get(k).title(), Style.TEXT).within(own.width() - 30),
                own.across(0.5) + 10,
                own.y() + 5,
                Canvas.CENTRE);
            plots.get(k).paint(canvas, own.shrink(0, 8, 4, 0));
          }
        },
        all.where(all.stringColumn("benchmark").isEqualTo(benchmark.name())));
  }

  private static double[] row(double x, double value, double se) {
    return new double[] {x, value, value - se, value + se};
  }

  /** Black is the birds', and every second line is dashed, so that no two need colour alone. */
  private static Color colour(Look look, int k, int count) {
    return k < look.colours().size() || count > 8
        ? look.colour(k, count)
        : k < 6 ? Style.series(k, 6) : List.of(Style.GREY, new Color(0x7A4A00)).get(k - 6);
  }

  private static Series.Kind line(int k) {
    return k % 2 == 0 ? Series.Kind.LINE : Series.Kind.DASHED;
  }

  private Plot plot(Benchmark.Chart chart, List<Score> scores, Look look) {
    Plot plot = new Plot(look, chart.isCurve() ? benchmark.xLabel() : "", chart.label()).fromZero();
    if (!chart.isCurve()) {
      plot.named(
          chart.points().stream()
              .map(
                  point ->
                      Double.isNaN(point.position()) && !point.x().isEmpty()
                          ? point.x()
                          : point.condition())
              .toList());
    }
    ToDoubleFunction<Point> place =
        point -> chart.isCurve() ? point.position() : chart.points().indexOf(point);
    long shown = scores.stream().filter(score -> !score.predictions().isEmpty()).count();
    // Single values stand side by side, the birds' first.
    double step = chart.isCurve() ? 0 : 0.7 / (shown + 1);
    int column = 0;
    for (int k = 0; k < scores.size(); k++) {
      List<Score.Prediction> own =
          scores.get(k).predictions().stream()
              .filter(one -> chart.points().contains(one.point()))
              .sorted(Comparator.comparingDouble(one -> place.applyAsDouble(one.point())))
              .toList();
      if (own.isEmpty()) {
        continue;
      }
      double aside = step * (++column - shown / 2.0);
      Color colour = colour(look, k, scores.size());
      new Curve(
              own.stream()
                  .map(one -> row(place.applyAsDouble(one.point()) + aside, one.value(), one.se())))
          .bars(plot, colour)
          .means(
              plot,
              chart.isCurve() ? line(k) : Series.Kind.POINTS,
              "",
              colour,
              chart.isCurve() ? Style.LINE : 3.6);
    }
    new Curve(
            benchmark.observations().stream()
                .filter(one -> chart.points().contains(one.point()))
                .map(
                    one ->
                        row(
                            place.applyAsDouble(one.point()) - step * shown / 2,
                            one.value(),
                            one.se())))
        .points(plot, "", Style.INK);
    // Conditions that are to be compared get one scale.
    List<Point> alike =
        benchmark.questions().stream()
            .filter(question -> question.label().equals(chart.label()))
            .map(Benchmark.Question::point)
            .toList();
    return plot.including(
        DoubleStream.concat(
            benchmark.observations().stream()
                .filter(row -> alike.contains(row.point()))
                .flatMapToDouble(
                    row -> DoubleStream.of(row.value() - row.se(), row.value() + row.se())),
            scores.stream()
                .flatMap(score -> score.predictions().stream())
                .filter(one -> alike.contains(one.point()))
                .mapToDouble(Score.Prediction::value)));
  }
}
