package twostage.internal.files.sound;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import twostage.InputException;
import twostage.base.TextFile;

/**
 * Praat's labels. Its long and its short text format hold the same numbers and quoted texts in the
 * same order, and all else in them is comment.
 */
final class TextGrid {
  private static final Pattern VALUE =
      Pattern.compile(
          "\"((?:[^\"]++|\"\")*+)\"|(?<![^\\s=])(-?\\d+(?:\\.\\d*)?(?:[eE][-+]?\\d+)?)(?!\\S)");

  private final Path file;
  private final String text;
  private final Matcher values;
  private int position;

  private TextGrid(Path file, String text) {
    this.file = file;
    this.text = text;
    values = VALUE.matcher(text);
  }

  static boolean is(String text) {
    return text.stripLeading().startsWith("File type = \"ooTextFile");
  }

  /** Gives the labelled intervals and the points of every tier. */
  static void read(Path file, String text, SyllableFiles.Sink sink) {
    TextGrid grid = new TextGrid(file, text);
    grid.word();
    grid.word();
    for (int tiers = grid.countAfterSpan(); tiers > 0; tiers--) {
      boolean intervals = grid.word().equals("IntervalTier");
      grid.word();
      for (int count = grid.countAfterSpan(); count > 0; count--) {
        double onset = 1000 * grid.number();
        double offset = intervals ? 1000 * grid.number() : onset;
        String label = grid.word().strip();
        int at = grid.position;
        if (!label.isEmpty()) {
          sink.add(label, onset, offset, () -> grid.place(at));
        }
      }
    }
  }

  private int countAfterSpan() {
    number();
    number();
    return (int) number();
  }

  private double number() {
    return Double.parseDouble(next(2, "a number"));
  }

  private String word() {
    return next(1, "a text in quotes").replace("\"\"", "\"");
  }

  private String next(int group, String kind) {
    boolean found = values.find();
    position = found ? values.end() : text.length();
    if (!found || values.group(group) == null) {
      throw new InputException(
          "%s: a TextGrid has %s here; save it again from Praat, as a text file"
              .formatted(place(position), kind));
    }
    return values.group(group);
  }

  private String place(int at) {
    return TextFile.name(file) + ":" + text.substring(0, at).lines().count();
  }
}
