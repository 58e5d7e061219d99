package twostage.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import twostage.results.Matrix;

/** Matrices in NumPy's {@code .npy} format 1.0: exact, quick, and open to Python, R and MATLAB. */
final class Npy {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int DATA_START = 128;
  private static final Pattern SHAPE =
      Pattern.compile(
          "'descr': '<f8', 'fortran_order': False, 'shape': \\((\\d{1,9}), ([1-9]\\d{0,8})\\)");

  private Npy() {}

  static byte[] write(Matrix matrix) {
    String header =
        "{'descr': '<f8', 'fortran_order': False, 'shape': ("
            + matrix.rows()
            + ", "
            + matrix.columns()
            + "), }";
    int length = DATA_START - MAGIC.length - 2;
    ByteBuffer bytes =
        ByteBuffer.allocate(DATA_START + 8 * matrix.rows() * matrix.columns())
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put(MAGIC)
        .putShort((short) length)
        .put((header + " ".repeat(length - 1 - header.length()) + "\n").getBytes(UTF_8));
    bytes.asDoubleBuffer().put(matrix.toArray());
    return bytes.array();
  }

  static Matrix read(byte[] file) throws DamagedException {
    Matcher shape =
        SHAPE.matcher(
            new String(file, 0, Math.min(DATA_START, file.length), StandardCharsets.ISO_8859_1));
    if (!shape.find()
        || Long.parseLong(shape.group(1)) * Long.parseLong(shape.group(2)) * 8
            != file.length - DATA_START) {
      throw new DamagedException("an array does not match its header");
    }
    double[] values = new double[(file.length - DATA_START) / 8];
    ByteBuffer.wrap(file, DATA_START, 8 * values.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asDoubleBuffer()
        .get(values);
    return Matrix.of(Integer.parseInt(shape.group(2)), values);
  }
}
