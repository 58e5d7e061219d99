package twostage.internal.files.arrays;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import twostage.InputException;

/**
 * MAT-files of version 7.3: HDF5, with sides in reverse order, and the items of cells and struct
 * arrays as references.
 */
final class Matlab73 {
  private static final int DEEPEST = 40;
  private static final int MOST_NODES = 5_000_000;

  private final Group root;
  private final Map<Long, Node> referenced = new HashMap<>();
  private int visited;

  Matlab73(Group root) {
    this.root = root;
    if (Hdf5.child(root, "#refs#").orElse(null) instanceof Group refs) {
      refs.getChildren().values().stream()
          .filter(node -> !node.isLink())
          .forEach(node -> referenced.put(node.getAddress(), node));
    }
  }

  Map<String, Value> variables() {
    return fields(root, node -> of(node, 0));
  }

  private static Map<String, Value> fields(Group group, Function<Node, Value> value) {
    Map<String, Value> fields = new LinkedHashMap<>();
    group
        .getChildren()
        .forEach(
            (name, node) -> {
              if (!name.startsWith("#") && !node.isLink()) {
                fields.put(name, value.apply(node));
              }
            });
    return fields;
  }

  static Value text(double[] codes) {
    return new Value.Text(
        DoubleStream.of(codes)
            .mapToObj(code -> String.valueOf((char) code))
            .collect(Collectors.joining()));
  }

  private Value of(@Nullable Node node, int depth) {
    if (node == null || depth > DEEPEST || ++visited > MOST_NODES) {
      throw new InputException("it is damaged, or nested too deeply");
    }
    String type = Hdf5.attribute(node, "MATLAB_class");
    if (node instanceof Group group) {
      return !Hdf5.attribute(group, "MATLAB_sparse").isEmpty()
          ? sparse(group)
          : type.equals("struct") ? struct(group, depth) : new Value.Other();
    }
    Dataset data = (Dataset) node;
    if (Hdf5.attribute(data, "MATLAB_empty").equals("1")) {
      return type.equals("char")
          ? new Value.Text("")
          : type.matches("cell|struct")
              ? new Value.Cells(List.of())
              : Value.Numbers.of(new int[] {0}, () -> new double[0]);
    }
    int[] shape = data.getDimensions().clone();
    ArrayUtils.reverse(shape);
    if (type.equals("cell")) {
      return new Value.Cells(items(data, depth));
    }
    if (type.equals("char") && shape[0] == 1) {
      return text(Hdf5.numbers(data));
    }
    return type.matches("double|single|logical|u?int\\d+|") && !data.isCompound()
        ? Value.Numbers.of(shape, () -> Hdf5.numbers(data))
        : new Value.Other();
  }

  private List<Value> items(Dataset references, int depth) {
    return DoubleStream.of(Hdf5.numbers(references))
        .mapToObj(address -> of(referenced.get((long) address), depth + 1))
        .toList();
  }

  /** In an array of structs, each field is a list of references and has no class of its own. */
  private Value struct(Group group, int depth) {
    boolean isArray =
        !group.getChildren().isEmpty()
            && group.getChildren().values().stream()
                .allMatch(
                    node ->
                        node instanceof Dataset && Hdf5.attribute(node, "MATLAB_class").isEmpty());
    Map<String, Value> fields =
        fields(
            group,
            node -> isArray ? new Value.Cells(items((Dataset) node, depth)) : of(node, depth + 1));
    return new Value.Structs(
        !isArray
            ? List.of(fields)
            : IntStream.range(0, fields.values().iterator().next().size())
                .mapToObj(
                    k -> {
                      Map<String, Value> element = new LinkedHashMap<>();
                      fields.forEach(
                          (name, all) -> element.put(name, ((Value.Cells) all).items().get(k)));
                      return element;
                    })
                .toList());
  }

  /** Compressed columns: jc has where each starts in ir, the rows, and in data. */
  private static Value sparse(Group group) {
    int rows = Integer.parseInt(Hdf5.attribute(group, "MATLAB_sparse"));
    double[] starts = Hdf5.numbers(group, "jc");
    return Value.Numbers.of(
        new int[] {rows, starts.length - 1},
        () -> {
          double[] values = new double[rows * (starts.length - 1)];
          double[] at = starts[starts.length - 1] == 0 ? new double[0] : Hdf5.numbers(group, "ir");
          double[] data = at.length == 0 ? at : Hdf5.numbers(group, "data");
          for (int column = 0; column + 1 < starts.length; column++) {
            for (int k = (int) starts[column]; k < starts[column + 1]; k++) {
              values[column * rows + (int) at[k]] = data[k];
            }
          }
          return values;
        });
  }
}
