package twostage.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import twostage.base.OutputFiles;
import twostage.base.TextFile;

/**
 * Goes through what a store holds, one item at a time. Only names that a store gives are its own.
 */
public final class Inventory {
  private static final Pattern PREFIX = Pattern.compile("[0-9a-f]{2}");
  private static final Pattern ID = Pattern.compile("[0-9a-f]{32}");
  private static final Pattern ZIP = Pattern.compile("[0-9a-f]{32}(-[0-9a-f]{12})?\\.zip");
  private static final Pattern DRAFT =
      Pattern.compile("\\.?[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}(\\.unfinished)?");

  /** What an item is. */
  public enum Kind {
    RUN,
    CHECKPOINT,
    FIT,
    PAST,
    DRAFT
  }

  /**
   * One item.
   *
   * @param damage what is wrong with it, or ""
   * @param outdated whether other numerics made it, so that this version cannot use it
   * @param settings a run's settings that differ from the defaults
   */
  public record Item(
      Kind kind,
      Path path,
      String id,
      long bytes,
      Instant written,
      String damage,
      boolean outdated,
      String engine,
      String recording,
      String settings) {}

  private Inventory() {}

  /** Reads and checks every item. */
  public static void forEach(Store store, Consumer<Item> action) {
    Path root = store.root();
    for (Path prefix : Store.list(root.resolve(Store.RUNS), PREFIX)) {
      for (Path run : Store.list(prefix, ID)) {
        Store.list(run, Store.RECORDING_HASH)
            .forEach(
                entry -> describe(Kind.RUN, entry, run.getFileName().toString()).ifPresent(action));
      }
    }
    for (String folder :
        List.of(Checkpoints.RUNS, Checkpoints.FITS, StoredPasts.FOLDER, Store.DRAFTS)) {
      Kind kind =
          folder.equals(Checkpoints.FITS)
              ? Kind.FIT
              : folder.equals(StoredPasts.FOLDER) ? Kind.PAST : Kind.CHECKPOINT;
      Store.list(root.resolve(folder), kind == Kind.PAST ? StoredPasts.NAME : ZIP)
          .forEach(
              zip ->
                  describe(kind, zip, zip.getFileName().toString().substring(0, 32))
                      .ifPresent(action));
      Store.list(root.resolve(folder), DRAFT)
          .forEach(draft -> describe(Kind.DRAFT, draft, "").ifPresent(action));
    }
  }

  /** Removes an item, and the folders that this leaves empty. */
  public static void remove(Item item) {
    try {
      if (Files.isDirectory(item.path, LinkOption.NOFOLLOW_LINKS)) {
        Store.remove(item.path);
        if (item.kind == Kind.RUN) {
          Store.removeIfEmpty(item.path.resolveSibling(""));
        }
      } else {
        Files.deleteIfExists(item.path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot remove " + TextFile.name(item.path) + ": " + OutputFiles.reason(e), e);
    }
  }

  /** Nothing, if another process has just removed it or nothing in it is the store's. */
  private static Optional<Item> describe(Kind kind, Path path, String id) {
    String damage = "";
    String entry = "";
    String settings = "";
    try {
      CheckedFiles bundle =
          kind == Kind.RUN
              ? CheckedFiles.readFolder(path)
              : kind == Kind.DRAFT ? new CheckedFiles() : CheckedFiles.readZip(path);
      if (kind == Kind.RUN || kind == Kind.CHECKPOINT) {
        EntryFormat.check(bundle, id);
        entry = bundle.text(EntryFormat.ENTRY);
        settings = RunKey.changed(bundle.text(EntryFormat.SETTINGS));
      } else if (kind == Kind.PAST) {
        entry = bundle.text(EntryFormat.ENTRY);
        settings = "after " + String.valueOf(path.getFileName()).split("-", -1)[1] + " renditions";
      }
    } catch (DamagedException e) {
      damage = String.valueOf(e.getMessage());
    }
    try {
      List<Path> files =
          Files.isDirectory(path) ? Store.list(path, CheckedFiles.NAME) : List.of(path);
      long bytes = 0;
      for (Path file : files) {
        bytes += Files.size(file);
      }
      boolean outdated =
          !entry.isEmpty()
              && !EntryFormat.property(entry, "numerics").equals(Integer.toString(RunKey.NUMERICS));
      return files.isEmpty() && kind == Kind.RUN
          ? Optional.empty()
          : Optional.of(
              new Item(
                  kind,
                  path,
                  id,
                  bytes,
                  Files.getLastModifiedTime(path).toInstant(),
                  damage,
                  outdated,
                  EntryFormat.property(entry, "engine"),
                  EntryFormat.property(entry, "recording"),
                  settings));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
