package twostage.internal.study;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import twostage.Product;
import twostage.internal.io.Hashes;
import twostage.internal.io.OutputFiles;
import twostage.internal.io.Reads;
import twostage.lab.Run;
import twostage.lab.Session;

/**
 * What a script gave in a folder last time, so that nothing is drawn or judged again unless it can
 * have changed. It counts only for the same script, inputs, overrides and build, and only while the
 * files are as they were written.
 */
public final class Memo {
  /** A claim's status, and the bits of its numbers. */
  public record Judged(String status, Map<String, Long> numbers) {}

  /** Files and inputs each have their SHA-256. */
  private record Kept(
      String key,
      Map<String, String> inputs,
      Map<String, Map<String, String>> pieces,
      Map<Integer, Judged> claims) {}

  private static final Gson JSON = new Gson();

  private static final String BUILD =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
          .map(File::new)
          .flatMap(
              entry ->
                  entry.isDirectory()
                      ? FileUtils.listFiles(entry, null, true).stream()
                      : Stream.of(entry))
          .map(file -> file + " " + file.length() + " " + file.lastModified())
          .sorted()
          .collect(Collectors.joining("\n"));

  final Order order;
  private final Session session;
  private final Path folder;
  private final Path file;
  private final Kept now;
  private final Optional<Kept> before;
  private volatile boolean hasRead;

  /** For an order whose runs are planned. */
  public Memo(Order order, Session session, Path folder) {
    this.order = order;
    this.session = session;
    this.folder = folder;
    file =
        Product.home()
            .resolve("drawn")
            .resolve(
                Hashes.of(
                    folder.toAbsolutePath().normalize()
                        + " "
                        + order.sources().keySet().stream().findFirst()));
    String key =
        JSON.toJson(
            List.of(
                BUILD,
                Runtime.version().toString(),
                Locale.getDefault().toString(),
                order.sources().toString(),
                session.overrides().assignments(),
                session.overrides().quick(),
                session.lab().engine()));
    now =
        new Kept(
            Hashes.of(key), new TreeMap<>(), new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
    before =
        order.closed() && !session.lab().isFresh()
            ? read().filter(this::stillHolds)
            : Optional.empty();
  }

  /** The first line is the hash of the second. */
  private Optional<Kept> read() {
    try {
      List<String> lines = Files.readAllLines(file);
      return lines.size() == 2 && lines.get(0).equals(Hashes.of(lines.get(1)))
          ? Optional.of(JSON.fromJson(lines.get(1), Kept.class))
          : Optional.empty();
    } catch (IOException | JsonParseException e) {
      return Optional.empty();
    }
  }

  private boolean stillHolds(Kept kept) {
    return kept.key.equals(now.key) && areIntact(kept.inputs);
  }

  private boolean areIntact(Map<String, String> hashes) {
    return hashes.entrySet().stream()
        .allMatch(
            hash -> {
              Path own = folder.resolve(hash.getKey());
              return Files.isRegularFile(own)
                  && Files.isReadable(own)
                  && Hashes.ofFile(own).equals(hash.getValue());
            });
  }

  /** A piece's files: those that stand, or else what {@code write} gives. */
  List<Path> files(Piece piece, Function<Session, List<Path>> write) {
    Optional<Map<String, String>> standing =
        before.map(kept -> kept.pieces.get(piece.what())).filter(this::areIntact);
    if (standing.isPresent()) {
      now.pieces.put(piece.what(), standing.get());
      return standing.get().keySet().stream().map(folder::resolve).toList();
    }
    Session own = session.branch();
    List<Path> files = Reads.during(() -> write.apply(own), input -> hasRead = true);
    // What comes with a warning is done again, so that the warning is too.
    if (order.closed() && !Piece.comparesTwoSongs(own)) {
      Map<String, String> hashes = new LinkedHashMap<>();
      files.forEach(
          written -> hashes.put(String.valueOf(written.getFileName()), Hashes.ofFile(written)));
      now.pieces.put(piece.what(), hashes);
    }
    return files;
  }

  /** The verdict on the script's claim of this number. */
  public Judged verdict(int claim, Supplier<Judged> judge) {
    Judged judged =
        before
            .map(kept -> kept.claims.get(claim))
            .orElseGet(() -> Reads.during(judge, input -> hasRead = true));
    now.claims.put(claim, judged);
    return judged;
  }

  /**
   * Keeps them for next time, unless a file was read on the way: what came of that may have gone
   * anywhere.
   */
  public static void saveAll(List<Memo> memos) {
    if (memos.stream().noneMatch(memo -> memo.hasRead)) {
      memos.forEach(Memo::save);
    }
  }

  /** With the inputs of every run, since a claim may ask for some that it did not plan. */
  private void save() {
    List<Run> runs = session.planned();
    if (!order.closed() || runs.stream().anyMatch(run -> run.id().isEmpty())) {
      return;
    }
    before.ifPresent(kept -> now.inputs.putAll(kept.inputs));
    runs.stream()
        .flatMap(run -> run.experiment().files().values().stream())
        .distinct()
        .forEach(
            input ->
                now.inputs.put(input.toAbsolutePath().toString(), Hashes.of(session.input(input))));
    String json = JSON.toJson(now);
    try {
      OutputFiles.write(file, Hashes.of(json) + "\n" + json + "\n");
    } catch (UncheckedIOException e) {
      // A memo that cannot be written only costs time.
    }
  }
}
