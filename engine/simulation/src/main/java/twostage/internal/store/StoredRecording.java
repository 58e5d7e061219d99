package twostage.internal.store;

import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.results.Recording;

/**
 * A recording as the store writes it, in entries and in the hashes of their names. There the
 * rendition before the last is -2, and those that count from the end come first.
 */
final class StoredRecording {
  private static final Pattern BEFORE_LAST = Pattern.compile("(?<=[:,])last-(\\d+)");
  private static final Pattern NEGATIVE = Pattern.compile("(?<=[:,])-(\\d{1,9})");
  private static final Pattern RENDITIONS = Pattern.compile("(?<![^ ])([^ :]+:)([^ :]*)");

  private StoredRecording() {}

  static String text(Recording recording) {
    String ordered =
        RENDITIONS
            .matcher(recording.toString())
            .replaceAll(
                item ->
                    "$1"
                        + Stream.of(item.group(2).split(",", -1))
                            .sorted(Comparator.comparing(part -> part.matches("\\d+")))
                            .collect(Collectors.joining(",")));
    return BEFORE_LAST
        .matcher(ordered)
        .replaceAll(back -> "-" + (Integer.parseInt(back.group(1)) + 1));
  }

  /** That which the text of an entry's properties gives. */
  static Recording in(String properties) {
    return Recording.parse(
        NEGATIVE
            .matcher(EntryFormat.property(properties, "recording"))
            .replaceAll(back -> "last-" + (Integer.parseInt(back.group(1)) - 1)));
  }
}
