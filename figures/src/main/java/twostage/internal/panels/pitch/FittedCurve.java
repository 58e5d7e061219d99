package twostage.internal.panels.pitch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import twostage.fit.CurveFit;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.panels.Content;
import twostage.internal.panels.Curve;
import twostage.internal.study.Once;
import twostage.lab.Session;

/** Measured points, the fitted model's curve with the scatter of its single birds. */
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
  public Optional<Function<Session, String>> remarks() {
    return Optional.of(
        session -> {
          CurveFit.Found found = Once.result(fit, session);
          return "The fit, with 95%% intervals: %s; %s.%s"
              .formatted(
                  StringUtils.join(found.values(), "; "),
                  found.goodness().told("the rms distance"),
                  found.misses() ? " " + CurveFit.Found.MISSES : "");
        });
  }

  @Override
  public Drawing draw(Session session, Look look) {
    CurveFit.Found found = Once.result(fit, session);
    Function<String, double[]> column = name -> found.points().doubleColumn(name).asDoubleArray();
    double[] x = column.apply("x");
    Plot plot = new Plot(look, fit.curve().xLabel(), fit.curve().yLabel());
    Curve.around(x, column.apply("model"), column.apply("model_sd"))
        .line(plot, "fitted model ± sd of its birds", look.colour(0, 1));
    Curve.around(x, column.apply("measured"), column.apply("se"))
        .points(
            plot,
            found.points().doubleColumn("se").countMissing() > 0 ? "measured" : "measured ± se",
            Style.INK);

    return new Drawing(plot, Map.of("", found.points(), "parameters", found.table()));
  }
}
