package twostage.internal.files.logs;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;
import twostage.internal.files.DecimalMarks;
import twostage.internal.files.options.OptionWords;

/**
 * One way to read a cell as a date, with or without its time.
 *
 * @param option what a user types to choose it
 * @param read throws a {@link DateTimeException} that says why a cell is not in this format
 */
record DateFormat(String option, Function<String, Moment> read) {
  /** A date, and then a time with colons, or else both as plain digits. */
  private static final Pattern DATE_AND_CLOCK =
      Pattern.compile(
          "(.{5,}?)(?:T|,?\\h+|_)(\\d{1,2}:\\d\\d.*)|(\\d{6}(?=\\D)|(?:19|20)\\d{6}|\\d{8}(?=\\D))[T_ -]?(\\d{4}(?:\\d\\d)?Z?)");

  private static final DateTimeFormatter CLOCK =
      formatter(
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern("[h:mm[:ss")
              .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
              .appendPattern("]a][H:mm[:ss")
              .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
              .appendPattern("]][HHmm[ss]][XXX][X]"));

  /** A time as in a file's name, which can have no colon. */
  private static final Pattern DATE_AND_PARTS =
      Pattern.compile(
          "(\\d{1,4}[-./_]\\w{1,3}[-./_]\\d{1,4}|\\d{8})[T_ -](\\d\\d)([-._]?)(\\d\\d)\\3(\\d\\d(?:\\.\\d+)?Z?)");

  private static final String IN_ANY_ORDER = "uuuu M d|uuuuMMdd|uuuu MMM d|d MMM uuuu|MMM d uuuu|";
  private static final Map<String, String> ORDERS =
      Map.of(
          "day-first", "d M uuuu|d M uu|d MMM uu|dMMuuuu|dMMuu",
          "month-first", "M d uuuu|M d uu|MMM d uu|Mdduuuu|Mdduu",
          "year-first", "uu M d|uu MMM d|uuMMdd");

  /** Excel's other count, from 1904, differs by whole days, which changes no result. */
  static final DateFormat EXCEL =
      numbers("excel", 20_000, 80_000, days -> Moment.ofDays(days - 25_569, null));

  static final DateFormat MATLAB =
      numbers("matlab", 700_000, 800_000, days -> Moment.ofDays(days - 719_529, null));
  static final DateFormat DAYS =
      numbers("days", -20_000, 20_000, days -> Moment.ofDays(days, null));
  static final DateFormat UNIX = numbers("unix", 5e8, 5e18, DateFormat::unix);

  /** Those that need no option. Day-first is the first. */
  static List<DateFormat> usual(@Nullable String order) {
    if (order != null && !ORDERS.containsKey(order)) {
      throw new InputException(
          "--dates is '%s'; give day-first, month-first or year-first".formatted(order));
    }
    return Stream.concat(
            (order == null ? Stream.of("day-first", "month-first", "year-first") : Stream.of(order))
                .map(DateFormat::inOrder),
            Stream.of(
                EXCEL,
                MATLAB,
                UNIX,
                of("yyMMddHHmmss"),
                of("ddMMyyHHmmss"),
                of("MMddyyHHmmss"),
                of("yyMMddHHmm")))
        .toList();
  }

  /** What {@code --date-format} gives. A pattern may be of the whole cell, or of its date. */
  static DateFormat of(String text) {
    String option = "--date-format " + OptionWords.quoted(text);
    return Stream.of(EXCEL, MATLAB, UNIX, DAYS)
        .filter(named -> named.option.equalsIgnoreCase(option))
        .findFirst()
        .orElseGet(() -> ofPattern(option, new DatePattern(text)));
  }

  private static DateFormat ofPattern(String option, DatePattern pattern) {
    Function<String, Moment> whole =
        cell -> {
          try {
            TemporalAccessor parsed = pattern.formatter.parse(cell);
            return Moment.ofClock(parsed).on(LocalDate.from(parsed).toEpochDay());
          } catch (DateTimeException e) {
            throw new DateTimeException(
                "'%s' does not fit %s, where y is the year, M the month, d the day, H the hour and m the minute"
                    .formatted(Spelling.brief(cell), option),
                e);
          }
        };
    return new DateFormat(
        option, pattern.hasClock() ? whole : withClock(date -> whole.apply(date).day()));
  }

