package twostage.internal.files.logs;

import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import twostage.InputException;

/**
 * A user's pattern of dates. Java, MATLAB, spreadsheets and strftime disagree on what a letter's
 * case means, so months and minutes are told apart by their place.
 */
final class DatePattern {
  /** The codes of Python's and R's strftime, and their patterns. */
  private static final String[] CODES =
      "%Y %y %m %d %b %B %a %A %j %H %I %M %S %f %p %z %F %T".split(" ", -1);

  private static final String[] PATTERNS =
      "yyyy yy MM dd MMM MMMM EEE EEEE DDD HH hh mm ss SSSSSS a [XXX][X] yyyy-MM-dd HH:mm:ss"
          .split(" ", -1);

  /** Quoted text, a mark of the half of the day, a run of one letter, or any other character. */
  private static final Pattern PART =
      Pattern.compile("(?:'[^']*')+|(?i:am/pm)|[AP]M(?!M)|(\\p{Alpha})\\1*|.");

  private static final Map<Character, ChronoField> NUMBERS =
      Map.of(
          'M', ChronoField.MONTH_OF_YEAR,
          'd', ChronoField.DAY_OF_MONTH,
          'H', ChronoField.HOUR_OF_DAY,
          'h', ChronoField.CLOCK_HOUR_OF_AMPM,
          'm', ChronoField.MINUTE_OF_HOUR,
          's', ChronoField.SECOND_OF_MINUTE);

  final DateTimeFormatter formatter;

  /** In Java's spelling. */
  private final List<String> parts = new ArrayList<>();

  DatePattern(String text) {
    List<String> written =
        PART.matcher(
                text.contains("%")
                    ? StringUtils.replaceEach(
                        text.replaceAll("(?<!%)\\p{Alpha}+", "'$0'"), CODES, PATTERNS)
                    : text)
            .results()
            .map(MatchResult::group)
            .toList();
    for (int k = 0; k < written.size(); k++) {
      parts.add(inJava(written, k));
    }
    if (count("[hK]+") > 0 && count("a") == 0) {
      throw new InputException(
          "the pattern '%s' has a 12-hour clock without AM or PM, so morning and evening cannot be told apart. Write HH or %%H for 24 hours, or add a or %%p where AM or PM stands"
              .formatted(text));
    }
    if (count("M+") > 1 || count("m+") > (hasClock() ? 1 : 0) || count("s+") > count("m+")) {
      throw new InputException(
          "the pattern '%s' does not tell months from minutes; write it as in yyyyMMdd_HHmmss"
              .formatted(text));
    }
    try {
      formatter = DateFormat.formatter(builder());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "'%s' is no pattern of dates; write it as in dd.MM.yyyy or %%d.%%m.%%Y".formatted(text),
          e);
    }
  }

  boolean hasClock() {
    return count("[HhKk]+") > 0;
  }

  private long count(String part) {
    return parts.stream().filter(one -> one.matches(part)).count();
  }

  private String inJava(List<String> written, int k) {
    String part = written.get(k);
    if (part.matches("(?i)am/pm|[ap]m|a|tt")) {
      return "a";
    }
    return switch (part.charAt(0)) {
      case 'Y', 'u' -> "y".repeat(part.length());
      case 'D' -> part.length() < 3 ? part.toLowerCase(Locale.ROOT) : part;
      case 'd' -> part.length() < 3 ? part : "E".repeat(part.length());
      case 'M', 'm' -> (isMinute(written, k) ? "m" : "M").repeat(part.length());
      // MATLAB's HH counts to 12 beside its AM or PM.
      case 'H' -> written.contains("AM") || written.contains("PM") ? "hh" : part;
      case 'S' -> part.length() < 3 && count("s+") == 0 ? "ss" : part;
      case 'F', 'f' -> "S".repeat(part.length());
      case 'T' -> "'T'";
      default -> part;
    };
  }

  /** Minutes follow the hour, unless the date would then have no month. */
  private static boolean isMinute(List<String> written, int k) {
    String before =
        written.subList(0, k).stream()
            .filter(part -> Character.isLetter(part.charAt(0)))
            .reduce("", (earlier, later) -> later);
    return written.get(k).length() < 3
        && before.matches("[HhKk]+")
        && (written.contains("DDD")
            || written.stream().filter(part -> part.matches("[Mm]+")).count() > 1);
  }

  /** A number may lack its leading zero, except where it follows another without a mark between. */
  private DateTimeFormatterBuilder builder() {
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    for (int k = 0; k < parts.size(); k++) {
      String part = parts.get(k);
      boolean follows = isNumber(k - 1);
      ChronoField field = NUMBERS.get(part.charAt(0));
      if (part.startsWith("X")) {
        builder.appendPattern(part);
      } else if (!isNumber(k)) {
        builder.parseLenient().appendPattern(part).parseStrict();
      } else if (field != null) {
        builder.appendValue(field, follows ? 2 : 1, 2, SignStyle.NOT_NEGATIVE);
      } else if (part.equals("yy") || part.equals("y")) {
        builder.appendValueReduced(ChronoField.YEAR, 2, follows || isNumber(k + 1) ? 2 : 4, 2000);
      } else if (part.startsWith("y")) {
        builder.appendValue(ChronoField.YEAR, 4);
      } else if (part.startsWith("S") && !follows) {
        builder.appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, false);
      } else {
        builder.appendPattern(part);
      }
    }
    return builder;
  }

  private boolean isNumber(int k) {
    return k >= 0 && k < parts.size() && parts.get(k).matches("[MdHhKkms]{1,2}|y+|S+|DDD");
  }
}
