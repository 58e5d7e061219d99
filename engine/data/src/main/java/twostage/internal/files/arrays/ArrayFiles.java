package twostage.internal.files.arrays;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import twostage.InputException;
import twostage.base.TextFile;
import twostage.internal.files.NpyFile;

/** Opens MATLAB's formats 4 to 7.3 and NumPy's .npy alike. */
public final class ArrayFiles {
  private ArrayFiles() {}

  /** Whether a file that starts so is one of them. */
  public static boolean holds(String start) {
    return start.startsWith("\u0093NUMPY")
        || start.matches("(?s).{124}\0[\1\2]IM")
        || start.endsWith("\1\0MI")
        || Matlab4.fits(start);
  }

  /** Hands a file's variables over. They can be read only until that returns. */
  public static void with(Path file, Consumer<Map<String, Value>> use) {
    String start = TextFile.start(file);
    if (start.startsWith("\u0093NUMPY")) {
      use.accept(
          Map.of(
              String.valueOf(file.getFileName()).replaceFirst("\\.npy$", "").replace('.', '_'),
              npy(file)));
    } else if (start.endsWith("\0\2IM")) {
      Hdf5.with(file, root -> use.accept(new Matlab73(root).variables()));
    } else {
      byte[] bytes = TextFile.bytes(file);
      Map<String, Value> variables;
      try {
        variables = Matlab4.fits(start) ? Matlab4.variables(bytes) : Matlab5.variables(bytes);
      } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
        throw new InputException(
            TextFile.name(file) + " is a damaged or cut off MATLAB file, or too large for memory",
            e);
      }
      use.accept(variables);
    }
  }

  /** The array of a .npy file. */
  public static Value.Numbers npy(Path file) {
    TextFile.start(file);
    NpyFile.Stored array = NpyFile.parse(TextFile.bytes(file), TextFile.name(file));
    double[] values = array.values();
    int[] sides = IntStream.of(array.shape()).filter(side -> side > 1).toArray();
    return Value.Numbers.of(
        array.shape(),
        () ->
            sides.length != 2 || array.fortran()
                ? values
                : IntStream.range(0, values.length)
                    .mapToDouble(k -> values[k % sides[0] * sides[1] + k / sides[0]])
                    .toArray());
  }
}
