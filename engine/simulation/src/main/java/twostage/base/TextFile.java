package twostage.base;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.mozilla.universalchardet.ReaderFactory;
import twostage.InputException;

/** Reads the user's files: the one place that knows of encodings, line ends and the size limit. */
public final class TextFile {
  /** The largest file that is read into memory. */
  public static final long MAX_BYTES = 512L << 20;

  /** The bytes, the decoded text and the parsed columns are held at once. */
  private static final int HEAP_PER_BYTE = 8;

  private static final Map<String, String> STAND_INS =
      Map.of(
          "version https://git-lfs",
              "a Git LFS pointer, and not the data; fetch that with 'git lfs pull'",
          "/annex/objects/|(\\.\\./)*\\.git/annex/objects/",
              "a git-annex pointer, and not the data; fetch that with 'git annex get'",
          "(?i)\\s*<(!doctype html|html)", "a web page, and not the data; download the raw file");

  /** The library knows UTF-8 when it sees it, and names no encoding for a lone no-break space. */
  private static final Charset USUAL = Charset.forName("windows-1252");

  private TextFile() {}

  /** The file's text, with {@code \n} line ends. */
  public static String read(Path file) {
    return decode(bytes(file), file);
  }

  /** The file's bytes. */
  public static byte[] bytes(Path file) {
    requireFile(file);
    try {
      long size = Files.size(file);
      if (size > MAX_BYTES) {
        throw new InputException(
            "%s has %s; the limit is %s. Split the file."
                .formatted(name(file), Memory.size(size), Memory.size(MAX_BYTES)));
      }
      Memory.require(
          (double) size * HEAP_PER_BYTE, () -> "reading " + name(file), "Split the file");
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InputException("cannot read " + name(file) + ": " + OutputFiles.reason(e), e);
    }
  }

  /** Refuses a path that is not a file. */
  public static void requireFile(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          name(file) + (Files.exists(file) ? " is not a file" : ": no such file"));
    }
    Reads.note(file);
  }

  /** The path as a user would write it: relative to the working directory when inside it. */
  public static String name(Path file) {
    Path here = Path.of("").toAbsolutePath();
    Path full = file.toAbsolutePath().normalize();
    return (full.startsWith(here) && !full.equals(here) ? here.relativize(full) : full).toString();
  }

  /** A file's first bytes as letters, by which a reader knows its format. */
  public static String start(Path file) {
    requireFile(file);
    try (InputStream in = Files.newInputStream(file)) {
      return data(new String(in.readNBytes(128), StandardCharsets.ISO_8859_1), file);
    } catch (IOException e) {
      throw new InputException("cannot read " + name(file) + ": " + OutputFiles.reason(e), e);
    }
  }

  /** The text of a file's bytes, with {@code \n} line ends. */
  public static String decode(byte[] bytes, Path file) {
    String text;
    try (Reader reader = ReaderFactory.createBufferedReader(bytes, USUAL)) {
      text = IOUtils.toString(reader);
    } catch (IOException | UnsupportedCharsetException e) {
      throw new InputException(
          name(file) + " is in an encoding that is not read; save it as UTF-8", e);
    }
    if (text.indexOf('\0') >= 0) {
      throw new InputException(
          name(file)
              + " is not a text file. If it is an Excel workbook, a ZIP or .gz archive, a pickle or a recording system's own file, unpack it or export the table as CSV in UTF-8");
    }
    int unread = text.indexOf('\uFFFD');
    if (unread >= 0) {
      throw new InputException(
          "%s:%d: a character cannot be read; type it anew, and save the file as UTF-8"
              .formatted(name(file), text.substring(0, unread + 1).lines().count()));
    }
    // DOS programs end a file with Ctrl-Z.
    return data(
        StringUtils.removeEnd(text, "\u001A")
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', '\n'),
        file);
  }

  /** Public data sets are often fetched in a way that leaves a stand-in under the file's name. */
  private static String data(String text, Path file) {
    STAND_INS.forEach(
        (start, what) -> {
          if (Pattern.compile(start).matcher(text).lookingAt()) {
            throw new InputException(name(file) + " is " + what);
          }
        });
    return text;
  }
}
