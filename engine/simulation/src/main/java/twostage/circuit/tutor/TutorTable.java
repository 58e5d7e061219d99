package twostage.circuit.tutor;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.CircuitState;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.TutorState;
import twostage.world.BirdState;

/** f, the rates at which the tutors fire: written in one rendition and used by the next. */
public final class TutorTable {
  /**
   * A row per step and one to spare, each {@link #width} long, and room for a last whole vector.
   */
  public final double[] values;

  public final int width;
  private final int steps;
  private final int[] column;
  private final OptionalDouble bound;
  private final double theta;

  /**
   * What is read: the table itself, or until it is next written, a restored one. That may have been
   * made with other columns.
   */
  private double[] read;

  private int readWidth;
  private int[] readColumn;
  private boolean withinBound = true;

  /** A table of θ, in which student j's tutor is {@code column[j]}. */
  public TutorTable(CircuitSpec spec, int width, int[] column) {
    Experiment e = spec.experiment();
    this.steps = spec.clock().steps();
    this.width = width;
    this.column = column;
    values = new double[(steps + 1) * width + 8];
    theta = spec.rule().theta();
    Arrays.fill(values, theta);
    read = values;
    readWidth = width;
    readColumn = column;
    bound =
        spec.reinforces() && spec.tutorState() == TutorState.ACTIVE && e.get(Keys.tutor.saturating)
            ? OptionalDouble.of(spec.rule().theta() + e.number(Keys.tutor.range))
            : OptionalDouble.empty();
  }

  /** A table with a column for each student. */
  public static TutorTable perStudent(CircuitSpec spec, int width) {
    return new TutorTable(spec, width, IntStream.range(0, spec.layout().students()).toArray());
  }

  /** f_j[n]. */
  public double at(int n, int student) {
    return read[n * readWidth + readColumn[student]];
  }

  /**
   * A rate that no entry of these steps exceeds. A saturating reinforcement tutor's large table
   * needs no search.
   */
  double ceiling(int from, int until) {
    if (bound.isPresent() && withinBound) {
      return bound.getAsDouble();
    }
    double highest = 0;
    // Columns beyond the students are padding.
    int used = Math.min(readWidth, column.length);
    for (int k = 0; k < used; k++) {
      for (int at = from * readWidth + k; at < until * readWidth; at += readWidth) {
        if (read[at] > highest) {
          highest = read[at];
        }
      }
    }
    return highest;
  }

  /** Says that a rendition is about to write the table. */
  void rewrite() {
    read = values;
    readWidth = width;
    readColumn = column;
    withinBound = true;
  }

  Map<String, Matrix> stored() {
    return Map.of(
        CircuitState.TUTOR_RATES,
        Matrix.of(steps + 1, Math.min(readWidth, column.length), (n, k) -> read[n * readWidth + k]),
        CircuitState.TUTOR_COLUMNS,
        Matrix.of(1, column.length, (row, j) -> readColumn[j]));
  }

  /** An array that is laid out like the table, without its padding. */
  Matrix laidOut(double[] like) {
    return Matrix.of(steps + 1, Math.min(width, column.length), (n, k) -> like[n * width + k]);
  }

  void restore(BirdState state) {
    Arrays.fill(values, theta);
    rewrite();
    if (state.has(CircuitState.TUTOR_RATES)) {
      read = state.get(CircuitState.TUTOR_RATES).toArray();
      readWidth = state.get(CircuitState.TUTOR_RATES).columns();
      readColumn =
          DoubleStream.of(state.get(CircuitState.TUTOR_COLUMNS).toArray())
              .mapToInt(k -> (int) k)
              .toArray();
      withinBound = DoubleStream.of(read).allMatch(rate -> rate <= bound.orElse(0));
    }
  }

  /** Fills an array like the table from a part with a column per student, or else with θ. */
  void copy(BirdState state, String part, double[] into) {
    Arrays.fill(into, theta);
    for (int n = 0; n <= steps && state.has(part); n++) {
      System.arraycopy(state.get(part).row(n), 0, into, n * width, column.length);
    }
  }

  /** The table with a column per student. */
  public Matrix toMatrix() {
    return Matrix.of(steps, column.length, this::at);
  }
}
