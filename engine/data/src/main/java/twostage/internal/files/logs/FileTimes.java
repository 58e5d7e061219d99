package twostage.internal.files.logs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.base.TextFile;

/**
 * When a recording began. A file's date on disk says only when it was last copied, and is never
 * used.
 */
public final class FileTimes {
  private static final Pattern CREATED =
      Pattern.compile("(?im)^\\h*File created:\\h*\\p{L}+,?\\h+(.*?\\d)(?:\\.\\d+)?\\h*$");
  private static final DateTimeFormatter EVTAF =
      DateTimeFormatter.ofPattern("[MMM d uuuu H:mm:ss][MMM d H:mm:ss uuuu]", Locale.ENGLISH);

  /** Sound Analysis Pro's names: Excel's day, the time in it, and then month to second. */
  private static final Pattern SAP =
      Pattern.compile(
          "(?<!\\d)(\\d{5})[._]\\d+_(\\d\\d?)_(\\d\\d?)_(\\d\\d?)_(\\d\\d?)_(\\d\\d?)(?!\\d)");

  private record Stretch(int from, int to) {}

  private final @Nullable DateFormat inName;

  /** Where a time can stand in names that differ only in their digits. */
  private final Map<String, List<Stretch>> places = new ConcurrentHashMap<>();

  /**
   * With a pattern, times come from the files' names, and otherwise from .rec files or Sound
   * Analysis Pro's names.
   */
  public FileTimes(@Nullable String pattern) {
    if (pattern != null
        && !pattern.replaceAll("'[^']*'", "").matches(".*%[HIT].*|[^%]*[Hh][^%]*")) {
      throw new InputException(
          "--time-pattern is '%s', which has no hour; write it as in yyyyMMdd_HHmmss or %%Y%%m%%d_%%H%%M%%S"
              .formatted(Spelling.brief(pattern)));
    }
    try {
      inName = pattern == null ? null : DateFormat.of(pattern);
    } catch (InputException e) {
      throw new InputException(
          String.valueOf(e.getMessage()).replace("--date-format", "--time-pattern"), e);
    }
  }

  public LocalDateTime of(Path sound) {
    String name = LogFile.stem(sound);
    if (inName != null) {
      return inName(inName, name, sound);
    }
    Optional<Path> record =
        Stream.of(".rec", ".REC")
            .map(ending -> sound.resolveSibling(name + ending))
            .filter(Files::exists)
            .findFirst();
    Matcher created = CREATED.matcher(record.map(TextFile::read).orElse(""));
    Matcher sap = SAP.matcher(name);
    try {
      if (created.find()) {
        return LocalDateTime.parse(
            StringUtils.normalizeSpace(created.group(1).replace(',', ' ')), EVTAF);
      }
      if (sap.find()) {
        return ofSap(sap);
      }
    } catch (DateTimeException noTime) {
      // The message below says what to do.
    }
    throw new InputException(
        "%s: %s when it was recorded. If its name does, add a pattern, as in --time-pattern yyyyMMdd_HHmmss"
            .formatted(
                TextFile.name(sound),
                record
                    .map(file -> "no line 'File created:' in " + file.getFileName() + " says")
                    .orElse("no .rec file beside it says")));
  }

  /** The name gives the day twice, which tells it from other rows of numbers. */
  private static LocalDateTime ofSap(Matcher name) {
    int[] parts = IntStream.rangeClosed(1, 6).map(k -> Integer.parseInt(name.group(k))).toArray();
    LocalDate day = LocalDate.ofEpochDay(DateFormat.EXCEL.read().apply(name.group(1)).day());
    if (day.getMonthValue() != parts[1] || day.getDayOfMonth() != parts[2]) {
      throw new DateTimeException("its two dates differ");
    }
    return day.atTime(parts[3], parts[4], parts[5]);
  }

  /**
   * Ones are valid in every field of a time, so a name with only ones shows where times can stand.
   * A name that has more in its time, such as a weekday, is searched in full.
   */
  private LocalDateTime inName(DateFormat format, String name, Path sound) {
    List<Stretch> likely =
        places.computeIfAbsent(
            StringUtils.replaceChars(name, "023456789", "111111111"),
            ones -> stretches(ones).filter(at -> read(format, ones, at).isPresent()).toList());
    List<LocalDateTime> found = times(format, name, likely.stream());
    found = found.isEmpty() ? times(format, name, stretches(name)) : found;
    if (found.size() != 1) {
      throw new InputException(
          "%s: %s part of its name fits --time-pattern"
              .formatted(TextFile.name(sound), found.isEmpty() ? "no" : "more than one"));
    }
    return found.get(0);
  }

  /** Those that cut no number in two. */
  private static Stream<Stretch> stretches(String name) {
    List<Integer> cuts =
        IntStream.rangeClosed(0, name.length())
            .filter(
                k ->
                    k == 0
                        || k == name.length()
                        || !Character.isDigit(name.charAt(k - 1))
                        || !Character.isDigit(name.charAt(k)))
            .boxed()
            .toList();
    return cuts.stream()
        .filter(from -> from < name.length() && Character.isLetterOrDigit(name.charAt(from)))
        .flatMap(from -> cuts.stream().filter(to -> to > from).map(to -> new Stretch(from, to)));
  }

  private static List<LocalDateTime> times(DateFormat format, String name, Stream<Stretch> tried) {
    return tried
        .flatMap(at -> read(format, name, at).stream())
        .filter(time -> time.getYear() >= 1970 && time.getYear() <= 2200)
        .distinct()
        .toList();
  }

  private static Optional<LocalDateTime> read(DateFormat format, String name, Stretch at) {
    try {
      Moment when = format.read().apply(name.substring(at.from, at.to));
      return Optional.of(
          LocalDate.ofEpochDay(when.day())
              .atStartOfDay()
              .plus(Duration.ofMillis(Math.round(1000 * when.second()))));
    } catch (DateTimeException noTime) {
      return Optional.empty();
    }
  }
}
