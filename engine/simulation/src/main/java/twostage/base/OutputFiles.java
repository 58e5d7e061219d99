package twostage.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import twostage.InputException;

/** Writes files whole or not at all: under another name first, then renamed. */
public final class OutputFiles {
  /** How the names of unfinished files end. */
  public static final String UNFINISHED = ".unfinished";

  private OutputFiles() {}

  /** Produces a file's contents. */
  @FunctionalInterface
  public interface Contents {
    /** Writes the contents to a new file at {@code path}. */
    void writeTo(Path path) throws IOException;
  }

  /** Writes text in UTF-8. */
  public static Path write(Path file, String text) {
    return write(file, text.getBytes(UTF_8));
  }

  /** Writes bytes. */
  public static Path write(Path file, byte[] bytes) {
    return write(file, path -> Files.write(path, bytes));
  }

  /** Writes a file, creating its folder, and returns its path. */
  public static Path write(Path file, Contents contents) {
    Path draft = file.toAbsolutePath().resolveSibling("." + UUID.randomUUID() + UNFINISHED);
    try {
      Files.createDirectories(draft.getParent());
      try {
        contents.writeTo(draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      return file;
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Creates a folder for results, so that a bad one is refused before the work and not after. */
  public static void prepare(Path folder) {
    try {
      Files.createDirectories(folder);
      Files.delete(Files.createTempFile(folder, ".", UNFINISHED));
    } catch (IOException e) {
      throw new InputException(
          "cannot write in "
              + TextFile.name(folder)
              + ": "
              + reason(e)
              + ". Choose another folder.",
          e);
    }
  }

  /** Whether both paths exist and lead to one file. */
  public static boolean isSame(Path a, Path b) {
    try {
      return Files.exists(a) && Files.exists(b) && Files.isSameFile(a, b);
    } catch (IOException e) {
      throw failure(b, e);
    }
  }

  /** The exception for a failed write, with a message that can be shown as it is. */
  public static UncheckedIOException failure(Path file, IOException e) {
    return new UncheckedIOException("cannot write " + TextFile.name(file) + ": " + reason(e), e);
  }

  /** Why a file operation failed, in words. */
  public static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file stands where a folder is needed";
    }
    String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, e.getClass().getSimpleName());
  }
}