  private static DateFormat inOrder(String order) {
    List<DateTimeFormatter> formats =
        Stream.of((IN_ANY_ORDER + ORDERS.get(order)).split("\\|", -1))
            .map(
                pattern ->
                    formatter(
                        new DateTimeFormatterBuilder()
                            .parseCaseInsensitive()
                            .appendPattern(pattern)))
            .toList();
    return new DateFormat("--dates " + order, withClock(date -> day(date, formats)));
  }

  private static long day(String date, List<DateTimeFormatter> formats) {
    // The weekday goes, a month keeps three letters, and one space stands between the parts.
    String parts =
        date.replaceFirst("(?i)^(mon|tue|wed|thu|fri|sat|sun)\\p{Alpha}*", "")
            .replaceAll("(\\p{Alpha}{3})\\p{Alpha}*", " $1 ")
            .replaceAll("[-/.,_\\h]+", " ")
            .strip();
    boolean wellFormed = false;
    for (DateTimeFormatter format : formats) {
      try {
        return LocalDate.parse(parts, format).toEpochDay();
      } catch (DateTimeException e) {
        wellFormed |= e.getCause() != null && !DecimalMarks.isNumber(date);
      }
    }
    throw new DateTimeException(
        date.isEmpty()
            ? "the date is empty; give one, or remove the row"
            : wellFormed
                ? "there is no date '%s'".formatted(date)
                : isClock(date)
                    ? "'%s' has no date; add a column 'date'".formatted(date)
                    : "'%s' is no date; write it as in 2025-02-06 07:43:39, or add --date-format"
                        .formatted(Spelling.brief(date)));
  }

  /** A log has few dates, so each is parsed once. */
  private static Function<String, Moment> withClock(Function<String, Long> day) {
    Map<String, Long> known = new HashMap<>();
    return cell -> {
      Matcher both = DATE_AND_CLOCK.matcher(cell);
      if (!both.matches()) {
        Matcher parts = DATE_AND_PARTS.matcher(cell);
        return parts.matches()
            ? clock(parts.group(2) + ":" + parts.group(4) + ":" + parts.group(5))
                .on(known.computeIfAbsent(parts.group(1), day))
            : new Moment(known.computeIfAbsent(cell, day), 0, null);
      }
      int date = both.group(1) == null ? 3 : 1;
      return clock(both.group(date + 1)).on(known.computeIfAbsent(both.group(date), day));
    };
  }

  /** A cell without its time of day, by which cells of one day are told quickly. */
  static String datePart(String cell) {
    int colon = cell.indexOf(':');
    return colon < 0 ? cell : cell.substring(0, colon);
  }

  static boolean isClock(String cell) {
    return cell.matches("\\d{1,2}:\\d\\d.*");
  }

  /** A time of day, on day 0. */
  static Moment clock(String cell) {
    String text =
        StringUtils.replaceChars(cell.toUpperCase(Locale.ROOT), ", \u202F", ".")
            .replace(".M.", "M")
            .replace("UTC", "Z");
    try {
      TemporalAccessor parsed = CLOCK.parse(text);
      if (!parsed.isSupported(ChronoField.NANO_OF_DAY)) {
        throw new DateTimeException(text);
      }
      return Moment.ofClock(parsed);
    } catch (DateTimeException e) {
      throw new DateTimeException(
          "'%s' is no time of day; write it as in 07:43:39, or 07:43:39+01:00"
              .formatted(Spelling.brief(cell)),
          e);
    }
  }

  /** Programs count from 1970 in seconds, or in thousandths of the unit before. */
  private static Moment unix(double number) {
    double seconds = number;
    while (seconds >= 5e9) {
      seconds /= 1000;
    }
    if (seconds < 5e8) {
      throw new DateTimeException("'%s' is no Unix time".formatted(Numbers.exact(number)));
    }
    return Moment.ofDays(seconds / Moment.SECONDS_A_DAY, ZoneOffset.UTC);
  }

  private static DateFormat numbers(
      String name, double least, double most, DoubleFunction<Moment> read) {
    return new DateFormat(
        "--date-format " + name,
        cell -> {
          double number = DecimalMarks.glance(cell);
          // A count has no zero in front, as the date 030325 does.
          if (!(number > least && number < most)
              || (cell.startsWith("0") && cell.matches("\\d{4,}"))) {
            throw new DateTimeException(
                "'%s' does not fit --date-format %s".formatted(Spelling.brief(cell), name));
          }
          return read.apply(number);
        });
  }

  static DateTimeFormatter formatter(DateTimeFormatterBuilder builder) {
    return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }
}
