package twostage.internal.files.sound;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import twostage.base.Spelling;
import twostage.internal.files.DataTable;

/** The rows of a table of syllables that are for one recording, since a table may label several. */
final class RecordingRows {
  private static final Pattern COLUMN =
      Pattern.compile(
          "(audio|sound|wav|notated|begin|song|source)?(file|path|filename)s?|(rec|recording|wav|audio|sound)(name|id|file)?s?");

  private static final Pattern SOUND_FILE =
      Pattern.compile("(?is).*\\.(wav|cbin|rf64|flac|aiff?|mp3|ogg)(\\.\\p{L}+)*");

  private RecordingRows() {}

  /** The column that says which recording a row is for, by its name or by what it holds. */
  static Optional<String> column(DataTable table, List<String> texts) {
    return texts.stream()
        .filter(
            name ->
                table.rows() > 0
                    && table.text(name).stream().allMatch(SOUND_FILE.asMatchPredicate()))
        .findFirst()
        .or(
            () ->
                texts.stream()
                    .filter(
                        name ->
                            COLUMN.matcher(name).matches()
                                && Set.copyOf(table.text(name)).size() > 1)
                    .findFirst());
  }

  /** Whether a cell names a sound file. */
  static Predicate<String> naming(Path sound) {
    String stem = String.valueOf(sound.getFileName()).replaceFirst("\\.[^.]*$", "");
    return Pattern.compile("(?i)(.*[/\\\\])?" + Pattern.quote(stem) + "(\\.\\p{L}+)*")
        .asMatchPredicate();
  }

  /** The rows in which that column names a sound file. */
  static int[] of(DataTable table, String column, Path sound) {
    Predicate<String> own = naming(sound);
    List<String> named = table.text(column);
    int[] rows = IntStream.range(0, table.rows()).filter(row -> own.test(named.get(row))).toArray();
    if (rows.length == 0) {
      throw table.mistake(
          0,
          "no row is for %s; the column %s names %s. If these are its labels under another name, change or remove that column"
              .formatted(
                  sound.getFileName(),
                  column,
                  Spelling.brief(String.join(", ", new LinkedHashSet<>(named)))));
    }
    return rows;
  }
}
