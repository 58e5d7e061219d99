package twostage.internal.files.logs;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import twostage.InputException;
import twostage.internal.files.DataTable;

/** A day must start in the bird's night, or each day's song would be split between two. */
record Midnight(DataTable table, List<String> birds, LogOptions options) {
  private static final int HOUR = 3600;

  /** A silence this long could be the bird's night. */
  private static final int NIGHT = 6 * HOUR;

  private static final String ADD_ZONE = "add --time-zone, as in --time-zone America/Los_Angeles";

  /** Puts the times on the bird's own clock, or refuses them if that is not known. */
  void settle(Moment[] moments) {
    if (options.timeZone != null) {
      ZoneId zone = zone();
      Arrays.setAll(moments, row -> moved(row, moments[row], zone));
    }
    if (options.dayStarts != null) {
      double start = start(options.dayStarts);
      Arrays.setAll(
          moments,
          row -> {
            Moment own = moments[row];
            boolean early = own.second() < start;
            return new Moment(
                own.day() - (early ? 1 : 0),
                own.second() - start + (early ? Moment.SECONDS_A_DAY : 0),
                own.zone());
          });
    } else if (options.timeZone == null) {
      IntStream.range(0, moments.length)
          .boxed()
          .collect(Collectors.groupingBy(birds::get, TreeMap::new, Collectors.toList()))
          .values()
          .forEach(rows -> require(moments, rows));
    }
  }

  private ZoneId zone() {
    try {
      return ZoneId.of(options.timeZone);
    } catch (DateTimeException e) {
      throw new InputException(
          "--time-zone is '%s'; give one as in Europe/Zurich or +01:00".formatted(options.timeZone),
          e);
    }
  }

  private static double start(String text) {
    try {
      return DateFormat.clock(text).second();
    } catch (DateTimeException e) {
      throw new InputException("--day-starts: " + e.getMessage(), e);
    }
  }

  private Moment moved(int row, Moment moment, ZoneId zone) {
    if (moment.zone() == null) {
      throw table.mistake(
          row,
          "this time does not say its zone, as Z or +01:00 would; if the times are the bird's own, leave out --time-zone");
    }
    return moment.in(zone);
  }

  /** Checks the rows of one bird. */
  private void require(Moment[] moments, List<Integer> rows) {
    List<Integer> zoned = rows.stream().filter(row -> moments[row].zone() != null).toList();
    IntUnaryOperator offset = row -> Objects.requireNonNull(moments[row].zone()).getTotalSeconds();
    for (int row : zoned) {
      // Summer time moves a clock by an hour.
      if (Math.abs(offset.applyAsInt(row) - offset.applyAsInt(zoned.get(0))) > HOUR) {
        throw table.mistake(
            row,
            "this time is in another zone than that of line %d; %s"
                .formatted(table.line(zoned.get(0)), ADD_ZONE));
      }
    }
    double[] clock =
        rows.stream()
            .mapToDouble(row -> moments[row].second())
            .filter(second -> second > 0)
            .sorted()
            .toArray();
    if (clock.length == 0) {
      return;
    }
    double aroundMidnight = clock[0] + Moment.SECONDS_A_DAY - clock[clock.length - 1];
    int night =
        IntStream.range(1, clock.length)
            .boxed()
            .max(Comparator.comparingDouble(k -> clock[k] - clock[k - 1]))
            .orElse(0);
    double silence = night == 0 ? 0 : clock[night] - clock[night - 1];
    if (!zoned.isEmpty() && zoned.stream().allMatch(row -> offset.applyAsInt(row) == 0)) {
      // Of two silences that could each be the night, the log starts after the true one.
      Moment first =
          rows.stream()
              .map(row -> moments[row])
              .min(Comparator.comparingDouble(Moment::days))
              .orElseThrow();
      if (aroundMidnight < NIGHT
          ? silence > aroundMidnight
          : silence >= NIGHT && first.second() >= clock[night]) {
        throw table.mistake(
            zoned.get(0),
            "the times are in UTC, whose midnight may cut each day of song in two; " + ADD_ZONE);
      }
    } else if (silence >= NIGHT && aroundMidnight < HOUR && singsThroughMidnights(moments, rows)) {
      throw table.mistake(
          rows.get(0),
          "the bird sings through midnight, which would cut each day of song in two; add --day-starts %s, which is in its longest silence"
              .formatted(
                  LocalTime.ofSecondOfDay((long) (clock[night] - silence / 2) / HOUR * HOUR)));
    }
  }

  private static boolean singsThroughMidnights(Moment[] moments, List<Integer> rows) {
    double[] days =
        rows.stream()
            .filter(row -> moments[row].second() > 0)
            .mapToDouble(row -> moments[row].days())
            .sorted()
            .toArray();
    return IntStream.range(1, days.length)
            .filter(k -> Math.floor(days[k]) > days[k - 1] && days[k] - days[k - 1] < 1 / 24.0)
            .count()
        > 1;
  }
}
