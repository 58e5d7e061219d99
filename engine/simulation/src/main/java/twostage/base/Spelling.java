package twostage.base;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
  private static final Pattern LONG_WORD = Pattern.compile("(?<!\\S)\\S{400,}+");

  private static final Pattern DECORATION = Pattern.compile("[\\h_\\-.()\\[\\]#]");

  private Spelling() {}

  /** A name without what people vary: "Time (ms)" and "time_ms" are both "timems". */
  public static String plain(String name) {
    return DECORATION
        .matcher(name)
        .replaceAll("")
        .toLowerCase(Locale.ROOT)
        .replace('µ', 'u')
        .replace('μ', 'u');
  }

  /** The known name nearest to {@code given}. The last part of a dotted name counts as near. */
  public static String nearest(String given, Collection<String> known) {
    String wanted = brief(given).toLowerCase(Locale.ROOT);
    return Collections.min(
        known, Comparator.comparingInt(name -> distance(wanted, name.toLowerCase(Locale.ROOT))));
  }

  /** A user's text, short enough to be quoted in a message. */
  public static String brief(String text) {
    return StringUtils.abbreviateMiddle(text, "…", 80);
  }

  /** A message in which nothing that it quotes runs on for pages. */
  public static String readable(String message) {
    String shortWords =
        LONG_WORD
            .matcher(message)
            .replaceAll(word -> Matcher.quoteReplacement(brief(word.group())));
    return Stream.of(shortWords.split("\n", -1))
        .map(line -> StringUtils.abbreviateMiddle(line, " … ", 1000))
        .collect(Collectors.joining("\n"));
  }

  /** Whether a slip of the fingers could make one name of the other. */
  public static boolean isNear(String given, String name) {
    return distance(given.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT))
        <= 1 + given.length() / 4;
  }

  private static int distance(String given, String name) {
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    return Math.min(
        edits.apply(given, name), 1 + edits.apply(given, name.substring(name.indexOf('.') + 1)));
  }
}
