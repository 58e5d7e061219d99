package twostage.internal.store;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import twostage.base.OutputFiles;
import twostage.base.TextFile;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.world.BirdState;
import twostage.world.World;
import twostage.world.run.Simulation;

/**
 * The ends of long phases and runs, from which longer runs go on. Each is one file, which holds the
 * bird's state and only the renditions since the past before it, so that many phases take no more
 * disk than their work. Together they stay under the store's cap.
 */
public final class StoredPasts {
  static final String FOLDER = "pasts";

  /**
   * A name without "after" is of an older file that holds all its renditions. Older versions see
   * only those.
   */
  static final Pattern NAME =
      Pattern.compile(
          "([0-9a-f]{32})-(\\d{1,9})-([0-9a-f]{12})(?:-after-([0-9a-f]{32})-(\\d{1,9}))?\\.zip");

  /** Making room lists every file, so it makes some to spare. */
  private static final double REFILL = 0.9;

  /** So many renditions of the runs whose settings so far have this hash. */
  public record Point(String lineage, int renditions) {
    private static final Point START = new Point("0".repeat(32), 0);

    @Override
    public String toString() {
      return lineage + "-" + renditions;
    }
  }

  /** A stored past, with a hash of what it recorded, and the past that it goes on from. */
  public record Entry(Point point, String recording, Point after, Path file) {
    private String id() {
      return point + "-" + recording;
    }

    private String idBefore() {
      return after + "-" + recording;
    }
  }

  private final Path folder;
  private final long cap;
  private final Consumer<String> warn;

  /**
   * What the folder held when it was last listed, and what was added since; negative before that.
   */
  private long bytes = -1;

  StoredPasts(Path root, long cap, Consumer<String> warn) {
    folder = root.resolve(FOLDER);
    this.cap = cap;
    this.warn = warn;
  }

  /**
   * Keeps the past at a point, unless its window means are not known. {@code passed} tells the
   * points before it.
   */
  public void save(Point point, Simulation.Snapshot past, Predicate<Point> passed) {
    Result soFar = past.soFar();
    if (cap == 0
        || soFar.recorded(Signal.WINDOW).values().stream()
            .flatMapToDouble(means -> DoubleStream.of(means.toArray()))
            .anyMatch(Double::isNaN)) {
      return;
    }
    String recording = Store.name(soFar.recording());
    List<Entry> whole = longestFirst();
    Point after =
        whole.stream()
            .filter(
                entry ->
                    entry.recording.equals(recording)
                        && entry.point.renditions < point.renditions
                        && passed.test(entry.point))
            .map(Entry::point)
            .findFirst()
            .orElse(Point.START);
    CheckedFiles bundle = EntryFormat.write("", ResultParts.after(soFar, after.renditions));
    EntryFormat.write(past.state(), bundle);
    Path file =
        OutputFiles.write(
            folder.resolve("%s-%s-after-%s.zip".formatted(point, recording, after)),
            bundle::writeZip);
    account(file);
  }

  private synchronized void account(Path file) {
    bytes += bytes < 0 ? 0 : file.toFile().length();
    if (bytes < 0 || bytes > cap) {
      bytes = trim(bytes < 0 ? cap : (long) (REFILL * cap), false);
    }
  }

  private List<Entry> all() {
    return Store.list(folder, NAME).stream()
        .flatMap(
            file ->
                NAME.matcher(String.valueOf(file.getFileName()))
                    .results()
                    .map(
                        name ->
                            new Entry(
                                new Point(name.group(1), Integer.parseInt(name.group(2))),
                                name.group(3),
                                name.group(4) == null
                                    ? Point.START
                                    : new Point(name.group(4), Integer.parseInt(name.group(5))),
                                file)))
        .sorted(Comparator.comparingInt(entry -> entry.point.renditions))
        .toList();
  }

  /** By their ids, and shortest first, those whose earlier pasts are all there. */
  private Map<String, Entry> whole() {
    Map<String, Entry> whole = new LinkedHashMap<>();
    for (Entry entry : all()) {
      if (entry.after.renditions == 0
          || (entry.after.renditions < entry.point.renditions
              && whole.containsKey(entry.idBefore()))) {
        whole.merge(
            entry.id(),
            entry,
            (a, b) -> a.file.toFile().lastModified() > b.file.toFile().lastModified() ? a : b);
      }
    }
    return whole;
  }

  /** All that can be used. */
  public List<Entry> longestFirst() {
    List<Entry> entries = new ArrayList<>(whole().values());
    Collections.reverse(entries);
    return entries;
  }

  /**
   * Reads one as the start of a run. A damaged one is reported and removed, so that none builds on
   * it.
   */
  public Optional<Simulation.Snapshot> load(Entry entry, World world) {
    Map<String, Entry> whole = whole();
    Deque<Result> parts = new ArrayDeque<>();
    BirdState state = null;
    for (Entry part = whole.get(entry.id()); part != null; part = whole.get(part.idBefore())) {
      try {
        CheckedFiles bundle = CheckedFiles.readZip(part.file);
        parts.addFirst(EntryFormat.read(bundle, world));
        if (parts.getFirst().renditions() != part.point.renditions - part.after.renditions) {
          throw new DamagedException("it does not have the renditions that its name says");
        }
        state = state == null ? EntryFormat.state(bundle, entry.point.renditions) : state;
      } catch (DamagedException e) {
        // Another process may just have made room.
        if (part.file.toFile().delete()) {
          warn.accept(
              "the stored past %s is damaged (%s); it is computed again"
                  .formatted(TextFile.name(part.file), e.getMessage()));
        }
        return Optional.empty();
      }
    }
    // A store that cannot be written is still read.
    boolean unused = entry.file.toFile().setLastModified(System.currentTimeMillis());
    return state == null
        ? Optional.empty()
        : Optional.of(
            new Simulation.Snapshot(
                ResultParts.joined(List.copyOf(parts), world.program().target()), state));
  }

  /**
   * Removes pasts until they take at most some bytes, and returns what they then take. First to go
   * is what has lain unused longest and saves the fewest renditions for its size, but never one
   * that another builds on. Files of older versions count only if {@code includingOlder}.
   */
  synchronized long trim(long most, boolean includingOlder) {
    record Held(Entry entry, long size, double burden) {}
    long now = System.currentTimeMillis();
    List<Held> held = new ArrayList<>();
    Map<String, Integer> built = new HashMap<>();
    for (Entry entry : all()) {
      File file = entry.file.toFile();
      if (includingOlder || file.getName().contains("-after-")) {
        double own = Math.max(1, entry.point.renditions - entry.after.renditions);
        held.add(
            new Held(
                entry,
                file.length(),
                (double) (Math.max(0, now - file.lastModified()) + 1000)
                    * (double) file.length()
                    / own));
        built.merge(entry.idBefore(), 1, Integer::sum);
      }
    }
    held.sort(Comparator.comparingDouble(one -> -one.burden));
    long total = held.stream().mapToLong(Held::size).sum();
    while (total > most) {
      Held next =
          held.stream()
              .filter(one -> built.getOrDefault(one.entry.id(), 0) == 0)
              .findFirst()
              .orElse(held.get(0));
      held.remove(next);
      built.merge(next.entry.idBefore(), -1, Integer::sum);
      total -= next.size;
      try {
        Files.deleteIfExists(next.entry.file);
      } catch (IOException e) {
        warn.accept(
            "cannot remove " + TextFile.name(next.entry.file) + ": " + OutputFiles.reason(e));
      }
    }
    return total;
  }
}
