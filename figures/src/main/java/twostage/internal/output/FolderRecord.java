package twostage.internal.output;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.base.Hashes;
import twostage.base.OutputFiles;

/**
 * A hidden file in an output folder, which says what twostage wrote there, and what belongs
 * together.
 */
final class FolderRecord {
  private static final String NAME = ".twostage.json";

  /**
   * Files that belong together, such as those of one figure.
   *
   * @param run differs between any two runs whose outputs may
   * @param hashes the SHA-256 of each file, in the same order; older records have none
   */
  record Entry(String source, String run, List<String> files, @Nullable List<String> hashes) {
    Entry only(Predicate<String> wanted) {
      int[] kept =
          IntStream.range(0, files.size()).filter(k -> wanted.test(files.get(k))).toArray();
      List<String> all = hashes;
      return new Entry(
          source,
          run,
          IntStream.of(kept).mapToObj(files::get).toList(),
          all == null ? null : IntStream.of(kept).mapToObj(all::get).toList());
    }
  }

  private final Path folder;
  final List<Entry> entries;

  /** A record that is missing or damaged vouches for no file. */
  FolderRecord(Path folder) {
    this.folder = folder;
    List<Entry> read;
    try {
      read =
          Stream.ofNullable(
                  new Gson().fromJson(Files.readString(folder.resolve(NAME)), Entry[].class))
              .flatMap(Stream::of)
              .filter(
                  e ->
                      e != null
                          && e.source != null
                          && e.run != null
                          && e.files != null
                          && (e.hashes == null || e.hashes.size() == e.files.size()))
              .map(this::migrated)
              .toList();
    } catch (IOException | JsonParseException e) {
      read = List.of();
    }
    entries = read;
  }

  /**
   * A record without hashes vouches for its files unless they have changed since it was written. It
   * does not list the report that follows a run of several scripts.
   */
  private Entry migrated(Entry entry) {
    Entry inside =
        entry.only(
            name ->
                name != null
                    && !name.startsWith("/")
                    && !List.of(name.split("/", -1)).contains("..")
                    && Files.isRegularFile(folder.resolve(name)));
    if (entry.hashes != null) {
      return inside;
    }
    long written = folder.resolve(NAME).toFile().lastModified();
    List<String> files =
        Stream.concat(
                inside.files.stream()
                    .filter(name -> folder.resolve(name).toFile().lastModified() <= written),
                Stream.of("report.html")
                    .filter(
                        name ->
                            entry.source.endsWith(" scripts") && isReport(folder.resolve(name))))
            .toList();
    return new Entry(
        entry.source,
        entry.run,
        files,
        files.stream().map(name -> Hashes.ofFile(folder.resolve(name))).toList());
  }

  private static boolean isReport(Path file) {
    try (Stream<String> lines = Files.lines(file)) {
      return lines.anyMatch(line -> line.contains("were simulated now"));
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  /** Whether a file that exists is still as twostage wrote it. */
  boolean vouchesFor(String name) {
    List<String> hashes =
        entries.stream()
            .filter(entry -> entry.files.contains(name))
            .map(entry -> Objects.requireNonNull(entry.hashes).get(entry.files.indexOf(name)))
            .toList();
    return !hashes.isEmpty() && hashes.contains(Hashes.ofFile(folder.resolve(name)));
  }

  boolean lists(String name) {
    return entries.stream().anyMatch(entry -> entry.files.contains(name));
  }

  /** Replaces the record on disk. */
  void write(List<Entry> first, List<Entry> others) {
    OutputFiles.write(
        folder.resolve(NAME),
        new Gson()
                .toJson(
                    Stream.concat(first.stream(), others.stream())
                        .filter(entry -> !entry.files.isEmpty())
                        .toList())
            + "\n");
  }
}
