package twostage.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;
import twostage.InputException;

/** SHA-256, in hexadecimal as {@code sha256sum} prints it. */
public final class Hashes {
  private Hashes() {}

  /** The hash of bytes. */
  public static String of(byte[] bytes) {
    return DigestUtils.sha256Hex(bytes);
  }

  /** The hash of a file of any size. */
  public static String ofFile(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return DigestUtils.sha256Hex(in);
    } catch (IOException e) {
      throw new InputException(
          "cannot read " + TextFile.name(file) + ": " + OutputFiles.reason(e), e);
    }
  }

  /** The hash of text in UTF-8. */
  public static String of(String text) {
    return of(text.getBytes(UTF_8));
  }

  /** The hash of the numbers' bits. */
  public static String of(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    return of(bytes.array());
  }
}
