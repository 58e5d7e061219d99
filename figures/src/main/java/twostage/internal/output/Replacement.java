package twostage.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.base.Hashes;
import twostage.base.OutputFiles;
import twostage.base.Spelling;
import twostage.base.TextFile;

/**
 * Moves finished drafts into a folder, and sets aside what would be left of the sets that they
 * replace.
 */
record Replacement(Path folder, Path drafts, Predicate<String> isInput) {
  private static final String EARLIER = "earlier";

  /** Takes the names of each set of drafts, and returns what the user should be told. */
  List<String> carryOut(Map<String, List<String>> sets, String run) {
    FolderRecord record = new FolderRecord(folder);
    Set<String> names = sets.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    List<FolderRecord.Entry> fresh = new ArrayList<>();
    List<FolderRecord.Entry> kept = new ArrayList<>();
    Map<Path, List<String>> stale = new LinkedHashMap<>();
    Map<String, List<String>> whole = new LinkedHashMap<>(sets);
    for (FolderRecord.Entry old : record.entries) {
      FolderRecord.Entry rest = old.only(name -> !names.contains(name));
      if (rest.files().size() == old.files().size()) {
        kept.add(old);
        continue;
      }
      List<String> own = rest.files().stream().filter(record::vouchesFor).toList();
      if (old.run().equals(run) && sets.containsKey(old.source())) {
        // What the same run wrote besides, as with another --record, stays a part of its set.
        whole.merge(
            old.source(), own, (a, b) -> Stream.concat(a.stream(), b.stream()).distinct().toList());
      } else {
        stale.put(
            earlier().resolve(Hashes.of(old.toString()).substring(0, 8)),
            own.stream().filter(isInput.negate()).toList());
        kept.add(rest.only(isInput));
      }
    }
    whole.forEach(
        (what, files) ->
            fresh.add(
                new FolderRecord.Entry(
                    what,
                    run,
                    files,
                    files.stream()
                        .map(
                            name ->
                                Hashes.ofFile(
                                    (names.contains(name) ? drafts : folder).resolve(name)))
                        .toList())));
    // If the moves are cut short, the record vouches for the old files and for the new.
    record.write(fresh, record.entries);
    stale.values().removeIf(files -> files.isEmpty());
    stale.forEach(
        (aside, files) ->
            files.stream()
                .filter(name -> Files.exists(folder.resolve(name)))
                .forEach(name -> move(folder.resolve(name), aside.resolve(name))));
    names.forEach(name -> move(drafts.resolve(name), folder.resolve(name)));
    record.write(fresh, kept);
    return stale.entrySet().stream()
        .map(
            one ->
                "moved to %s, since they are of an earlier, different run: %s"
                    .formatted(
                        TextFile.name(one.getKey()),
                        Spelling.brief(String.join(", ", one.getValue()))))
        .toList();
  }

  /** In a folder that several users share, that of one may be closed to the others. */
  private Path earlier() {
    Path usual = folder.resolve(EARLIER);
    return Files.notExists(usual) || Files.isWritable(usual)
        ? usual
        : folder.resolve(EARLIER + "-" + System.getProperty("user.name"));
  }

  private static void move(Path from, Path to) {
    try {
      Files.createDirectories(to.toAbsolutePath().getParent());
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw OutputFiles.failure(to, e);
    }
  }
}
