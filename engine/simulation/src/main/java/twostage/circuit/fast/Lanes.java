package twostage.circuit.fast;

import twostage.base.PortableMath;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.tutor.ReinforcementTutor;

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

  /** The steps that {@link #learn} takes. */
  int STEPS_AT_ONCE = 4;

  /** The most students in a vector. */
  int GROUP = 8;

  /** The length of a row for this many students: whole vectors of any width. */
  static int width(int students) {
    return (students + GROUP - 1) / GROUP * GROUP;
  }

  /**
   * v += (perAmpa·ampa + perNmda·nmda + resting + nearer − v)·share.
   *
   * @return false if every v is below 0
   */
  boolean integrate(Membranes m, double perAmpa, double perNmda, double resting);

  /** The sign bits of up to 64 entries: bit k is that of {@code row[from + k]}. */
  long signs(double[] row, int from);

  /** to = factor·from. */
  void scale(double[] from, double factor, double[] to);

  /** rows[k] += keep·rows[k − width], for k from {@code width} up to {@code end}. */
  void filter(double[] rows, int width, int end, double keep);

  /** row += factor·other, where that starts at {@code from}. */
  void addScaled(double[] row, double factor, double[] other, int from);

  /** row = max(floor, row + factors[k]·(g[n + k] − θ)), for k = 0, 1, 2, 3 in turn. */
  void learn(double[] row, double[] factors, TutorRates g, int n, double theta, long floor);

  /** row = max(floor, row + z·sums + constant), where sums is three rows end to end. */
  void addModes(double[] row, double[] z, double[] sums, double constant, long floor);

  /**
   * row = max(row, z·candidate) over each group's number of candidates, each three rows end to end.
   */
  void raise(double[] row, double[] z, double[] candidates, int[] depths);

  /** Replaces the first values, a whole number of groups, by {@link PortableMath#tanh} of them. */
  void tanh(double[] values, int count);

  /** row = max(row, other). */
  void raise(double[] row, double[] other);

  /** The reinforcement tutor for rows of this width. */
  ReinforcementTutor reinforcementTutor(CircuitSpec spec, int width);
}
