package twostage.internal.model.tutor;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import twostage.internal.setup.Setup;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Keys;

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

  /** A table of θ, in which student j's tutor is {@code column[j]}. */
  public TutorTable(Setup setup, int width, int[] column) {
    Experiment e = setup.experiment();
    this.steps = setup.clock().steps();
    this.width = width;
    this.column = column;
    values = new double[(steps + 1) * width + 8];
    Arrays.fill(values, setup.rule().theta());
    bound =
        setup.reinforces() && e.get(Keys.tutor.saturating)
            ? OptionalDouble.of(setup.rule().theta() + e.number(Keys.tutor.range))
            : OptionalDouble.empty();
  }

  /** A table with a column for each student. */
  public static TutorTable perStudent(Setup setup, int width) {
    return new TutorTable(setup, width, IntStream.range(0, setup.layout().students()).toArray());
  }

  /** f_j[n]. */
  public double at(int n, int student) {
    return values[n * width + column[student]];
  }

  /**
   * A rate that no entry of these steps exceeds. A saturating reinforcement tutor's large table
   * needs no search.
   */
  double ceiling(int from, int until) {
    if (bound.isPresent()) {
      return bound.getAsDouble();
    }
    double highest = 0;
    // Columns beyond the students are padding.
    int used = Math.min(width, column.length);
    for (int k = 0; k < used; k++) {
      for (int at = from * width + k; at < until * width; at += width) {
        if (values[at] > highest) {
          highest = values[at];
        }
      }
    }
    return highest;
  }

  /** The table with a column per student. */
  public Matrix toMatrix() {
    return Matrix.of(steps, column.length, this::at);
  }
}
