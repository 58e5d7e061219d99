package twostage.song;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
  private static final Pattern SOUND = Pattern.compile("(?is).*\\.(wav|cbin|rf64)");

  private static final Pattern SOUND_WITHIN = Pattern.compile("(?i)\\.(wav|cbin|rf64)\\.");

  /** What follows a recording's name in that of its labels, as the usual programs save them. */
  private static final Pattern LABELS =
      Pattern.compile(
          "(\\.(wav|cbin|rf64))?(\\.not\\.mat|\\.textgrid|([._ -](audacity|labels?|annotations?|table\\.\\d+\\.selections))?\\.(csv|tsv|txt|xlsx))");

  /** Other files whose names start with a recording's may hold labels too. */
  private static final Pattern PERHAPS_LABELS =
      Pattern.compile("(?s)(?=[._ -]).*\\.(csv|tsv|txt|xlsx?|mat|textgrid|json|xml|eaf|lab)");

  final Path folder;
  final List<Path> sounds;
  final FileTimes times;
  final boolean hasBirds;
  private final SyllableFiles.@Nullable Source shared;

  private final Set<String> stems;

  /** The files that are no sound, by their paths in lower case. */
  private final NavigableMap<String, List<Path>> others = new TreeMap<>();

  AnnotatedFolder(Path folder, MeasureOptions options) {
    this.folder = folder;
    if (!Files.isDirectory(folder)) {
      throw new InputException(TextFile.name(folder) + " is no folder");
    }
    try (Stream<Path> all =
        Files.find(
            folder,
            Integer.MAX_VALUE,
            (file, facts) -> !facts.isDirectory(),
            FileVisitOption.FOLLOW_LINKS)) {
      // macOS leaves files that start with a dot beside those that it copies.
      Map<Boolean, List<Path>> files =
          all.filter(file -> !("/" + name(file)).contains("/."))
              .sorted()
              .collect(Collectors.partitioningBy(file -> SOUND.matcher(file.toString()).matches()));
      sounds = files.getOrDefault(true, List.of());
      files
          .getOrDefault(false, List.of())
          .forEach(file -> others.computeIfAbsent(lower(file), any -> new ArrayList<>()).add(file));
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          "cannot read the folder " + TextFile.name(folder) + ": " + e.getMessage(), e);
    }
    if (sounds.isEmpty()) {
      throw new InputException(TextFile.name(folder) + " holds no .wav or .cbin file");
    }
    stems = sounds.stream().map(AnnotatedFolder::stem).collect(Collectors.toSet());
    times = new FileTimes(options.timePattern);
    shared =
        options.annotations == null ? null : new SyllableFiles.Source(options.annotations, sounds);
    if (shared != null && sounds.size() > 1 && !shared.namesRecordings()) {
      throw new InputException(
          "the table of --annotations has no rows, or does not say which recording each is for; it needs the columns file, onset_ms, offset_ms and label");
    }
    if (shared != null) {
      shared.requireLabels();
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
    List<Path> found = new ArrayList<>(beside(sound, LABELS));
    // A sound that was converted keeps its labels, unless it has been given its own.
    if (found.stream().anyMatch(file -> lower(file).startsWith(lower(sound)))) {
      found.removeIf(
          file ->
              !lower(file).startsWith(lower(sound))
                  && SOUND_WITHIN.matcher(String.valueOf(file.getFileName())).find());
    }
    if (found.size() > 1) {
      throw new InputException(
          "both %s and %s may be its labels; keep one"
              .formatted(found.get(0).getFileName(), found.get(1).getFileName()));
    }
    return found.stream().findFirst().map(file -> new SyllableFiles.Source(file, sound));
  }

  /** For a recording without labels, what to do with a file beside it that may hold them; or "". */
  String hint(Path sound) {
    return beside(sound, PERHAPS_LABELS).stream()
        .filter(file -> shared == null && !isForAnother(file, sound))
        .findFirst()
        .map(
            file ->
                "if %s holds its labels, save them as %s.csv, with the columns onset_s, offset_s and label"
                    .formatted(file.getFileName(), LogFile.stem(sound)))
        .orElse("");
  }

  /** The file song_2.csv is not for song.wav, if there is a song_2.wav. */
  private boolean isForAnother(Path file, Path sound) {
    String name = lower(file);
    return IntStream.range(stem(sound).length() + 1, name.length())
        .anyMatch(end -> stems.contains(name.substring(0, end)));
  }

  /** Says if rows of the one table of all syllables are for no recording here. */
  Optional<String> unusedRows() {
    return Optional.ofNullable(shared).flatMap(SyllableFiles.Source::unusedRows);
  }

  /** The files that are named as a recording is, but for such an ending. */
  private List<Path> beside(Path sound, Pattern ending) {
    String stem = stem(sound);
    List<Path> found = new ArrayList<>();
    for (char next : "._ -".toCharArray()) {
      others
          .subMap(stem + next, stem + (char) (next + 1))
          .forEach(
              (name, files) -> {
                if (ending.matcher(name.substring(stem.length())).matches()) {
                  files.stream()
                      .filter(file -> Objects.equals(file.getParent(), sound.getParent()))
                      .forEach(found::add);
                }
              });
    }
    return found;
  }

  private static String stem(Path sound) {
    return StringUtils.substringBeforeLast(lower(sound), ".");
  }

  private static String lower(Path file) {
    return file.toString().toLowerCase(Locale.ROOT);
  }
}
