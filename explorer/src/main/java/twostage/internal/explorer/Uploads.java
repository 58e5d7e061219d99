package twostage.internal.explorer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Hashes;
import twostage.base.Memory;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.internal.files.DataTable;
import twostage.internal.files.DecimalMarks;
import twostage.internal.files.Header;
import twostage.lab.Session;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Target;
import twostage.song.Song;

/**
 * Dropped files. They are kept in a folder of our own, under names of our own, until the server
 * stops.
 */
final class Uploads implements AutoCloseable {
  static final int MOST_BYTES = 32 << 20;
  static final String PREFIX = "upload:";
  private static final long MOST_TOGETHER = 16L * MOST_BYTES;
  private static final int MOST_POINTS = 20_000;

  /**
   * A file as the user calls it, and what it was read as. Its label tells it from an earlier file
   * of that name.
   */
  record Upload(String name, String label, Path file, @Nullable Song song, @Nullable Table points) {
    Target target() {
      return song != null ? song.experiment().get(Keys.program.target) : Target.of(file);
    }
  }

  private final Path folder;
  private final Map<String, Upload> kept = new ConcurrentHashMap<>();
  private long bytes;

  Uploads() throws IOException {
    folder = Files.createTempDirectory("twostage-explorer");
  }

  /** Reads a file with the ordinary readers, and returns what stands for it in a setting. */
  synchronized String add(String name, byte[] contents, boolean isOverlay) throws IOException {
    String id = PREFIX + Hashes.of(isOverlay + name + Hashes.of(contents)).substring(0, 16);
    if (kept.containsKey(id)) {
      return id;
    }
    if (bytes + contents.length > MOST_TOGETHER) {
      throw new InputException(
          "the dropped files have reached "
              + Memory.size(MOST_TOGETHER)
              + "; start the explorer again");
    }
    Path file = Files.write(folder.resolve(id.substring(PREFIX.length())), contents);
    try {
      boolean isSound =
          !isOverlay
              && (name.matches("(?is).*\\.(wav|aiff?)")
                  || TextFile.start(file).matches("(?s)(RIFF|RF64).*"));
      Upload upload =
          new Upload(
              name,
              namesakes(name) == 0 ? name : name + " (" + (namesakes(name) + 1) + ")",
              file,
              isSound ? Song.read(file) : null,
              isOverlay ? points(file) : null);
      if (!isOverlay) {
        Session.check(Experiment.rateModel().with(Keys.program.target, upload.target()));
      }
      kept.put(id, upload);
      bytes += contents.length;
      return id;
    } catch (InputException e) {
      Files.delete(file);
      throw new InputException(
          String.valueOf(e.getMessage()).replace(TextFile.name(file), name), e);
    }
  }

  /** The rendition, the error and, if there is a third column, its bar. */
  private static Table points(Path file) {
    String text = TextFile.read(file);
    List<String> names =
        Header.find(
                text,
                found ->
                    found.stream().filter(name -> !name.isEmpty()).count() > 1
                        && found.stream().noneMatch(DecimalMarks::isNumber)
                        && found.contains("rendition"))
            .map(header -> header.names().stream().filter(name -> !name.isEmpty()).toList())
            .filter(found -> Spelling.plain(found.get(0)).equals("rendition") && found.size() <= 3)
            .orElseThrow(
                () ->
                    new InputException(
                        TextFile.name(file)
                            + ":1: to lie over the curve, a table has the column rendition, then one of values, and perhaps one of error bars"));
    DataTable table = DataTable.asWritten(file, text, names.toArray(String[]::new));
    if (table.rows() > MOST_POINTS || table.rows() == 0) {
      throw table.mistake(0, "it has %d rows; give 1 to %d".formatted(table.rows(), MOST_POINTS));
    }
    return Table.create(
        "", names.stream().map(name -> DoubleColumn.create(name, table.numbers(name))));
  }

  /** How many different files were dropped under a name. */
  long namesakes(String name) {
    return kept.values().stream().filter(upload -> upload.name.equalsIgnoreCase(name)).count();
  }

  Upload get(String id) {
    Upload upload = kept.get(id);
    if (upload == null) {
      throw new InputException(
          "the explorer reads no path, and has no dropped file '"
              + Spelling.brief(id)
              + "'; drop the file on the page");
    }
    return upload;
  }

  /** A message, with the user's names for their files. */
  String inTheirNames(String message) {
    for (Upload upload : kept.values()) {
      message =
          message
              .replace(upload.file.toString(), upload.name)
              .replace(TextFile.name(upload.file), upload.name);
    }
    return message;
  }

  @Override
  public void close() throws IOException {
    if (Files.exists(folder)) {
      PathUtils.deleteDirectory(folder);
    }
  }
}
