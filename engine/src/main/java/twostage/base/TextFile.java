package twostage.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import twostage.InputException;

/** Reads the user's files: the one place that knows of encodings, line ends and the size limit. */
public final class TextFile {
  /** The largest file that is read into memory. */
  public static final long MAX_BYTES = 512L << 20;

  /** The bytes, the decoded text and the parsed columns are held at once. */
  private static final int HEAP_PER_BYTE = 8;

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

  /** Decodes UTF-8, UTF-16 or UTF-32, marked or not, and otherwise Windows-1252. */
  public static String decode(byte[] bytes, Path file) {
    OtherFormats.refuse(file, bytes);
    Charset charset = unicodeForm(bytes);
    String text;
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(UTF_8) || startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
        throw new InputException(
            name(file) + " is damaged or not text: it is not valid " + charset, e);
      }
      refuseStrayBytes(new String(bytes, UTF_8), file);
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    if (text.indexOf('\0') >= 0) {
      throw new InputException(name(file) + " is not a text file; save it as text or CSV");
    }
    int start = text.startsWith("\uFEFF") ? 1 : 0;
    // DOS programs end a file with Ctrl-Z.
    int end = text.length() - (text.endsWith("\u001A") ? 1 : 0);
    return text.substring(start, end)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /**
   * Text that is mostly good UTF-8 is no code page, and reading it as one would garble the rest.
   */
  private static void refuseStrayBytes(String lenient, Path file) {
    long bad = lenient.chars().filter(c -> c == '\uFFFD').count();
    if (lenient.chars().filter(c -> c > 127).count() > 3 * bad) {
      long line =
          1 + lenient.chars().limit(lenient.indexOf('\uFFFD')).filter(c -> c == '\n').count();
      throw new InputException(
          name(file)
              + ":"
              + line
              + ": a byte here is not UTF-8, as the rest of the file is; type it again");
    }
  }

  private static Charset unicodeForm(byte[] b) {
    if (startsWith(b, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(b, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(b, 0xFF, 0xFE) || (b.length > 1 && b[0] != 0 && b[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(b, 0xFE, 0xFF) || (b.length > 1 && b[0] == 0 && b[1] != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xFF) == mark[i]);
  }
}
