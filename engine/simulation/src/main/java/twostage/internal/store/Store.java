package twostage.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import twostage.InputException;
import twostage.base.Hashes;
import twostage.base.OutputFiles;
import twostage.base.TextFile;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.world.World;

/**
 * The folder of results. An entry is written elsewhere and renamed into place, so several processes
 * can share a store without locks, and a killed one leaves nothing half written where it is read.
 */
public final class Store {
  /** The version of the layout and the files. */
  public static final int FORMAT = 1;

  static final String RUNS = "runs";
  static final String DRAFTS = "drafts";
  static final Pattern RECORDING_HASH = Pattern.compile("[0-9a-f]{12}");
  private static final String MARKER = "twostage-store.properties";

  private static final String CAP = "pasts.megabytes";
  private static final int USUAL_CAP = 250;

  private final Path root;
  private final StoredPasts pasts;
  private final Consumer<String> warn;

  /**
   * Opens a store, which need not exist yet. Damage that it comes across is told to {@code warn}.
   */
  public Store(Path root, Consumer<String> warn) {
    this.root = root;
    this.warn = warn;
    pasts = new StoredPasts(root, (long) cap() << 20, warn);
    String format = number("format");
    if (!format.isEmpty() && new BigDecimal(format).compareTo(BigDecimal.valueOf(FORMAT)) > 0) {
      throw new InputException(
          "the store %s has format %s, and this twostage reads format %d. Use a newer twostage, or another folder with --store."
              .formatted(TextFile.name(root), format, FORMAT));
    }
  }

  /** A number in the store's own settings; "" if there is none. */
  private String number(String name) {
    try {
      String value =
          EntryFormat.property(new String(Files.readAllBytes(root.resolve(MARKER)), UTF_8), name);
      return value.matches("\\d+") ? value : "";
    } catch (IOException e) {
      return "";
    }
  }

  /** The most that shared pasts may take, in MB. */
  public int cap() {
    return NumberUtils.toInt(number(CAP), USUAL_CAP);
  }

  /** Sets that for everyone who uses the store from now on, and removes the pasts beyond it. */
  public void cap(int megabytes) {
    prepare();
    OutputFiles.write(
        root.resolve(MARKER), "format = %d\n%s = %d\n".formatted(FORMAT, CAP, megabytes));
    pasts.trim((long) megabytes << 20, true);
  }

  /** The store's folder. */
  public Path root() {
    return root;
  }

  /** The unfinished runs and fits. */
  public Checkpoints checkpoints() {
    return new Checkpoints(root, warn);
  }

  /** The ends of runs and phases that others can go on from. */
  public StoredPasts pasts() {
    return pasts;
  }

  /**
   * Creates the store if need be, and refuses one that cannot be written, before any work is done.
   */
  public void prepare() {
    try {
      OutputFiles.prepare(root);
      OutputFiles.prepare(root.resolve(DRAFTS));
    } catch (InputException e) {
      throw e.at("store");
    }
    if (number("format").isEmpty()) {
      OutputFiles.write(root.resolve(MARKER), "format = " + FORMAT + "\n");
    }
  }

  /**
   * A stored result that holds at least {@code wanted}. A damaged one is reported and passed over.
   */
  public Optional<Result> load(RunKey key, World world, Recording wanted) {
    Path exact = folder(key, wanted);
    for (Path entry :
        Stream.concat(Stream.of(exact), list(exact.resolveSibling(""), RECORDING_HASH).stream())
            .distinct()
            .toList()) {
      if (entry.equals(exact)
          ? Files.isDirectory(entry)
          : recording(entry).filter(r -> r.covers(wanted)).isPresent()) {
        try {
          Result result = EntryFormat.read(CheckedFiles.readFolder(entry), key, world);
          if (result.recording().covers(wanted)) {
            return Optional.of(result.only(wanted));
          }
        } catch (DamagedException e) {
          // Another process may just have replaced it.
          if (Files.isDirectory(entry)) {
            warn.accept(
                "the stored result %s is damaged (%s); it is computed again"
                    .formatted(TextFile.name(entry), e.getMessage()));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Recording> recording(Path entry) {
    try {
      return Optional.of(StoredRecording.in(Files.readString(entry.resolve(EntryFormat.ENTRY))));
    } catch (IOException | InputException e) {
      return Optional.empty();
    }
  }

  /** Keeps a result, in place of any that is there. */
  public void save(RunKey key, World world, Result result) {
    Path entry = folder(key, result.recording());
    Path draft = newDraft();
    try {
      try {
        EntryFormat.write(key, world, result).writeFolder(Files.createDirectories(draft));
        Files.createDirectories(entry.resolveSibling(""));
        if (!moved(draft, entry)) {
          Path old = newDraft();
          if (moved(entry, old)) {
            remove(old);
          }
          // If this fails too, another process has put the same result there.
          if (!moved(draft, entry) && !Files.isDirectory(entry)) {
            Files.move(draft, entry, StandardCopyOption.ATOMIC_MOVE);
          }
        }
      } finally {
        remove(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write to the store %s: %s. What it holds is unharmed; free some space, or choose another folder with --store."
              .formatted(TextFile.name(root), OutputFiles.reason(e)),
          e);
    }
  }

  private Path newDraft() {
    return root.resolve(DRAFTS).resolve(UUID.randomUUID().toString());
  }

  private static boolean moved(Path from, Path to) {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private Path folder(RunKey key, Recording recording) {
    return root.resolve(RUNS)
        .resolve(key.id().substring(0, 2))
        .resolve(key.id())
        .resolve(name(recording));
  }

  static String name(Recording recording) {
    return Hashes.of(StoredRecording.text(recording)).substring(0, 12);
  }

  /** Removes the store's own files from a folder, and the folder if nothing else is in it. */
  static void remove(Path folder) throws IOException {
    for (Path file : list(folder, CheckedFiles.NAME)) {
      Files.deleteIfExists(file);
    }
    removeIfEmpty(folder);
  }

  static void removeIfEmpty(Path folder) throws IOException {
    if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> rest = Files.list(folder)) {
        if (rest.findAny().isEmpty()) {
          Files.deleteIfExists(folder);
        }
      }
    }
  }

  /** What a folder holds under the given names, in order. Links are not the store's own. */
  static List<Path> list(Path folder, Pattern name) {
    if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(
              f -> name.matcher(f.getFileName().toString()).matches() && !Files.isSymbolicLink(f))
          .sorted()
          .toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot read " + TextFile.name(folder) + ": " + OutputFiles.reason(e), e);
    }
  }
}
