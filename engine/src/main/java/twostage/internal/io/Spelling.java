package twostage.internal.io;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** The known name nearest to {@code given}. The last part of a dotted name counts as near. */
  public static String nearest(String given, Collection<String> known) {
    String wanted = given.toLowerCase(Locale.ROOT);
    return Collections.min(
        known, Comparator.comparingInt(name -> distance(wanted, name.toLowerCase(Locale.ROOT))));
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
