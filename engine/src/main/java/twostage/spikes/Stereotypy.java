package twostage.spikes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import twostage.results.Result;
import twostage.settings.Keys;

/** How alike the students fire from one rendition to the next. */
public final class Stereotypy {
  private static final double BIN_MS = 20;

  private Stereotypy() {}

  /**
   * The mean correlation between pairs of renditions, of each student's spike counts in 20 ms bins.
   */
  public static double of(Result result, List<Integer> renditions) {
    int bins =
        (int) Math.ceil(result.target().rows() * result.experiment().number(Keys.dt) / BIN_MS);
    Map<String, List<double[]>> counts = new TreeMap<>();
    for (int rendition : renditions) {
      for (SpikeTrain train : SpikeTrain.of(result, rendition)) {
        double[] binned = new double[bins];
        DoubleStream.of(train.times()).forEach(t -> binned[(int) (t / BIN_MS)]++);
        counts.computeIfAbsent(train.name(), name -> new ArrayList<>()).add(binned);
      }
    }
    DoubleStream.Builder correlations = DoubleStream.builder();
    for (List<double[]> trials : counts.values()) {
      for (int a = 0; a < trials.size() && bins > 1; a++) {
        for (int b = 0; b < a; b++) {
          correlations.add(new PearsonsCorrelation().correlation(trials.get(a), trials.get(b)));
        }
      }
    }
    return correlations.build().filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
