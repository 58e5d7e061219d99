package twostage.internal.panels.circuit;

import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.analysis.PlasticityCurve;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.provenance.Unsimulated;
import twostage.lab.Session;
import twostage.settings.Experiment;
import twostage.settings.Sweep;

/** The weight change against the lag between conductor and tutor, scaled to its largest size. */
public record PairingCurves(Map<String, Experiment> rules, PlasticityCurve protocol)
    implements Content.OnePlot {
  @Override
  public Drawing draw(Session session, Look look) {
    Axis x = look.x().axis(new Axis(-200, 400, false, ""));
    double[] lags =
        IntStream.rangeClosed(0, 300)
            .mapToDouble(k -> Math.rint(1e6 * x.value(k / 300.0)) / 1e6)
            .toArray();
    Table table = Table.create("pairing", DoubleColumn.create("lag_ms", lags));
    Plot plot = new Plot(look, "Conductor’s lead over tutor (ms)", "ΔW (share of largest)");
    plot.add(
        new Series(
            Series.Kind.LINE,
            "",
            Style.GREY,
            Style.HAIRLINE,
            new double[] {x.min(), x.max()},
            new double[2]));
    rules.forEach(
        (name, e) -> {
          Experiment rule = Unsimulated.adjusted(session, Sweep.of(e)).base();
          double[] change = DoubleStream.of(lags).map(protocol.of(rule)).toArray();
          double largest = DoubleStream.of(change).map(Math::abs).max().orElseThrow();
          plot.add(
              Series.line(
                  name,
                  look.colour(table.columnCount() - 1, rules.size()),
                  lags,
                  DoubleStream.of(change).map(c -> largest == 0 ? 0 : c / largest).toArray()));
          table.addColumns(DoubleColumn.create(("change " + name).strip(), change));
        });
    return new Drawing(plot, table);
  }
}
