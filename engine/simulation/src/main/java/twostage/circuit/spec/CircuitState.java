package twostage.circuit.spec;

import java.util.Map;
import java.util.Set;
import twostage.results.Matrix;
import twostage.world.BirdState;

/** The parts of a circuit's state. Their names are those of the store's files. */
public final class CircuitState {
  /** W: a row per conductor, a column per student. Every state has it. */
  public static final String WEIGHTS = "weights";

  /** The linear rate engine's W is these, plus or minus {@link #CHANGES}. */
  public static final String BASE_WEIGHTS = "base_weights";

  /** What each channel's signal has changed: a row per channel, a column per conductor. */
  public static final String CHANGES = "changes";

  /** For each student, the channel whose changes it follows, and their sign. */
  public static final String TEACHERS = "teachers";

  /** The spiking tutor's table f: a row per step and one to spare. */
  public static final String TUTOR_RATES = "tutor_rates";

  /** For each student, its tutor's column in that table. */
  public static final String TUTOR_COLUMNS = "tutor_columns";

  /** The reinforcement tutor's usual rates B, laid out like f. */
  public static final String USUAL_RATES = "usual_rates";

  /** The reinforcement tutor's baseline of the reward. */
  public static final String BASELINE = "baseline";

  public static final Set<String> OF_WEIGHTS = Set.of(WEIGHTS, BASE_WEIGHTS, CHANGES, TEACHERS);

  private CircuitState() {}

  /** A state of weights alone, whose rows may be padded beyond the students. */
  public static BirdState of(int rendition, double[][] weights, int students) {
    return new BirdState(
        rendition, Map.of(WEIGHTS, Matrix.of(weights.length, students, (i, j) -> weights[i][j])));
  }

  /** A state with other weights. */
  public static BirdState withWeights(BirdState state, Matrix weights) {
    return state.only(part -> !OF_WEIGHTS.contains(part)).with(Map.of(WEIGHTS, weights));
  }

  /** Copies W into a circuit's own rows. */
  public static void copyWeights(BirdState state, double[][] rows) {
    Matrix weights = state.get(WEIGHTS);
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(weights.row(i), 0, rows[i], 0, weights.columns());
    }
  }
}
