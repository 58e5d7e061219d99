package twostage.spikes;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The six {@link Statistic}s of some trains. One that there are too few spikes for is NaN. */
public record SpikeStatistics(
    double rate, double cv, double skew, double burstRate, double burstLength, double burstFiring) {
  private static final double LONGEST_INTERVAL = 1000;
  private static final double STARTS_BURST = 12.5;
  private static final double ENDS_BURST = 25;

  /**
   * The statistics of the trains' intervals up to 1 s, pooled. No interval or burst spans two
   * trains, or a time in which a train was not observed.
   */
  public static SpikeStatistics of(List<SpikeTrain> trains) {
    DoubleStream.Builder pooled = DoubleStream.builder();
    int bursts = 0;
    double burstSpikes = 0;
    double burstTime = 0;
    for (double[] stretch : trains.stream().flatMap(train -> train.stretches.stream()).toList()) {
      double[] gaps = intervals(stretch);
      DoubleStream.of(gaps).filter(gap -> gap <= LONGEST_INTERVAL).forEach(pooled);
      for (int first = 0, end; first < gaps.length; first = end + 1) {
        end = first;
        while (gaps[first] < STARTS_BURST && end < gaps.length && gaps[end] < ENDS_BURST) {
          end++;
        }
        // Two intervals are three spikes.
        if (end - first >= 2) {
          bursts++;
          burstSpikes += end - first + 1;
          burstTime += StatUtils.sum(gaps, first, end - first);
        }
      }
    }
    double[] gaps = pooled.build().toArray();
    double total = StatUtils.sum(gaps);
    double sd = gaps.length < 2 ? Double.NaN : Math.sqrt(StatUtils.populationVariance(gaps));
    return new SpikeStatistics(
        ratio(1000.0 * gaps.length, total),
        ratio(sd * gaps.length, total),
        sd > 1e-9 ? new Skewness().evaluate(gaps) : Double.NaN,
        gaps.length < 2 ? Double.NaN : ratio(1000.0 * bursts, total),
        ratio(burstTime, bursts),
        ratio(1000 * burstSpikes, burstTime));
  }

  /** To the nanosecond, so that an interval of just 25 ms falls on one side in every unit. */
  private static double[] intervals(double[] times) {
    return IntStream.range(1, times.length)
        .mapToDouble(k -> Math.rint((times[k] - times[k - 1]) * 1e6) / 1e6)
        .toArray();
  }

  private static double ratio(double a, double b) {
    return b > 0 ? a / b : Double.NaN;
  }

  /** A row for each train, and a last row {@code all} for them pooled. */
  public static Table table(List<SpikeTrain> trains) {
    List<SpikeStatistics> rows =
        Stream.concat(trains.stream().map(List::of), Stream.of(trains))
            .map(SpikeStatistics::of)
            .toList();
    return table(
        "train",
        Stream.concat(trains.stream().map(SpikeTrain::name), Stream.of("all")).toList(),
        rows);
  }

  /** A row for each of some statistics, after a column of their names. */
  public static Table table(String heading, List<String> names, List<SpikeStatistics> rows) {
    Table table = Table.create("spike statistics", StringColumn.create(heading, names));
    for (Statistic statistic : Statistic.values()) {
      table.addColumns(
          DoubleColumn.create(
              statistic.column(), rows.stream().mapToDouble(row -> row.get(statistic))));
    }
    return table;
  }

  /** All six, in the order of {@link Statistic}. */
  public double[] values() {
    return Stream.of(Statistic.values()).mapToDouble(this::get).toArray();
  }

  /** One of the six. */
  public double get(Statistic statistic) {
    return switch (statistic) {
      case RATE -> rate;
      case CV -> cv;
      case SKEW -> skew;
      case BURST_RATE -> burstRate;
      case BURST_LENGTH -> burstLength;
      case BURST_FIRING -> burstFiring;
    };
  }
}
