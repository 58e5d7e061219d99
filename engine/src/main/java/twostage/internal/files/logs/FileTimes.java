package twostage.internal.files.logs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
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
      Pattern.compile("(?im)^\\h*File created:\\h*\\p{L}+,?\\h+(.*\\S)");
  private static final DateTimeFormatter EVTAF =
      DateTimeFormatter.ofPattern("[MMM d uuuu H:mm:ss][MMM d H:mm:ss uuuu]", Locale.ENGLISH);

  private final @Nullable DateFormat inName;

  /** With a pattern, times come from the files' names, and otherwise from EvTAF's .rec files. */
  public FileTimes(@Nullable String pattern) {
    if (pattern != null && !pattern.matches(".*(H|%I|h.*a).*")) {
      throw new InputException(
          "--time-pattern is '%s', which has no hour; write it as in yyyyMMdd_HHmmss or %%Y%%m%%d_%%H%%M%%S"
              .formatted(Spelling.brief(pattern)));
    }
    inName = pattern == null ? null : DateFormat.of(pattern);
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
    try {
      return LocalDateTime.parse(
          created.find() ? StringUtils.normalizeSpace(created.group(1).replace(',', ' ')) : "",
          EVTAF);
    } catch (DateTimeException e) {
      throw new InputException(
          "%s: no .rec file beside it says when it was recorded. If its name does, add a pattern, as in --time-pattern yyyyMMdd_HHmmss"
              .formatted(TextFile.name(sound)),
          e);
    }
  }

  /** Every stretch of the name that cuts no number in two is tried. */
  private static LocalDateTime inName(DateFormat format, String name, Path sound) {
    int[] cuts =
        IntStream.rangeClosed(0, name.length())
            .filter(
                k ->
                    k == 0
                        || k == name.length()
                        || !Character.isDigit(name.charAt(k - 1))
                        || !Character.isDigit(name.charAt(k)))
            .toArray();
    Set<LocalDateTime> found = new HashSet<>();
    for (int from : cuts) {
      for (int to :
          IntStream.of(cuts)
              .filter(cut -> cut > from && Character.isLetterOrDigit(name.charAt(from)))
              .toArray()) {
        try {
          Moment when = format.read().apply(name.substring(from, to));
          found.add(
              LocalDate.ofEpochDay(when.day())
                  .atStartOfDay()
                  .plus(Duration.ofMillis(Math.round(1000 * when.second()))));
        } catch (DateTimeException notThisStretch) {
          // Most stretches are no time.
        }
      }
    }
    found.removeIf(time -> time.getYear() < 1970 || time.getYear() > 2200);
    if (found.size() != 1) {
      throw new InputException(
          "%s: %s part of its name fits --time-pattern"
              .formatted(TextFile.name(sound), found.isEmpty() ? "no" : "more than one"));
    }
    return found.iterator().next();
  }
}
