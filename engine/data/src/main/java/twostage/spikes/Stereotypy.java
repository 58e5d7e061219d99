package twostage.spikes;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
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
    return ofStudents(result, byStudent(result, renditions));
  }

  /** Each student's trains in some renditions; one in which it was silent has none. */
  public static List<List<SpikeTrain>> byStudent(Result result, List<Integer> renditions) {
    return List.copyOf(
        renditions.stream()
            .flatMap(rendition -> SpikeTrain.of(result, rendition).stream())
            .collect(Collectors.groupingBy(SpikeTrain::name, TreeMap::new, Collectors.toList()))
            .values());
  }

  /** The same mean for the trains of some of a run's students. */
  public static double ofStudents(Result result, List<List<SpikeTrain>> students) {
    int bins =
        (int) Math.ceil(result.target().rows() * result.experiment().number(Keys.dt) / BIN_MS);
    DoubleStream.Builder correlations = DoubleStream.builder();
    for (List<SpikeTrain> trains : students) {
      double[][] counts = new double[trains.size()][bins];
      for (int a = 0; a < counts.length && bins > 1; a++) {
        for (double time : trains.get(a).times()) {
          counts[a][(int) (time / BIN_MS)]++;
        }
        for (int b = 0; b < a; b++) {
          correlations.add(new PearsonsCorrelation().correlation(counts[a], counts[b]));
        }
      }
    }
    return correlations.build().filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
