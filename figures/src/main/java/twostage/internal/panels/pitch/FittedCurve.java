package twostage.internal.panels.pitch;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.fit.CurveFit;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.draw.plot.Plot;
import twostage.internal.panels.Content;
import twostage.internal.panels.Curve;
import twostage.internal.study.Once;
import twostage.lab.Session;

/**
 * Measured points, the fitted model's curve with the scatter of its single birds, and what the fit
 * found.
 */
public record FittedCurve(CurveFit fit) implements Content {

  @Override
  public void plan(Session session) {
    fit.plan(session);
  }

  @Override
  public List<String> tables() {
    return List.of("", "parameters");
  }

  @Override
  public double aspect() {
    return 0.74 + 0.04 * fit.parameters().size();
  }

  @Override
  public Drawing draw(Session session, Look look) {
    CurveFit.Found found = Once.fitted(fit, session);
    Function<String, double[]> column = name -> found.points().doubleColumn(name).asDoubleArray();
    double[] x = column.apply("x");
    Plot plot = new Plot(look, fit.curve().xLabel(), fit.curve().yLabel());
    Curve.around(x, column.apply("model"), column.apply("model_sd"))
        .line(plot, "fitted model ± sd of its birds", look.colour(0, 1));
    Curve.around(x, column.apply("measured"), column.apply("se"))
        .points(plot, "measured", Style.INK);
    List<String> lines =
        Stream.concat(
                found.values().stream().map(Object::toString),
                Stream.of(
                    "In brackets: 95% intervals."
                        + (found.misses()
                            ? " The points stray more than the model’s birds do."
                            : "")))
            .toList();
    return new Drawing(
        (canvas, box) -> {
          plot.paint(canvas, box.shrink(0, 0, 0, 9.0 * lines.size()));
          IntStream.range(0, lines.size())
              .forEach(
                  k ->
                      canvas.text(
                          new Text(lines.get(k), Style.SMALL).within(box.width() - 8),
                          box.x() + 4,
                          box.bottom() - 9.0 * (lines.size() - k) + 5,
                          Canvas.LEFT));
        },
        Map.of("", found.points(), "parameters", found.table()));
  }
}
