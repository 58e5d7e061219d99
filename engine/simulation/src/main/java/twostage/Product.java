package twostage;

import java.nio.file.Path;
import java.util.Objects;

/** This installation: its version, and where it keeps the user's files. */
public final class Product {
  private Product() {}

  /** The version of twostage. */
  public static String version() {
    return Objects.requireNonNullElse(
        Product.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /**
   * The folder of the default store and the caches: {@code $TWOSTAGE_HOME} or {@code ~/.twostage}.
   */
  public static Path home() {
    String chosen = System.getenv("TWOSTAGE_HOME");
    if (chosen != null && !chosen.isEmpty()) {
      return Path.of(chosen).toAbsolutePath();
    }
    // The JVM's user.home ignores $HOME, which clusters and containers often set.
    return Path.of(
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")),
        ".twostage");
  }
}
