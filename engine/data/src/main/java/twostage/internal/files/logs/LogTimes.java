package twostage.internal.files.logs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.internal.files.DataTable;
import twostage.internal.files.DecimalMarks;

/** Puts each row's time together from the columns that a log has. */
final class LogTimes {
  /** Rows that are only out of order fall back by fewer days than a new month does. */
  private static final int WEEK = 7;

  /** From so many rows on, it is no chance that each has a day of its own. */
  private static final int FEWEST_TO_TELL = 8;

  final Moment[] moments;

  /** What orders the rows of a day, where the time of day is a number in an unknown unit. */
  final double[] order;

  /** See {@link Dates#doubt}. */
  @Nullable InputException doubt;

  private final LogColumns columns;
  private final DataTable table;
  private final LogOptions options;
  private final List<String> birds;
  private final List<String> syllables;

  LogTimes(LogColumns columns, List<String> birds, List<String> syllables) {
    this.columns = columns;
    this.birds = birds;
    this.syllables = syllables;
    table = columns.table;
    options = columns.options;
    order = new double[table.rows()];
    List<String> time = columns.cells("time").orElse(null);
    List<String> clocks = time == null ? null : clocks(time);
    if (time != null && (clocks == null || !hasDays())) {
      moments = dates(time, columns.find("time").orElseThrow());
    } else {
      moments = days();
      if (clocks != null) {
        addClocks(clocks);
      }
    }
    new Midnight(table, birds, options).settle(moments);
  }

  private boolean hasDays() {
    return columns.has("date") || columns.has("day");
  }

  /** The times of day in a column of times; null if it is to give the dates too. */
  private @Nullable List<String> clocks(List<String> time) {
    String first = time.get(0);
    if (DateFormat.isClock(first)) {
      return time;
    }
    if (DecimalMarks.isNumber(first)) {
      // Unix times in a zone, and serial dates with a time, need no other column.
      double number = DecimalMarks.glance(first);
      return (number > 5e8 && options.timeZone != null)
              || (number > 700_000 && !columns.has("date"))
          ? null
          : time;
    }
    // Spreadsheets and MATLAB give a mere time of day some date, which is the same in all rows.
    String[] parts = first.split("[T ](?=\\d{1,2}:)", 2);
    String date = parts[0];
    return parts.length == 2
            && time.stream()
                .allMatch(cell -> cell.length() > date.length() && cell.startsWith(date))
            && severalDays()
        ? time.stream().map(cell -> cell.substring(date.length() + 1)).toList()
        : null;
  }

  private boolean severalDays() {
    return Stream.of("date", "day")
        .filter(columns::has)
        .findFirst()
        .flatMap(columns::cells)
        .filter(cells -> Set.copyOf(cells).size() > Set.copyOf(birds).size())
        .isPresent();
  }

  private Moment[] days() {
    Optional<String> date = columns.find("date");
    if (date.isPresent()) {
      return dates(table.text(date.get()), date.get());
    }
    String day =
        columns
            .find("day")
            .orElseThrow(
                () ->
                    table.mistake(
                        table.rows(),
                        "no column is called time, date or day; add --time-column NAME"));
    List<String> cells = table.text(day);
    List<String> years = columns.cells("year").orElse(null);
    // A row without its year, such as a total, is refused below, and must not turn the others into
    // a count.
    if (options.dateFormat == null
        && day.equals("day")
        && IntStream.range(0, cells.size())
            .filter(row -> years == null || DecimalMarks.isNumber(years.get(row)))
            .mapToDouble(row -> DecimalMarks.glance(cells.get(row)))
            .noneMatch(number -> number < 1 || number > 31 || number % 1 > 0)
        && (cells.get(0).isEmpty() || DecimalMarks.isNumber(cells.get(0)))) {
      List<String> months = columns.cells("month").orElse(null);
      if (months != null && years != null) {
        table.requireFilled(String::isEmpty, "year", "month", "day");
        return dates(
            IntStream.range(0, cells.size())
                .mapToObj(
                    row ->
                        Stream.of(years, months, cells)
                            .map(column -> column.get(row))
                            .map(
                                cell ->
                                    DecimalMarks.isNumber(cell)
                                        ? Numbers.exact(DecimalMarks.glance(cell))
                                        : cell)
                            .collect(Collectors.joining("-"))
                            .replaceFirst("^\\d\\d-", "20$0"))
                .toList(),
            "date");
      }
      requireCount(cells, months);
    }
    return dates(cells, day);
  }

