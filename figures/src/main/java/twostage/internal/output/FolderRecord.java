package twostage.internal.output;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.internal.files.OutputFiles;
import twostage.internal.files.TextFile;

/** A hidden file in an output folder, which says what run each of its files came from. */
final class FolderRecord {
  private static final String NAME = ".twostage.json";
  private static final int MOST_NAMED = 12;

  /** The files that are still those of one run. */
  record Entry(String source, String run, List<String> files) {}

  private FolderRecord() {}

  static boolean existsIn(Path folder) {
    return Files.exists(folder.resolve(NAME));
  }

  /** The files in a folder and in its {@code inputs}. */
  static List<String> filesIn(Path folder) {
    return Stream.of("", "inputs/")
        .flatMap(
            part ->
                Stream.ofNullable(folder.resolve(part).toAbsolutePath().toFile().list())
                    .flatMap(Stream::of)
                    .map(name -> part + name))
        .sorted()
        .toList();
  }

  /**
   * Adds a run, and returns a sentence on the files of other runs that stay, if any do.
   *
   * @param unrecorded files of an earlier run of the same work that the record does not have
   * @param worthTelling whether a file that stays should be mentioned
   */
  static Optional<String> update(
      Path folder, Entry now, List<String> unrecorded, Predicate<String> worthTelling) {
    List<Entry> earlier =
        Stream.concat(Stream.of(new Entry(now.source, "", unrecorded)), read(folder))
            .map(
                entry ->
                    new Entry(
                        entry.source,
                        entry.run,
                        entry.files.stream()
                            .filter(name -> !now.files.contains(name) && exists(folder, name))
                            .toList()))
            .filter(entry -> !entry.files.isEmpty())
            .toList();
    OutputFiles.write(
        folder.resolve(NAME),
        new Gson().toJson(Stream.concat(Stream.of(now), earlier.stream()).toList()) + "\n");
    Map<String, List<String>> bySource = new LinkedHashMap<>(Map.of(now.source, new ArrayList<>()));
    earlier.stream()
        .filter(entry -> !entry.run.equals(now.run))
        .forEach(
            entry ->
                entry.files.stream()
                    .filter(worthTelling)
                    .forEach(bySource.computeIfAbsent(entry.source, s -> new ArrayList<>())::add));
    bySource.values().removeIf(List::isEmpty);
    return bySource.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "left in %s from an earlier, different run: %s"
                .formatted(TextFile.name(folder), describe(bySource, now.source)));
  }

  /** The files of the same work come first, being the ones that could pass for new. */
  private static String describe(Map<String, List<String>> bySource, String own) {
    List<String> parts = new ArrayList<>();
    int room = MOST_NAMED;
    int rest = 0;
    for (Map.Entry<String, List<String>> group : bySource.entrySet()) {
      List<String> named = group.getValue().stream().limit(room).toList();
      room -= named.size();
      rest += group.getValue().size() - named.size();
      if (!named.isEmpty()) {
        parts.add(
            String.join(", ", named)
                + (group.getKey().equals(own) ? "" : " (of " + group.getKey() + ")"));
      }
    }
    return String.join("; ", parts) + (rest > 0 ? "; and " + rest + " more" : "");
  }

  private static boolean exists(Path folder, @Nullable String name) {
    return name != null && new File(folder.toAbsolutePath().toFile(), name).isFile();
  }

  /** A record that is missing or damaged costs only the warning. */
  private static Stream<Entry> read(Path folder) {
    try {
      return Stream.ofNullable(
              new Gson().fromJson(Files.readString(folder.resolve(NAME)), Entry[].class))
          .flatMap(Stream::of)
          .filter(e -> e != null && e.source != null && e.run != null && e.files != null);
    } catch (IOException | JsonParseException e) {
      return Stream.empty();
    }
  }
}
