package twostage.internal.files;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import twostage.InputException;
import twostage.results.Matrix;

/**
 * NumPy's .npy files of plain numbers, the store's and users' alike. One of objects is a pickle,
 * and is refused.
 */
public final class NpyFile {
  private static final Pattern HEADER =
      Pattern.compile(
          "(?s)'descr': *'([<>|=])([fiub][1248])'.*'fortran_order': *(True|False).*'shape': *\\(([\\d, L]*)\\)");

  private static final String MARK = "\u0093NUMPY";

  private NpyFile() {}

  /** An array in the order in which it is stored, which is by columns if {@code fortran}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Stored(int[] shape, boolean fortran, double[] values) {}

  /** The matrix that {@link #write} gave these bytes. */
  public static Matrix matrix(byte[] file, String name) {
    Stored array = parse(file, name);
    if (array.shape.length != 2 || array.shape[1] == 0 || array.fortran) {
      throw new InputException(name + " is no matrix");
    }
    return Matrix.of(array.shape[1], array.values);
  }

  /** A matrix in format 1.0, which Python, R and MATLAB can open. */
  public static byte[] write(Matrix matrix) {
    String header =
        "{'descr': '<f8', 'fortran_order': False, 'shape': (%d, %d), }"
            .formatted(matrix.rows(), matrix.columns());
    // After the mark come the version and the length of the header, which ends at byte 128.
    byte[] start =
        (MARK + "\1\0v\0" + StringUtils.rightPad(header, 117) + "\n")
            .getBytes(StandardCharsets.ISO_8859_1);
    ByteBuffer bytes =
        ByteBuffer.allocate(start.length + 8 * matrix.rows() * matrix.columns())
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(start).asDoubleBuffer().put(matrix.toArray());
    return bytes.array();
  }

  private static boolean hasMark(byte[] file, int at) {
    return new String(
            file, at, Math.min(MARK.length(), file.length - at), StandardCharsets.ISO_8859_1)
        .equals(MARK);
  }

  /** The array in some bytes, which messages call {@code name}. */
  public static Stored parse(byte[] file, String name) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    try {
      int length =
          bytes.get(6) == 1
              ? Short.toUnsignedInt(bytes.position(8).getShort())
              : bytes.position(8).getInt();
      Matcher header =
          HEADER.matcher(
              new String(bytes.array(), bytes.position(), length, StandardCharsets.ISO_8859_1));
      if (!hasMark(file, 0) || !header.find() || header.group(2).matches("f[12]")) {
        throw new InputException(
            name
                + " is no NumPy array of plain numbers. Ragged lists and records are not read; save the times and their trains as two columns");
      }
      int[] shape =
          Pattern.compile("\\d+")
              .matcher(header.group(4))
              .results()
              .mapToInt(n -> Integer.parseInt(n.group()))
              .toArray();
      bytes
          .position(bytes.position() + length)
          .order(header.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      double[] values =
          numbers(bytes, header.group(2), IntStream.of(shape).reduce(1, Math::multiplyExact));
      if (hasMark(file, bytes.position())) {
        throw new InputException(
            name
                + " holds a second array after the first; save each to a file of its own, or both as the columns of one");
      }
      return new Stored(shape, header.group(3).equals("True"), values);
    } catch (IndexOutOfBoundsException
        | BufferUnderflowException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw e instanceof InputException own
          ? own
          : new InputException(name + " is a damaged or cut off NumPy file", e);
    }
  }

  /** The next numbers of a type such as f8 or u2. */
  public static double[] numbers(ByteBuffer bytes, String type, int count) {
    if (count < 0 || (long) count * (type.charAt(1) - '0') > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    if (type.equals("f8")) {
      double[] values = new double[count];
      bytes.asDoubleBuffer().get(values);
      bytes.position(bytes.position() + 8 * count);
      return values;
    }
    DoubleSupplier next =
        switch (type) {
          case "f4" -> bytes::getFloat;
          case "i8", "u8" -> () -> (double) bytes.getLong();
          case "i4" -> bytes::getInt;
          case "u4" -> () -> (double) Integer.toUnsignedLong(bytes.getInt());
          case "i2" -> bytes::getShort;
          case "u2" -> bytes::getChar;
          case "i1" -> bytes::get;
          default -> () -> Byte.toUnsignedInt(bytes.get());
        };
    return DoubleStream.generate(next).limit(count).toArray();
  }
}
