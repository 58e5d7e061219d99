package twostage.internal.output;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import twostage.base.OutputFiles;
import twostage.base.TextFile;
import twostage.lab.Progress;

/**
 * Lets one command at a time change an output folder, whether the others are threads or processes.
 */
public final class FolderLock {
  private static final String NAME = ".twostage.lock";
  private static final Map<Path, ReentrantLock> THREADS = new ConcurrentHashMap<>();

  private FolderLock() {}

  /** Does some work in a folder that exists, once no other command holds it. */
  public static <T> T holding(Path folder, Progress progress, Supplier<T> work) {
    ReentrantLock lock =
        THREADS.computeIfAbsent(FileIdentity.resolved(folder), any -> new ReentrantLock());
    lock.lock();
    try {
      if (lock.getHoldCount() > 1) {
        return work.get();
      }
      Path file = folder.resolve(NAME);
      while (true) {
        Object before = identity(file);
        boolean isOthers = Files.exists(file) && !Files.isWritable(file);
        try (FileChannel channel =
            isOthers ? FileChannel.open(file, READ) : FileChannel.open(file, CREATE, WRITE)) {
          // Another user's file can be locked only for reading. That waits for its holder, and
          // the file then makes way for one of our own. So whoever waited must look again.
          boolean locks = acquire(channel, isOthers, folder, progress);
          if (before.equals(identity(file)) || !locks) {
            if (!isOthers) {
              return work.get();
            }
            Files.delete(file);
          }
        }
      }
    } catch (IOException e) {
      throw OutputFiles.failure(folder.resolve(NAME), e);
    } finally {
      lock.unlock();
    }
  }

  /** What tells a file from a later one of its name. */
  private static Object identity(Path file) throws IOException {
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file);
    } catch (NoSuchFileException e) {
      return "";
    }
  }

  /** Some clusters' file systems have no locks, and results must still be written there. */
  private static boolean acquire(
      FileChannel channel, boolean shared, Path folder, Progress progress) throws IOException {
    boolean held;
    try {
      held = channel.tryLock(0, Long.MAX_VALUE, shared) == null;
    } catch (IOException e) {
      progress.warn(
          "%s cannot be locked (%s), so let only one command at a time write there"
              .formatted(TextFile.name(folder), OutputFiles.reason(e)));
      return false;
    }
    if (held) {
      progress.warn("waiting for another command that writes to " + TextFile.name(folder));
      channel.lock(0, Long.MAX_VALUE, shared);
    }
    return true;
  }
}
