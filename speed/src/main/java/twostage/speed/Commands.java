package twostage.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

/** Runs the programs that are timed. */
final class Commands {
  private Commands() {}

  /** Returns what a command printed. */
  static String run(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + printed);
    }
    return printed;
  }
}
