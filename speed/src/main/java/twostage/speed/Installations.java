package twostage.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The two versions that are compared, each as its launcher builds it. */
final class Installations {
  private static final String LAST_RELEASE = "79549b5";

  private Installations() {}

  static Path present() throws IOException, InterruptedException {
    return built(Path.of("."));
  }

  static Path lastRelease() throws IOException, InterruptedException {
    Path checkout = Path.of("speed/target/last-release");
    if (!Files.exists(checkout.resolve("twostage"))) {
      Files.createDirectories(checkout);
      run("git", "archive", "-o", checkout + ".tar", LAST_RELEASE);
      run("tar", "-xf", checkout + ".tar", "-C", checkout.toString());
    }
    return built(checkout);
  }

  private static Path built(Path checkout) throws IOException, InterruptedException {
    run(checkout.resolve("twostage").toString(), "--version");
    return checkout.resolve("target/app");
  }

  /** One of this JDK's programs. */
  static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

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
