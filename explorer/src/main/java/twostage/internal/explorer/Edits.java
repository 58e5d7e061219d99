package twostage.internal.explorer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twostage.base.Reads;

/** Keeps what was read from the user's files only until one of them is edited. */
final class Edits {
  private final Map<Path, String> stamps = new ConcurrentHashMap<>();
  private final AtomicInteger version = new AtomicInteger();

  private static String stamp(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return now.lastModifiedTime() + " " + now.size();
    } catch (IOException gone) {
      return "";
    }
  }

  /** A number that rises with every edit. */
  synchronized int version() {
    if (stamps.entrySet().stream()
        .anyMatch(known -> !known.getValue().equals(stamp(known.getKey())))) {
      stamps.replaceAll((file, before) -> stamp(file));
      version.incrementAndGet();
    }
    return version.get();
  }

  /** What some reading gives. It is done when it is first needed, and again after an edit. */
  <T> Supplier<T> kept(Supplier<T> read) {
    return new Supplier<>() {
      private @Nullable T value;
      private int of;

      @Override
      public synchronized T get() {
        int now = version.get();
        if (value == null || of != now) {
          value = Reads.during(read, file -> stamps.computeIfAbsent(file, Edits::stamp));
          of = now;
        }
        return value;
      }
    };
  }
}
