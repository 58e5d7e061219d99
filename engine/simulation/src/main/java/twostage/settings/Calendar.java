package twostage.settings;

import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A bird's days. A place in its life is a count of renditions, or a time in days; both start at 0.
 */
public final class Calendar {
  private final int usual;

  /**
   * The renditions before each of the days of {@code calendar.counts}, and before the first usual
   * day.
   */
  private final long[] starts;

  Calendar(int usual, String counts) {
    this.usual = usual;
    starts =
        LongStream.concat(
                LongStream.of(0), Stream.of(StringUtils.split(counts)).mapToLong(Long::parseLong))
            .toArray();
    Arrays.parallelPrefix(starts, Long::sum);
  }

  /** That of an experiment. */
  public static Calendar of(Experiment e) {
    return new Calendar(e.get(Keys.calendar.day), e.find(Keys.calendar.counts).orElse(""));
  }

  /** The day on which a rendition is sung. */
  public long day(long rendition) {
    int listed = starts.length - 1;
    if (rendition >= starts[listed]) {
      return listed + (rendition - starts[listed]) / usual;
    }
    int day = Arrays.binarySearch(starts, rendition);
    day = day < 0 ? -day - 2 : day;
    while (starts[day + 1] <= rendition) {
      day++;
    }
    return day;
  }

  /** The renditions before a day. */
  public long start(long day) {
    int listed = starts.length - 1;
    return day <= listed ? starts[(int) day] : starts[listed] + (day - listed) * usual;
  }

  /** The days from one rendition to another. */
  public double between(long from, long to) {
    return starts.length == 1 ? (double) (to - from) / usual : time(to) - time(from);
  }

  private double time(long rendition) {
    long day = day(rendition);
    return day + (double) (rendition - start(day)) / (start(day + 1) - start(day));
  }

  /** The renditions of some days from a time on. */
  double renditions(double from, double days) {
    return starts.length == 1 ? Math.rint(days * usual) : before(from + days) - before(from);
  }

  private double before(double time) {
    long day = (long) time;
    return start(day) + Math.rint((time - day) * (start(day + 1) - start(day)));
  }

  /**
   * The first rendition of the last day before an end; for usual days, that day may begin at any
   * time.
   */
  public long dayBefore(long end) {
    return starts.length == 1 ? end - usual : start(day(end - 1));
  }
}
