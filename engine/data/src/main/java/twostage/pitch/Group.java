package twostage.pitch;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.TextFile;
import twostage.settings.PitchUnit;

/**
 * The daily means of birds whose days count from their onsets of training, in cents in the trained
 * direction.
 */
public final class Group {
  private final SortedMap<Integer, double[]> days = new TreeMap<>();

  private Group(List<Track> birds) {
    birds.forEach(
        bird ->
            bird.dailyMeans(PitchUnit.CENTS)
                .forEach(
                    (day, cents) ->
                        days.merge(day, new double[] {cents}, MathArrays::concatenate)));
  }

  /** That of a log with a table of training. */
  public static Group of(PitchLog log) {
    if (!log.isGroup()) {
      throw new InputException(
          TextFile.name(log.file())
              + " is no group yet; give each bird's onset and direction with withTraining(…)");
    }
    return new Group(log.tracks());
  }

  /** The days on which any bird sang. */
  public int[] days() {
    return days.keySet().stream().mapToInt(day -> day).toArray();
  }

  private double[] on(int day) {
    return Objects.requireNonNull(days.get(day));
  }

  /** How many did on a day. */
  public int birds(int day) {
    return on(day).length;
  }

  /** Their mean. */
  public double mean(int day) {
    return StatUtils.mean(on(day));
  }

  /**
   * How far single birds differ on a day. A few may agree by chance, so it is at least that of all
   * days on that side of the onset.
   */
  public double sd(int day) {
    List<double[]> alike =
        days.entrySet().stream()
            .filter(one -> (one.getKey() < 0) == (day < 0))
            .map(Map.Entry::getValue)
            .toList();
    double pooled =
        alike.stream().mapToDouble(one -> (one.length - 1) * StatUtils.variance(one)).sum()
            / alike.stream().mapToInt(one -> one.length - 1).sum();
    if (!(pooled > 0)) {
      throw new InputException(
          "a group needs two birds or more on some day, since its errors come from how they differ; fit one bird with fitCurve");
    }
    return Math.sqrt(Math.max(pooled, StatUtils.variance(on(day))));
  }

  Table table() {
    return Table.create(
        "group",
        IntColumn.create("day", days()),
        IntColumn.create("birds", IntStream.of(days()).map(this::birds)),
        DoubleColumn.create("cents", IntStream.of(days()).mapToDouble(this::mean)),
        DoubleColumn.create(
            "se",
            IntStream.of(days())
                .mapToDouble(
                    day ->
                        birds(day) < 2
                            ? Double.NaN
                            : Math.sqrt(StatUtils.variance(on(day)) / birds(day)))));
  }
}
