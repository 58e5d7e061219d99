package twostage.internal.panels.sweeps;

import java.util.List;
import twostage.internal.draw.Look;
import twostage.internal.panels.Content;
import twostage.internal.panels.HeatMap;
import twostage.internal.panels.Labels;
import twostage.internal.panels.MeasuredRuns;
import twostage.lab.Session;
import twostage.measures.Measure;
import twostage.results.Result;
import twostage.results.SweepResult;
import twostage.settings.Sweep;

/** A measure over two settings, as colours. */
public record SweepMap(Sweep sweep, Measure measure) implements Content.OfMeasure {
  public SweepMap {
    Labels.requireDimensions("a heatmap", sweep, 2, 2);
  }

  @Override
  public double aspect() {
    return 0.9;
  }

  @Override
  public Drawing draw(Session session, Look look) {
    SweepResult results = MeasuredRuns.results(List.of(measure), session, sweep);
    int columns = sweep.shape().get(1);
    boolean[][] diverged = new boolean[sweep.shape().get(0)][columns];
    double[][] values = new double[diverged.length][columns];
    List<List<Result>> cells = results.cells();
    for (int k = 0; k < cells.size(); k++) {
      diverged[k / columns][k % columns] = cells.get(k).stream().anyMatch(Result::diverged);
      double mean = diverged[k / columns][k % columns] ? Double.NaN : measure.mean(cells.get(k));
      // Only what a run waits for can be "never"; an infinite prediction is just not finite.
      values[k / columns][k % columns] =
          measure.isPredicted() && Double.isInfinite(mean) ? Double.NaN : mean;
    }
    return new Drawing(
        new HeatMap(
            values,
            (row, column) -> diverged[row][column],
            Labels.map(sweep, look),
            look,
            measure.name()),
        MeasuredRuns.table(measure, results));
  }
}
