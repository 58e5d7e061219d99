package twostage.circuit;

import static twostage.circuit.spec.CircuitState.BASELINE;
import static twostage.circuit.spec.CircuitState.CHANGES;
import static twostage.circuit.spec.CircuitState.WEIGHTS;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import twostage.InputException;
import twostage.circuit.spec.CircuitState;
import twostage.results.Matrix;
import twostage.world.BirdState;

/**
 * The oldest checkpoints of format 1 hold one array: all a circuit's arrays end to end, with their
 * padding.
 */
final class PackedState {
  static final String NAME = "memory";
  private static final int PADDING = 8;

  private PackedState() {}

  /** Its parts, which have the shapes of those of a {@code fresh} circuit. */
  static BirdState unpacked(BirdState packed, BirdState fresh) {
    double[] memory = packed.get(NAME).toArray();
    Matrix weights = fresh.get(WEIGHTS);
    if (fresh.has(CHANGES) && memory.length == fresh.get(CHANGES).toArray().length) {
      Matrix changes = Matrix.of(weights.rows(), memory);
      Matrix teachers = fresh.get(CircuitState.TEACHERS);
      Matrix.Entries learned =
          (i, j) -> weights.at(i, j) + teachers.at(1, j) * changes.at((int) teachers.at(0, j), i);
      return fresh.with(
          Map.of(CHANGES, changes, WEIGHTS, Matrix.of(weights.rows(), weights.columns(), learned)));
    }
    // The fast engine padded a row of students to whole vectors.
    for (int row :
        new int[] {weights.columns(), (weights.columns() + PADDING - 1) / PADDING * PADDING}) {
      Map<String, Matrix> parts = new TreeMap<>(Map.of(WEIGHTS, like(weights, memory, 0, row)));
      int at = weights.rows() * row;
      for (String table : List.of(CircuitState.TUTOR_RATES, CircuitState.USUAL_RATES)) {
        if (fresh.has(table)) {
          int width = fresh.has(BASELINE) ? row : fresh.get(table).columns();
          parts.put(table, like(fresh.get(table), memory, at, width));
          at += fresh.get(table).rows() * width + PADDING;
        }
      }
      if (fresh.has(BASELINE)) {
        parts.put(BASELINE, like(fresh.get(BASELINE), memory, at++, 1));
      }
      if (at == memory.length && !fresh.has(CHANGES)) {
        return fresh.with(parts);
      }
    }
    throw new InputException(
        "this run's checkpoint does not have the circuit's size; add --fresh to start over");
  }

  /** A matrix of a shape, from rows that start {@code width} apart; NaN past the memory's end. */
  private static Matrix like(Matrix shape, double[] memory, int from, int width) {
    return Matrix.of(
        shape.rows(),
        shape.columns(),
        (i, j) -> from + i * width + j < memory.length ? memory[from + i * width + j] : Double.NaN);
  }
}
