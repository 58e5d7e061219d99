package twostage.infer;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.base.Numbers;

/** The tutor's rate and its fit against the time in a trial. */
final class TimeCourse {
  private static final int BINS = 40;

  private final double duration;

  /**
   * For each trial and stretch of time: the number of samples, and the sums of the rate and its
   * fit.
   */
  private final double[][][] binned;

  TimeCourse(TutorFit fit) {
    int longest = fit.data.longest();
    duration = fit.data.duration();
    binned = new double[fit.data.pairs().size()][BINS][3];
    TutorModel.visit(
        fit.data,
        fit.point,
        (trial, n, rate, predicted, slopes) -> {
          double[] bin = binned[trial][(int) ((long) n * BINS / longest)];
          bin[0]++;
          bin[1] += rate;
          bin[2] += predicted;
        });
  }

  /**
   * What the fit misses alike in all trials, over what it explains; noise cancels between trials.
   */
  double missed() {
    DoubleStream.Builder predictions = DoubleStream.builder();
    DoubleStream.Builder shared = DoubleStream.builder();
    for (int b = 0; b < BINS; b++) {
      int bin = b;
      List<double[]> cells =
          Stream.of(binned).map(trial -> trial[bin]).filter(cell -> cell[0] > 0).toList();
      cells.forEach(cell -> predictions.add(cell[2] / cell[0]));
      double[] left = cells.stream().mapToDouble(cell -> (cell[1] - cell[2]) / cell[0]).toArray();
      double sum = StatUtils.sum(left);
      if (left.length > 0) {
        shared.add(
            left.length == 1
                ? sum * sum
                : (sum * sum - StatUtils.sumSq(left)) / (left.length * (left.length - 1.0)));
      }
    }
    return shared.build().average().orElse(0)
        / StatUtils.populationVariance(predictions.build().toArray());
  }

  /** Averaged over trials. */
  Table table() {
    DoubleColumn time = DoubleColumn.create("time_ms");
    DoubleColumn observed = DoubleColumn.create("observed");
    DoubleColumn fitted = DoubleColumn.create("fitted");
    for (int b = 0; b < BINS; b++) {
      int bin = b;
      double[] sums =
          Stream.of(binned).map(trial -> trial[bin]).reduce(MathArrays::ebeAdd).orElseThrow();
      if (sums[0] > 0) {
        time.append(Numbers.tidy((b + 0.5) / BINS * duration));
        observed.append(sums[1] / sums[0]);
        fitted.append(sums[2] / sums[0]);
      }
    }
    return Table.create("time course", time, observed, fitted);
  }
}
