package twostage.internal.fast;

import twostage.internal.model.ReinforcementTutor;
import twostage.internal.model.Setup;

/**
 * The loops over students. {@code VectorLanes} and {@link ScalarLanes} do the same operations in
 * the same order on each student, with no fused multiply-add and no sum across students, so they
 * give the same bits at any vector width. Rows are padded to {@link #width}.
 *
 * <p>Maxima compare bits as integers, which is one instruction where the floating-point maximum is
 * six. That is right whenever one side is not negative.
 */
interface Lanes {
  /** The {@code floor} that stops a weight at zero. */
  long AT_ZERO = 0;

  /** The {@code floor} that never stops a weight. */
  long NO_FLOOR = Long.MIN_VALUE;

  /** The length of a row for this many students: whole vectors of any width. */
  static int width(int students) {
    return (students + 7) / 8 * 8;
  }

  /**
   * One step of the membranes, their currents and the tutors' rates, all but the spikes.
   *
   * @param resting the potential that a student without synaptic input tends to
   * @return whether any student is above threshold
   */
  boolean integrate(Membranes m, double resting);

  /** row += factor·other. */
  void addScaled(double[] row, double factor, double[] other);

  /** row = max(floor, row + factor·(g − θ)). */
  void learn(double[] row, double factor, double[] g, double theta, long floor);

  /** row = max(floor, row + z·sums + constant), where sums is three rows end to end. */
  void addModes(double[] row, double[] z, double[] sums, double constant, long floor);

  /** row = max(row, z·candidate) over {@code depth} candidates, each three rows end to end. */
  void raise(double[] row, double[] z, double[] candidates, int depth);

  /** row = max(row, other). */
  void raise(double[] row, double[] other);

  /** The reinforcement tutor for rows of this width. */
  ReinforcementTutor reinforcementTutor(Setup setup, int width);
}
