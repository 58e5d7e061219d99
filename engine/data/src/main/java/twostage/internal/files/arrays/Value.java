package twostage.internal.files.arrays;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import twostage.base.Memory;

/** What a variable holds. */
public sealed interface Value {
  /** Its number of elements. */
  default int size() {
    return 1;
  }

  /** Real numbers, stored column by column, and read only when they are asked for. */
  record Numbers(List<Integer> shape, Supplier<double[]> values) implements Value {
    /** Reads them once, if memory allows. */
    static Numbers of(int[] shape, Supplier<double[]> read) {
      double size = IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
      double[][] held = new double[1][];
      return new Numbers(
          IntStream.of(shape).boxed().toList(),
          () -> {
            if (held[0] == null) {
              Memory.require(
                  size > Hdf5.MOST_VALUES ? Double.MAX_VALUE : 32 * size,
                  () -> "an array of " + (long) size + " numbers",
                  "Choose another with --variable, or save fewer");
              held[0] = read.get();
            }
            return held[0];
          });
    }

    @Override
    public int size() {
      return (int) shape.stream().mapToDouble(length -> length).reduce(1, (a, b) -> a * b);
    }

    /** Whether it is empty, or has at most one side longer than 1. */
    public boolean isVector() {
      return size() == 0 || shape.stream().filter(length -> length > 1).count() <= 1;
    }
  }

  /** A row of letters. */
  record Text(String text) implements Value {}

  /** A cell array. */
  record Cells(List<Value> items) implements Value {
    @Override
    public int size() {
      return items.size();
    }

    /** Whether it is a list of names. */
    public boolean isTexts() {
      return !items.isEmpty() && items.stream().allMatch(Text.class::isInstance);
    }
  }

  /** A struct array. */
  record Structs(List<Map<String, Value>> items) implements Value {
    @Override
    public int size() {
      return items.size();
    }
  }

  /** Anything else, such as an object or complex numbers. */
  record Other() implements Value {}
}
