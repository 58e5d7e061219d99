package twostage.internal.files.arrays;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.InputException;
import twostage.internal.files.OtherFormats;
import twostage.internal.files.TextFile;

/** A user's .npy file of plain numbers. One of objects is a pickle, and is refused. */
public final class NpyFile {
  private static final Pattern HEADER =
      Pattern.compile(
          "(?s)'descr': *'([<>|=])([fiub][1248])'.*'fortran_order': *(True|False).*'shape': *\\(([\\d, L]*)\\)");

  private NpyFile() {}

  /** Its array. */
  public static Value.Numbers read(Path file) {
    String start = OtherFormats.start(file);
    ByteBuffer bytes = ByteBuffer.wrap(TextFile.bytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    try {
      int length =
          bytes.get(6) == 1
              ? Short.toUnsignedInt(bytes.position(8).getShort())
              : bytes.position(8).getInt();
      Matcher header =
          HEADER.matcher(
              new String(bytes.array(), bytes.position(), length, StandardCharsets.ISO_8859_1));
      if (!start.startsWith("\u0093NUMPY") || !header.find() || header.group(2).matches("f[12]")) {
        throw new InputException(
            TextFile.name(file)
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
      if (bytes.remaining() > 5
          && new String(bytes.array(), bytes.position(), 6, StandardCharsets.ISO_8859_1)
              .equals("\u0093NUMPY")) {
        throw new InputException(
            TextFile.name(file)
                + " holds a second array after the first; save each to a file of its own, or both as the columns of one");
      }
      int[] sides = IntStream.of(shape).filter(side -> side > 1).toArray();
      return Value.Numbers.of(
          shape,
          () ->
              sides.length != 2 || header.group(3).equals("True")
                  ? values
                  : IntStream.range(0, values.length)
                      .mapToDouble(k -> values[k % sides[0] * sides[1] + k / sides[0]])
                      .toArray());
    } catch (IndexOutOfBoundsException
        | BufferUnderflowException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw e instanceof InputException own
          ? own
          : new InputException(TextFile.name(file) + " is a damaged or cut off NumPy file", e);
    }
  }

  /** The next numbers of a type such as f8 or u2. */
  static double[] numbers(ByteBuffer bytes, String type, int count) {
    if (count < 0 || (long) count * (type.charAt(1) - '0') > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    DoubleSupplier next =
        switch (type) {
          case "f8" -> bytes::getDouble;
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
