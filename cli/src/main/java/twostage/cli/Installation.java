package twostage.cli;

import java.nio.file.Path;

/** Where this twostage's own files are. The launcher says. */
final class Installation {
  private Installation() {}

  static Path paperScripts() {
    return root().resolve("figures/paper");
  }

  static Path launcher() {
    return root()
        .resolve(
            System.getProperty("os.name").startsWith("Windows")
                ? "bin/twostage.cmd"
                : "bin/twostage");
  }

  private static Path root() {
    String root = System.getProperty("twostage.install");
    if (root == null) {
      throw new CommandFailure("this command needs twostage's launcher; start it with that");
    }
    return Path.of(root);
  }
}
