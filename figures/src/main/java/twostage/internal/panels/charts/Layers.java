package twostage.internal.panels.charts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.draw.Look;
import twostage.internal.draw.plot.Plot;
import twostage.internal.panels.Content;
import twostage.lab.Session;

/** One plot over another, on the axes of the lower. */
public record Layers(Content below, Content above) implements Content.OnePlot {
  public Layers {
    if (!(below instanceof OnePlot) || !(above instanceof OnePlot)) {
      throw new InputException(
          "only curves, points and histograms can share a panel; put this in a panel of its own");
    }
  }

  private String prefix() {
    return "layer"
        + (2 + below.tables().stream().filter(word -> word.matches("layer\\d+")).count());
  }

  private String word(String own) {
    return prefix() + (own.isEmpty() ? "" : "-" + own);
  }

  @Override
  public void plan(Session session) {
    below.plan(session);
    above.plan(session);
  }

  @Override
  public List<String> tables() {
    return Stream.concat(below.tables().stream(), above.tables().stream().map(this::word)).toList();
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Drawing lower = below.draw(session, look);
    Plot plot = (Plot) lower.painter();
    Drawing upper = above.draw(session, look.after(plot.colours()));
    Map<String, Table> tables = new HashMap<>(lower.tables());
    upper.tables().forEach((own, table) -> tables.put(word(own), table));
    return new Drawing(plot.layer((Plot) upper.painter()), tables);
  }
}
