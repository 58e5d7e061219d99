package twostage.pitch;

import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import twostage.base.Numbers;
import twostage.internal.files.logs.LogFile;

/** Refuses one syllable of a log if its daily means would not be what they are called. */
final class LogChecks {
  /**
   * A baseline is a stray if it has fewer renditions than this, and under a fifth of a usual day's.
   */
  private static final int FEWEST_IN_BASELINE = 10;

  private static final int LOWEST_HZ = 20;

  /** A day's median says where its pitch is once it has so many renditions. */
  private static final int FEWEST_FOR_MEDIAN = 5;

  private final LogFile log;
  private final Track track;

  /** The rows that have a pitch, by day. */
  private final SortedMap<Integer, int[]> days = new TreeMap<>();

  /** {@code rows} are those of the track's renditions. */
  LogChecks(LogFile log, Track track, int[] rows) {
    this.log = log;
    this.track = track;
    track
        .byDay(
            IntStream.of(rows)
                .mapToDouble(row -> log.pitches[row] > 0 ? row : Double.NaN)
                .toArray())
        .forEach(
            (day, own) -> days.put(day, DoubleStream.of(own).mapToInt(row -> (int) row).toArray()));
  }

  void requireOneKind(Collection<String> accounted) {
    log.table.unused(accounted).forEach(column -> Pooling.require(log, column, days.values()));
  }

  void requireHertz() {
    for (int[] day : days.values()) {
      if (median(day) < LOWEST_HZ) {
        throw log.table.mistake(
            day[0],
            "this day's pitch is %s Hz, which no bird sings; if it is in kHz, call the column pitch_khz"
                .formatted(Numbers.brief(median(day))));
      }
    }
  }

  void requireBaseline() {
    int[] first = days.get(0);
    double usual =
        StatUtils.percentile(
            days.tailMap(1).values().stream().mapToDouble(day -> day.length).toArray(), 50);
    if (first != null && first.length < FEWEST_IN_BASELINE && 5 * first.length < usual) {
      throw log.table.mistake(
          first[0],
          "%s has only %d rendition%s on day 0, and about %.0f on other days, which is too few for the baseline. Choose its days, as in --baseline %d"
              .formatted(
                  track,
                  first.length,
                  first.length == 1 ? "" : "s",
                  usual,
                  days.tailMap(1).firstKey()));
    }
  }

  /** Outliers are told by the day's median, which is right only while they are few. */
  void requireFewOutliers() {
    int[] before = null;
    for (Map.Entry<Integer, int[]> one : days.entrySet()) {
      int[] day = one.getValue();
      boolean enough = day.length >= FEWEST_FOR_MEDIAN;
      double median = median(day);
      long outliers =
          IntStream.of(day).filter(row -> PitchLog.isFar(log.pitches[row], median)).count();
      boolean jumps =
          enough
              && before != null
              && log.times[day[0]] - log.times[before[0]] < 7
              && PitchLog.isFar(median, median(before));
      if (jumps || (outliers > 2 && 5 * outliers > 2L * day.length)) {
        throw log.table.mistake(
            day[0],
            "on day %d, %s, so it is not clear which pitches of %s are the tracker's errors. Correct them, or name a column that tells syllables apart; --keep-outliers counts them all"
                .formatted(
                    one.getKey(),
                    jumps
                        ? "the median is more than 400 cents from that of the day before"
                        : "%d of %d pitches are more than 400 cents from the median"
                            .formatted(outliers, day.length),
                    track));
      }
      before = enough ? day : before;
    }
  }

  /** Outliers that are left out are lost too. */
  void requireLikeLosses(IntPredicate isBaseline) {
    LostPitches.Unfair unfair = LostPitches.in(track, isBaseline).orElse(null);
    if (unfair != null) {
      throw log.table.mistake(
          Objects.requireNonNull(days.get(unfair.day()))[0],
          "%s has lost %s, as missing or as outliers. Pitches are seldom lost at random: noise hides those that it hits, so the rest would show learning where there is none. Measure a part that ends before the noise, or mend the tracker; if the loss has nothing to do with pitch, add --allow-missing, or in a script allowingMissing()"
              .formatted(track, unfair.cause()));
    }
  }

  private double median(int[] rows) {
    return StatUtils.percentile(
        IntStream.of(rows).mapToDouble(row -> log.pitches[row]).toArray(), 50);
  }
}
