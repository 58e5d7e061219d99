package twostage.song;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.TextFile;

/**
 * What came of one sound file.
 *
 * @param cause why it is left out, or what is wrong with some of its labels
 * @param labels those of all its syllables
 */
record Recorded(
    Path sound,
    Status status,
    String cause,
    @Nullable LocalDateTime start,
    List<Rendition> renditions,
    Set<String> labels) {
  enum Status {
    MEASURED,
    UNANNOTATED,
    DAMAGED,
    COPY
  }

  /** Saving a sound in another format changes a pitch by less than this share, 5 cents. */
  private static final double SAME_PITCH = 0.003;

  static Recorded leftOut(Path sound, Status status, String cause) {
    return new Recorded(sound, status, cause, null, List.of(), Set.of());
  }

  /**
   * The same, with copies left out. A copy is of the same bird, starts at the same time, and has
   * the same renditions. The file with the shortest name is taken for the original.
   */
  static List<Recorded> withoutCopies(List<Recorded> files, AnnotatedFolder folder) {
    Map<List<Object>, List<Recorded>> originals = new HashMap<>();
    Map<Path, Recorded> copies = new HashMap<>();
    for (Recorded file :
        files.stream()
            .filter(file -> !file.renditions.isEmpty())
            .sorted(Comparator.comparingInt(file -> file.sound.toString().length()))
            .toList()) {
      List<Recorded> earlier =
          originals.computeIfAbsent(
              List.of(file.renditions.get(0).bird(), String.valueOf(file.start)),
              any -> new ArrayList<>());
      earlier.stream()
          .filter(file::repeats)
          .findFirst()
          .ifPresentOrElse(
              original ->
                  copies.put(
                      file.sound,
                      leftOut(
                          file.sound, Status.COPY, "it repeats " + folder.name(original.sound))),
              () -> earlier.add(file));
    }
    return files.stream().map(file -> copies.getOrDefault(file.sound, file)).toList();
  }

  private boolean repeats(Recorded other) {
    if (renditions.size() == other.renditions.size()
        && IntStream.range(0, renditions.size())
            .allMatch(k -> isSame(renditions.get(k), other.renditions.get(k)))) {
      return true;
    }
    if (hasBytesOf(other.sound)
        || renditions.stream().filter(other::has).count() > renditions.size() / 2 + 1) {
      throw new InputException(
          "%s and %s are one recording with different labels; keep one"
              .formatted(TextFile.name(other.sound), TextFile.name(sound)));
    }
    return false;
  }

  private boolean has(Rendition rendition) {
    return rendition.hertz() > 0 && renditions.stream().anyMatch(one -> isSame(one, rendition));
  }

  private static boolean isSame(Rendition one, Rendition other) {
    return Math.abs(one.onset() - other.onset()) < 1
        && (Double.compare(one.hertz(), other.hertz()) == 0
            || Math.abs(one.hertz() / other.hertz() - 1) < SAME_PITCH);
  }

  private boolean hasBytesOf(Path other) {
    try {
      return Files.mismatch(sound, other) < 0;
    } catch (IOException e) {
      throw new InputException("cannot read " + TextFile.name(sound) + ": " + e.getMessage(), e);
    }
  }
}
