package twostage.internal.files.sound;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.internal.files.DataTable;

/**
 * Which rows of a table of syllables are for which recording. Files of one name are told apart by
 * their folders. Data get moved, so a folder of the table's that is not on disk is passed over. A
 * column of birds counts as a folder.
 */
final class RecordingRows {
  private static final Pattern COLUMN =
      Pattern.compile(
          "(audio|sound|wav|notated|begin|song|source)?(file|path|filename)s?|(rec|recording|wav|audio|sound)(name|id|file)?s?");

  private static final Pattern BIRD = Pattern.compile("(bird|animal|subject)(id|name)?");

  private static final Pattern SOUND_FILE =
      Pattern.compile("(?is)(.*)\\.(wav|cbin|rf64|flac|aiff?|mp3|ogg)(\\.\\p{L}+)*");

  private static final Pattern ENDINGS = Pattern.compile("(\\.\\p{L}+)+$");

  /** A file's folders, and its name without an ending. */
  private record Name(List<String> folders, String stem) {
    static Name of(String path) {
      List<String> parts =
          Stream.of(
                  StringUtils.split(
                      Normalizer.normalize(path, Normalizer.Form.NFC).toLowerCase(Locale.ROOT),
                      "/\\"))
              .filter(part -> !part.equals(".") && !part.equals(".."))
              .toList();
      String last = parts.isEmpty() ? "" : parts.get(parts.size() - 1);
      Matcher sound = SOUND_FILE.matcher(last);
      return new Name(
          parts.subList(0, Math.max(0, parts.size() - 1)), sound.matches() ? sound.group(1) : last);
    }

    Name within(Set<String> known) {
      return new Name(folders.stream().filter(known::contains).distinct().toList(), stem);
    }
  }

  private final DataTable table;
  private final String column;
  private final Map<Path, List<Integer>> rows = new HashMap<>();
  private final List<Integer> unused = new ArrayList<>();

  /** The column that says which recording a row is for, by its name or by what it holds. */
  static Optional<String> column(DataTable table, List<String> texts) {
    return texts.stream()
        .filter(
            name ->
                table.rows() > 0
                    && table.text(name).stream().distinct().allMatch(SOUND_FILE.asMatchPredicate()))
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

  /** Shares out the rows by such a column, among the table's other columns of text. */
  RecordingRows(DataTable table, String column, List<String> texts, List<Path> sounds) {
    this.table = table;
    this.column = column;
    Map<Path, Name> real = new LinkedHashMap<>();
    sounds.forEach(
        sound -> real.put(sound, Name.of(sound.toAbsolutePath().normalize().toString())));
    Map<Name, List<Integer>> written =
        written(texts, real.values().stream().map(Name::stem).collect(Collectors.toSet()));
    Set<String> known = telling(written.keySet(), real.values());
    Map<Name, List<Path>> exactly = new HashMap<>();
    Map<String, List<Path>> byStem = new HashMap<>();
    real.forEach(
        (sound, name) -> {
          exactly.computeIfAbsent(name.within(known), any -> new ArrayList<>()).add(sound);
          byStem.computeIfAbsent(name.stem, any -> new ArrayList<>()).add(sound);
        });
    Map<Name, Name> taken = new HashMap<>();
    written.forEach(
        (name, own) -> {
          Name key = name.within(known);
          List<Path> meant =
              exactly.getOrDefault(
                  key,
                  name.folders.isEmpty() ? byStem.getOrDefault(name.stem, List.of()) : List.of());
          if (meant.isEmpty()) {
            unused.addAll(own);
            return;
          }
          requireOneFolder(meant, own.get(0));
          Name other = name.folders.isEmpty() ? null : taken.put(key, name);
          if (other != null) {
            throw table.mistake(
                own.get(0),
                "the rows for %s in %s and in %s both fit %s; name the folders as they are on disk"
                    .formatted(
                        name.stem,
                        String.join("/", other.folders),
                        String.join("/", name.folders),
                        TextFile.name(meant.get(0))));
          }
          meant.forEach(sound -> rows.computeIfAbsent(sound, any -> new ArrayList<>()).addAll(own));
        });
  }

  /** The folders on disk that the table names, and those beside them, which it could have named. */
  private static Set<String> telling(Collection<Name> written, Collection<Name> real) {
    Set<String> named =
        written.stream().flatMap(name -> name.folders.stream()).collect(Collectors.toSet());
    Map<List<String>, Set<String>> within = new HashMap<>();
    for (List<String> path : real.stream().map(Name::folders).distinct().toList()) {
      for (int k = 0; k < path.size(); k++) {
        within.computeIfAbsent(path.subList(0, k), any -> new HashSet<>()).add(path.get(k));
      }
    }
    return within.values().stream()
        .filter(beside -> beside.stream().anyMatch(named::contains))
        .flatMap(Set::stream)
        .collect(Collectors.toSet());
  }

  /** The rows of each name in the table. */
  private Map<Name, List<Integer>> written(List<String> texts, Set<String> stems) {
    List<String> cells = table.text(column);
    List<String> birds =
        texts.stream().filter(BIRD.asMatchPredicate()).findFirst().map(table::text).orElse(null);
    Map<String, Name> parsed = new HashMap<>();
    Map<Name, List<Integer>> written = new LinkedHashMap<>();
    for (int row = 0; row < cells.size(); row++) {
      Name name =
          parsed.computeIfAbsent(
              birds == null ? cells.get(row) : birds.get(row) + "/" + cells.get(row),
              path -> {
                Name whole = Name.of(path);
                return stems.contains(whole.stem) || SOUND_FILE.matcher(path).matches()
                    ? whole
                    : new Name(whole.folders, ENDINGS.matcher(whole.stem).replaceFirst(""));
              });
      written.computeIfAbsent(name, any -> new ArrayList<>()).add(row);
    }
    return written;
  }

  private void requireOneFolder(List<Path> meant, int row) {
    for (Path other : meant) {
      if (!Objects.equals(other.getParent(), meant.get(0).getParent())) {
        throw table.mistake(
            row,
            "'%s' may be %s or %s; write each file with its folder in the column %s"
                .formatted(
                    Spelling.brief(table.text(column).get(row)),
                    TextFile.name(meant.get(0)),
                    TextFile.name(other),
                    table.written(column)));
      }
    }
  }

  /** Whether a row is for a sound file. */
  boolean names(Path sound) {
    return rows.containsKey(sound);
  }

  /** The rows for a sound file. */
  int[] of(Path sound) {
    List<Integer> own = rows.get(sound);
    if (own == null) {
      throw table.mistake(
          0,
          "no row is for %s; the column %s names %s. If these are its labels under another name, change or remove that column"
              .formatted(
                  sound.getFileName(),
                  column,
                  Spelling.brief(String.join(", ", new LinkedHashSet<>(table.text(column))))));
    }
    return own.stream().mapToInt(row -> row).sorted().toArray();
  }

  /** Says how many rows are for none of the sound files. */
  Optional<String> unused() {
    return unused.stream()
        .findFirst()
        .map(
            row ->
                "%s: %d row(s) are left out, as they are for recordings that are not in the folder, such as '%s'"
                    .formatted(
                        table.place(row),
                        unused.size(),
                        Spelling.brief(table.text(column).get(row))));
  }
}
