package twostage.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import twostage.base.OutputFiles;

/** When two paths are one file. */
final class FileIdentity {
  private FileIdentity() {}

  /** A name as macOS and Windows compare it. */
  static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toUpperCase(Locale.ROOT);
  }

  /** Where a folder will be once it is made: links are followed, and {@code new/..} is here. */
  static Path resolved(Path folder) {
    Path whole = folder.toAbsolutePath();
    Path at = Objects.requireNonNull(whole.getRoot());
    for (Path part : whole) {
      at = at.resolve(part).normalize();
      try {
        at = at.toRealPath();
      } catch (IOException e) {
        // It does not exist yet, and so is no link.
      }
    }
    return at;
  }

  /**
   * Whether names that differ only in case are one file there. The disk decides, not the system.
   */
  static boolean foldsCase(Path folder) {
    Path existing = resolved(folder);
    while (!Files.isDirectory(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    try {
      Path probe = Files.createTempFile(existing, ".", OutputFiles.UNFINISHED);
      try {
        return Files.exists(probe.resolveSibling(folded(String.valueOf(probe.getFileName()))));
      } finally {
        Files.delete(probe);
      }
    } catch (IOException e) {
      // Nothing can be written there, which is refused later for what it is.
      return false;
    }
  }
}