  /** Days from 1 to 31 may be the lab's own count, or days of a month. */
  private void requireCount(List<String> cells, @Nullable List<String> months) {
    Map<List<String>, Integer> latest = new HashMap<>();
    int newMonth = -1;
    boolean unordered = false;
    for (int row = 0; row < cells.size(); row++) {
      Integer before = latest.put(List.of(birds.get(row), syllables.get(row)), row);
      double fall =
          before == null
              ? 0
              : DecimalMarks.glance(cells.get(before)) - DecimalMarks.glance(cells.get(row));
      unordered |= months == null && fall > 0 && fall <= WEEK;
      boolean turns =
          months == null
              ? fall > WEEK
              : before != null && !months.get(before).equals(months.get(row));
      newMonth = newMonth < 0 && turns ? row : newMonth;
    }
    if (newMonth >= 0 && !unordered) {
      throw table.mistake(
          newMonth,
          "a new month may start here, so the column 'day' may hold days of the month. Give the columns year and month beside it; if it counts the experiment's days, add --date-format days");
    }
  }

  private Moment[] dates(List<String> cells, String column) {
    List<DateFormat> formats =
        new ArrayList<>(
            options.dateFormat == null
                ? DateFormat.usual(options.order)
                : List.of(DateFormat.of(options.dateFormat)));
    if (options.dateFormat == null && column.matches("days?|dph|age")) {
      formats.add(DateFormat.DAYS);
    }
    Dates dates = new Dates(table, cells, birds);
    DateFormat format = dates.choose(formats, options.allowGaps);
    doubt = dates.doubt;
    if (format.equals(DateFormat.UNIX) && options.timeZone == null) {
      throw table.mistake(
          0,
          "'%s' looks like Unix time, which does not say where the bird's day starts; add --time-zone, as in --time-zone Europe/Zurich"
              .formatted(cells.get(0)));
    }
    Moment[] read = Dates.read(table, cells, format.read());
    if (format.equals(DateFormat.EXCEL)
        && options.dateFormat == null
        && !column.matches("dat.*|days?")
        && read.length >= FEWEST_TO_TELL
        && cells.stream().noneMatch(cell -> cell.matches("\\d+[.,]\\d{7,}"))
        && 2
                * IntStream.range(0, read.length)
                    .mapToObj(row -> List.of(read[row].day(), birds.get(row), syllables.get(row)))
                    .distinct()
                    .count()
            > read.length) {
      throw table.mistake(
          0,
          "'%s' may be a time in seconds, which needs a column 'date' beside it; if it is a serial date of Excel, add --date-format excel"
              .formatted(cells.get(0)));
    }
    return read;
  }

  private void addClocks(List<String> cells) {
    if (DecimalMarks.isNumber(cells.get(0))) {
      Arrays.setAll(order, row -> DecimalMarks.glance(cells.get(row)));
      // A share of the day, or a serial date, says the time. Other numbers only give the order.
      if (IntStream.range(0, order.length)
          .allMatch(
              row ->
                  (order[row] >= 0 && order[row] < 1)
                      || Stream.of(25_569, 719_529)
                          .anyMatch(
                              origin -> Math.floor(order[row]) - origin == moments[row].day()))) {
        Arrays.setAll(moments, row -> Moment.ofDays(order[row] % 1, null).on(moments[row].day()));
      }
    } else {
      table.requireFilled(String::isEmpty, columns.find("time").orElseThrow());
      Moment[] clocks = Dates.read(table, cells, DateFormat::clock);
      Arrays.setAll(moments, row -> clocks[row].on(moments[row].day()));
    }
  }
}
