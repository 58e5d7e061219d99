package twostage.internal.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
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
      try (FileChannel channel =
          FileChannel.open(
              folder.resolve(NAME), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        acquire(channel, folder, progress);
        return work.get();
      }
    } catch (IOException e) {
      throw OutputFiles.failure(folder.resolve(NAME), e);
    } finally {
      lock.unlock();
    }
  }

  /** Some clusters' file systems have no locks, and results must still be written there. */
  private static void acquire(FileChannel channel, Path folder, Progress progress)
      throws IOException {
    boolean held;
    try {
      held = channel.tryLock() == null;
    } catch (IOException e) {
      progress.warn(
          "%s cannot be locked (%s), so let only one command at a time write there"
              .formatted(TextFile.name(folder), OutputFiles.reason(e)));
      return;
    }
    if (held) {
      progress.warn("waiting for another command that writes to " + TextFile.name(folder));
      channel.lock();
    }
  }
}
