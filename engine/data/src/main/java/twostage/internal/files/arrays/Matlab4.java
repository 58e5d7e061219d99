package twostage.internal.files.arrays;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import twostage.internal.files.NpyFile;

/**
 * MAT-files of level 4: for each matrix its type, rows, columns, whether it is complex, its name
 * and its numbers.
 */
final class Matlab4 {
  /** By the type's tens: double, single, int32, int16, uint16, uint8, in NumPy's words. */
  private static final List<String> TYPES = List.of("f8", "f4", "i4", "i2", "u2", "u1");

  private Matlab4() {}

  /** It has no mark, so its first header must make sense. */
  static boolean fits(String start) {
    ByteBuffer bytes = ordered(start.getBytes(StandardCharsets.ISO_8859_1));
    if (bytes.limit() < 22) {
      return false;
    }
    int type = bytes.getInt(0) % 1000;
    int name = bytes.getInt(16);
    return type >= 0
        && type < 53
        && type % 10 < 3
        && bytes.getInt(0) < 2000
        && (bytes.getInt(12) & ~1) == 0
        && name > 1
        && name <= Math.min(64, bytes.limit() - 20)
        && start.substring(20, 20 + name).matches("\\w+\0");
  }

  private static ByteBuffer ordered(byte[] bytes) {
    return ByteBuffer.wrap(bytes)
        .order(bytes.length > 3 && bytes[2] != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  static Map<String, Value> variables(byte[] file) {
    Map<String, Value> variables = new LinkedHashMap<>();
    for (ByteBuffer bytes = ordered(file); bytes.hasRemaining(); ) {
      int type = bytes.getInt() % 1000;
      int[] shape = {bytes.getInt(), bytes.getInt()};
      boolean complex = bytes.getInt() != 0;
      int length = bytes.getInt();
      String name = new String(file, bytes.position(), length - 1, StandardCharsets.ISO_8859_1);
      bytes.position(bytes.position() + length);
      double[] values =
          NpyFile.numbers(
              bytes,
              TYPES.get(type / 10),
              Math.multiplyExact(Math.multiplyExact(shape[0], shape[1]), complex ? 2 : 1));
      variables.put(
          name,
          complex || type % 10 == 2 || (type % 10 == 1 && shape[0] > 1)
              ? new Value.Other()
              : type % 10 == 1 ? Matlab73.text(values) : Value.Numbers.of(shape, () -> values));
    }
    return variables;
  }
}
