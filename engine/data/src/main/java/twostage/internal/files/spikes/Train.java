package twostage.internal.files.spikes;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * One train as it was found.
 *
 * @param labels its value in each column that names trains, by that column's plain name
 * @param stretches its times in ms, apart for each stretch in which it was observed
 */
public record Train(String name, Map<String, String> labels, List<double[]> stretches) {
  /** All its times. */
  public double[] times() {
    return stretches.size() == 1
        ? stretches.get(0)
        : stretches.stream().flatMapToDouble(DoubleStream::of).toArray();
  }

  /** The age of the bird, or "". */
  public String age() {
    return labels.getOrDefault("age", "");
  }
}
