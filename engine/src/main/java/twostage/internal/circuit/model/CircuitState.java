package twostage.internal.circuit.model;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.results.Matrix;
import twostage.settings.Keys;

/**
 * All that a circuit carries from one rendition to the next. It is an immutable value, so it can be
 * kept, stored, and given to any number of circuits of the same size, on either engine and with
 * other settings. One with the same settings and engine goes on with the same bits.
 *
 * @param rendition the number of the next rendition
 */
public record CircuitState(int rendition, Map<Part, Matrix> parts) {
  /** What a state can hold. The names are those of the store's files. */
  public enum Part {
    /** W: a row per conductor, a column per student. Every state has it. */
    WEIGHTS,
    /** The linear rate engine's W is these, plus or minus {@link #CHANGES}. */
    BASE_WEIGHTS,
    /** What each channel's signal has changed: a row per channel, a column per conductor. */
    CHANGES,
    /** For each student, the channel whose changes it follows, and their sign. */
    TEACHERS,
    /** The spiking tutor's table f: a row per step and one to spare. */
    TUTOR_RATES,
    /** For each student, its tutor's column in that table. */
    TUTOR_COLUMNS,
    /** The reinforcement tutor's B, laid out like f. */
    USUAL_RATES,
    /** The reinforcement tutor's baseline of the reward. */
    BASELINE
  }

  private static final Set<Part> OF_WEIGHTS =
      Set.of(Part.WEIGHTS, Part.BASE_WEIGHTS, Part.CHANGES, Part.TEACHERS);

  /** Copies the map. */
  public CircuitState {
    parts = Collections.unmodifiableMap(new TreeMap<>(parts));
  }

  /** A state of weights alone, whose rows may be padded beyond the students. */
  public static CircuitState of(int rendition, double[][] weights, int students) {
    return new CircuitState(
        rendition,
        Map.of(Part.WEIGHTS, Matrix.of(weights.length, students, (i, j) -> weights[i][j])));
  }

  /** Whether it has a part. */
  public boolean has(Part part) {
    return parts.containsKey(part);
  }

  /** A part that it has. */
  public Matrix get(Part part) {
    return Objects.requireNonNull(parts.get(part));
  }

  /** With more parts. */
  public CircuitState with(Map<Part, Matrix> more) {
    Map<Part, Matrix> all = new TreeMap<>(parts);
    all.putAll(more);
    return new CircuitState(rendition, all);
  }

  /** With other weights. */
  public CircuitState withWeights(Matrix weights) {
    return only(part -> !OF_WEIGHTS.contains(part)).with(Map.of(Part.WEIGHTS, weights));
  }

  /** Copies W into a circuit's own rows. */
  public void copyWeightsTo(double[][] rows) {
    Matrix weights = get(Part.WEIGHTS);
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(weights.row(i), 0, rows[i], 0, weights.columns());
    }
  }

  /**
   * What is left of it when the settings change. A tutor with another rule starts anew, and under
   * {@code nonNegative} negative weights become 0.
   */
  public CircuitState across(CircuitSpec before, CircuitSpec after) {
    CircuitState state =
        before.experiment().get(Keys.tutor.rule).equals(after.experiment().get(Keys.tutor.rule))
            ? this
            : only(OF_WEIGHTS::contains);
    Matrix w = get(Part.WEIGHTS);
    return after.rule().nonNegative() && !before.rule().nonNegative()
        ? state.withWeights(Matrix.of(w.rows(), w.columns(), (i, j) -> Math.max(0, w.at(i, j))))
        : state;
  }

  private CircuitState only(Predicate<Part> kept) {
    Map<Part, Matrix> some = new TreeMap<>(parts);
    some.keySet().removeIf(kept.negate());
    return new CircuitState(rendition, some);
  }
}
