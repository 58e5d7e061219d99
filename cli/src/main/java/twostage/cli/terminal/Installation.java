package twostage.cli.terminal;

import java.nio.file.Path;
import twostage.internal.work.CommandFailure;

/** Where this twostage's own files are. The launcher says. */
public final class Installation {
  private Installation() {}

  public static Path paperScripts() {
    return root().resolve("figures/paper");
  }

  public static Path birdScripts() {
    return root().resolve("figures/birds");
  }

  public static Path explorerScript() {
    return root().resolve("figures/explorer.exp.kts");
  }

  public static Path launcher() {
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
