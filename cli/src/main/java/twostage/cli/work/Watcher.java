package twostage.cli.work;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import twostage.cli.terminal.Terminal;
import twostage.dsl.ScriptHost;

/**
 * Repeats some work whenever a file that it read changes. Polling also sees editors that rename.
 */
public final class Watcher {
  private static final long POLL_MILLIS = 100;

  private Watcher() {}

  /** Ends only with an interrupt. The work tells its argument of each file before reading it. */
  public static void watch(Consumer<Consumer<Path>> work, boolean compiles)
      throws InterruptedException {
    Map<Path, String> seen = new ConcurrentHashMap<>();
    for (boolean first = true; ; first = false) {
      // A failed attempt may not get as far as every file, so those of earlier ones stay watched.
      seen.replaceAll((file, before) -> state(file));
      try {
        work.accept(file -> seen.computeIfAbsent(file, Watcher::state));
      } catch (RuntimeException | StackOverflowError e) {
        Terminal.report(e);
      }
      System.err.println(
          "Watching " + seen.size() + (seen.size() == 1 ? " file" : " files") + "; Ctrl-C ends.");
      if (first && compiles) {
        ScriptHost.warmUp();
      }
      while (seen.entrySet().stream()
          .allMatch(file -> state(file.getKey()).equals(file.getValue()))) {
        Thread.sleep(POLL_MILLIS);
      }
      // Lets the editor finish writing.
      Thread.sleep(POLL_MILLIS / 2);
    }
  }

  private static String state(Path file) {
    try {
      return Files.readAttributes(file, "lastModifiedTime,size,fileKey").toString();
    } catch (IOException e) {
      return "missing";
    }
  }
}
