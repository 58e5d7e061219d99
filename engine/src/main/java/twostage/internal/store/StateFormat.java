package twostage.internal.store;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import twostage.internal.circuit.model.CircuitState;
import twostage.results.Matrix;

/** A circuit's state as files of a checkpoint: {@code state_PART.npy} for each part. */
final class StateFormat {
  /** The first release's one file: a circuit's arrays end to end, with their padding. */
  private static final String MEMORY = "memory.npy";

  private static final int PADDING = 8;

  private StateFormat() {}

  private static String name(CircuitState.Part part) {
    return "state_" + part.name().toLowerCase(Locale.ROOT) + ".npy";
  }

  static void write(CircuitState state, CheckedFiles bundle) {
    state.parts().forEach((part, matrix) -> bundle.put(name(part), Npy.write(matrix)));
  }

  static CircuitState read(CheckedFiles bundle, int rendition, Supplier<CircuitState> fresh)
      throws DamagedException {
    if (bundle.names().contains(MEMORY)) {
      return new CircuitState(
          rendition, unpacked(Npy.read(bundle.get(MEMORY)).toArray(), fresh.get()).parts());
    }
    return read(bundle, rendition);
  }

  static CircuitState read(CheckedFiles bundle, int rendition) throws DamagedException {
    Map<CircuitState.Part, Matrix> parts = new TreeMap<>();
    for (CircuitState.Part part : CircuitState.Part.values()) {
      if (part == CircuitState.Part.WEIGHTS || bundle.names().contains(name(part))) {
        parts.put(part, Npy.read(bundle.get(name(part))));
      }
    }
    return new CircuitState(rendition, parts);
  }

  private static CircuitState unpacked(double[] memory, CircuitState fresh)
      throws DamagedException {
    Matrix weights = fresh.get(CircuitState.Part.WEIGHTS);
    if (fresh.has(CircuitState.Part.CHANGES)
        && memory.length == fresh.get(CircuitState.Part.CHANGES).toArray().length) {
      Matrix changes = Matrix.of(weights.rows(), memory);
      Matrix teachers = fresh.get(CircuitState.Part.TEACHERS);
      return fresh.with(
          Map.of(
              CircuitState.Part.CHANGES,
              changes,
              CircuitState.Part.WEIGHTS,
              Matrix.of(
                  weights.rows(),
                  weights.columns(),
                  (i, j) ->
                      weights.at(i, j)
                          + teachers.at(1, j) * changes.at((int) teachers.at(0, j), i))));
    }
    boolean reinforces = fresh.has(CircuitState.Part.BASELINE);
    // The fast engine padded a row of students to whole vectors.
    for (int row :
        new int[] {weights.columns(), (weights.columns() + PADDING - 1) / PADDING * PADDING}) {
      Map<CircuitState.Part, Matrix> parts =
          new TreeMap<>(Map.of(CircuitState.Part.WEIGHTS, like(weights, memory, 0, row)));
      int at = weights.rows() * row;
      for (CircuitState.Part table :
          List.of(CircuitState.Part.TUTOR_RATES, CircuitState.Part.USUAL_RATES)) {
        if (fresh.has(table)) {
          int width = reinforces ? row : fresh.get(table).columns();
          parts.put(table, like(fresh.get(table), memory, at, width));
          at += fresh.get(table).rows() * width + PADDING;
        }
      }
      if (reinforces) {
        parts.put(
            CircuitState.Part.BASELINE,
            like(fresh.get(CircuitState.Part.BASELINE), memory, at++, 1));
      }
      if (at == memory.length && !fresh.has(CircuitState.Part.CHANGES)) {
        return fresh.with(parts);
      }
    }
    throw new DamagedException(MEMORY + " does not have the circuit's size");
  }

  /** A matrix of a shape, from rows that start {@code width} apart; NaN past the memory's end. */
  private static Matrix like(Matrix shape, double[] memory, int from, int width) {
    return Matrix.of(
        shape.rows(),
        shape.columns(),
        (i, j) -> from + i * width + j < memory.length ? memory[from + i * width + j] : Double.NaN);
  }
}
