package twostage.song;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.TextFile;
import twostage.internal.files.logs.FileTimes;
import twostage.internal.files.logs.LogFile;
import twostage.internal.files.sound.SyllableFiles;

/** A folder's recordings, with their times, their birds and their annotations. */
final class AnnotatedFolder {
  private static final List<String> BESIDE =
      List.of(".not.mat", ".csv", ".tsv", ".txt", ".xlsx", ".Table.1.selections.txt");

  final Path folder;
  final List<Path> sounds;
  final FileTimes times;
  final boolean hasBirds;
  private final SyllableFiles.@Nullable Source shared;

  AnnotatedFolder(Path folder, MeasureOptions options) {
    this.folder = folder;
    if (!Files.isDirectory(folder)) {
      throw new InputException(TextFile.name(folder) + " is no folder");
    }
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      // macOS leaves files that start with a dot beside those that it copies.
      sounds =
          all.filter(
                  file ->
                      name(file).matches("(?is).*\\.(wav|cbin|rf64)")
                          && !name(file).matches("(?s)(.*/)?\\..*")
                          && !Files.isDirectory(file))
              .sorted()
              .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          "cannot read the folder " + TextFile.name(folder) + ": " + e.getMessage(), e);
    }
    if (sounds.isEmpty()) {
      throw new InputException(TextFile.name(folder) + " holds no .wav or .cbin file");
    }
    times = new FileTimes(options.timePattern);
    shared = options.annotations == null ? null : new SyllableFiles.Source(options.annotations);
    if (shared != null && sounds.size() > 1 && !shared.namesRecordings()) {
      throw new InputException(
          "the table of --annotations does not say which recording each row is for; add a column 'file'");
    }
    hasBirds = options.folders == MeasureOptions.Folders.BIRDS;
    if (options.folders == null) {
      requireOneBird();
    }
    if (hasBirds && sounds.stream().anyMatch(sound -> top(sound).isEmpty())) {
      throw new InputException(
          TextFile.name(folder) + " also holds recordings outside its birds' folders; move those");
    }
  }

  /** Its path from the folder. */
  String name(Path sound) {
    return folder.relativize(sound).toString().replace(File.separatorChar, '/');
  }

  /** The folder within that holds it, or "". */
  String top(Path sound) {
    return name(sound).contains("/") ? StringUtils.substringBefore(name(sound), "/") : "";
  }

  /**
   * Folders are taken for days if each holds a day of its own. Others may be birds, which must not
   * be mixed.
   */
  private void requireOneBird() {
    long folders = sounds.stream().map(this::top).distinct().count();
    Set<List<Object>> days = new HashSet<>();
    for (Path sound : folders > 1 ? sounds : List.<Path>of()) {
      try {
        days.add(List.of(top(sound), times.of(sound).toLocalDate()));
      } catch (InputException withoutTime) {
        // It is named when it is measured.
      }
    }
    if (IntStream.range(0, 2)
        .anyMatch(k -> days.stream().map(day -> day.get(k)).distinct().count() < days.size())) {
      throw new InputException(
          TextFile.name(folder)
              + " has recordings in several folders; add --subfolders birds if each is a bird, or --subfolders days if all are of one");
    }
  }

  /** Its labels, if it has any. */
  Optional<SyllableFiles.Source> labels(Path sound) {
    if (shared != null) {
      return Optional.of(shared).filter(table -> table.mayLabel(sound));
    }
    List<Path> found =
        Stream.of(String.valueOf(sound.getFileName()), LogFile.stem(sound))
            .flatMap(stem -> BESIDE.stream().map(ending -> sound.resolveSibling(stem + ending)))
            .filter(Files::exists)
            .toList();

    if (found.size() > 1) {
      throw new InputException(
          "both %s and %s may be its labels; keep one"
              .formatted(found.get(0).getFileName(), found.get(1).getFileName()));
    }
    return found.stream().findFirst().map(SyllableFiles.Source::new);
  }
}
