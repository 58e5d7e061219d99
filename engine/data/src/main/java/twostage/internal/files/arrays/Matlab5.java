package twostage.internal.files.arrays;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** MAT-files of level 5, which MATLAB's -v6 and -v7 and SciPy write. */
final class Matlab5 {
  private Matlab5() {}

  static Map<String, Value> variables(byte[] bytes) throws IOException {
    Map<String, Value> variables = new LinkedHashMap<>();
    Mat5.newReader(Sources.wrap(bytes))
        .readMat()
        .getEntries()
        .forEach(entry -> variables.put(entry.getName(), of(entry.getValue())));
    return variables;
  }

  private static Value of(Array array) {
    IntStream elements = IntStream.range(0, array.getNumElements());
    if (array instanceof Cell cell) {
      return new Value.Cells(elements.mapToObj(k -> of(cell.get(k))).toList());
    }
    if (array instanceof Struct struct) {
      return new Value.Structs(
          elements
              .mapToObj(
                  k -> {
                    Map<String, Value> fields = new LinkedHashMap<>();
                    struct
                        .getFieldNames()
                        .forEach(field -> fields.put(field, of(struct.get(field, k))));
                    return fields;
                  })
              .toList());
    }
    if (array instanceof Char text) {
      return text.getNumRows() > 1
          ? new Value.Cells(
              IntStream.range(0, text.getNumRows())
                  .<Value>mapToObj(row -> new Value.Text(text.getRow(row).strip()))
                  .toList())
          : new Value.Text(text.getNumElements() == 0 ? "" : text.getString());
    }
    if (array instanceof Sparse sparse && !sparse.isComplex()) {
      return Value.Numbers.of(
          sparse.getDimensions(),
          () -> {
            double[] values = new double[sparse.getNumRows() * sparse.getNumCols()];
            sparse.forEach(
                (row, column, real, imaginary) ->
                    values[column * sparse.getNumRows() + row] = real);
            return values;
          });
    }
    return array instanceof Matrix numbers && !numbers.isComplex()
        ? Value.Numbers.of(
            numbers.getDimensions(), () -> elements.mapToDouble(numbers::getDouble).toArray())
        : new Value.Other();
  }
}
