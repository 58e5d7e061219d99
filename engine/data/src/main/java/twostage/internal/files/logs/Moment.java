package twostage.internal.files.logs;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one cell says of when a rendition was sung.
 *
 * @param day days since 1970, or the lab's own count
 * @param second of that day
 * @param zone that of its clock, if it says so
 */
record Moment(long day, double second, @Nullable ZoneOffset zone) {
  static final double SECONDS_A_DAY = 86_400;

  /** Rounding keeps midnight from falling into the day before. */
  static Moment ofDays(double days, @Nullable ZoneOffset zone) {
    long millis = Math.round(days * SECONDS_A_DAY * 1000);
    double second = Math.floorMod(millis, 86_400_000) / 1000.0;
    return new Moment(Math.floorDiv(millis, 86_400_000), second, zone);
  }

  /** The time of day of a parsed text, on day 0. */
  static Moment ofClock(TemporalAccessor parsed) {
    LocalTime time = parsed.query(TemporalQueries.localTime());
    double second = time == null ? 0 : time.toNanoOfDay() / 1e9;
    return new Moment(0, second, parsed.query(TemporalQueries.offset()));
  }

  Moment on(long otherDay) {
    return new Moment(otherDay, second, zone);
  }

  double days() {
    return day + second / SECONDS_A_DAY;
  }

  /** The same instant on another clock. */
  Moment in(ZoneId other) {
    ZonedDateTime there =
        LocalDate.ofEpochDay(day)
            .atStartOfDay()
            .plusNanos(Math.round(second * 1e9))
            .atOffset(Objects.requireNonNull(zone))
            .atZoneSameInstant(other);
    return new Moment(
        there.toLocalDate().toEpochDay(),
        there.toLocalTime().toNanoOfDay() / 1e9,
        there.getOffset());
  }
}
