package twostage.circuit.fast;

import java.util.Arrays;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.tutor.TutorTable;
import twostage.internal.numerics.Decay;
import twostage.internal.numerics.Events;

/**
 * g, the rates of the tutors' spikes, a block of steps at a time; or, once no one needs every step,
 * from spike to spike. In a block, no loop has to guess how many spikes a step has.
 */
final class TutorRates {
  /** The most steps in a block. */
  private static final int BLOCK = 32;

  /** μ, the share of g that is left after a step. */
  final double keep;

  /** J, what a spike adds. */
  final double jump;

  final int width;

  /** The step before the block, the block, and what {@link Lanes#learn} may read past its end. */
  final double[] rows;

  /** While skipping: each rate as it was at the step beside it. */
  final double[] latest;

  private final int[] latestStep;
  private final Lanes lanes;
  private final int students;
  private final double[] powers;

  /** The block's first step, and the next one's. */
  private int from;

  private int until;

  /** The first spike that is not yet in g. */
  private int next;

  TutorRates(CircuitSpec spec, Lanes lanes) {
    this.lanes = lanes;
    students = spec.layout().students();
    width = Lanes.width(students);
    rows = new double[(BLOCK + Lanes.STEPS_AT_ONCE) * width];
    keep = 1 - spec.clock().share(spec.smoothing());
    jump = 1000 / spec.smoothing();
    powers = Decay.powers(keep, spec.clock().steps());
    latest = new double[width];
    latestStep = new int[width];
  }

  void reset(TutorTable f) {
    from = 0;
    until = 0;
    next = 0;
    for (int j = 0; j < students; j++) {
      rows[j] = f.at(0, j);
    }
  }

  /** Goes on by a block, but not past {@code end}. Returns the number of steps done in all. */
  int advance(Events spikes, int end) {
    System.arraycopy(rows, row(until - 1), rows, 0, width);
    from = until;
    until = Math.min(end, from + BLOCK);
    Arrays.fill(rows, width, row(until), 0);
    int t = next;
    for (; spikes.step(t) < until; t++) {
      rows[row(spikes.step(t)) + spikes.index(t)] += jump;
    }
    next = t;
    lanes.filter(rows, width, row(until), keep);
    return until;
  }

  /** The number of steps done. */
  int done() {
    return until;
  }

  /** Where step n starts in {@link #rows}. */
  int row(int n) {
    return (n + 1 - from) * width;
  }

  double at(int n, int student) {
    return rows[row(n) + student];
  }

  void startSkipping() {
    System.arraycopy(rows, row(until - 1), latest, 0, width);
    Arrays.fill(latestStep, until - 1);
  }

  /** Returns a tutor's rate just after its next spike. */
  double skipToSpike(int n, int student) {
    latest[student] = latest[student] * powers[n - latestStep[student]] + jump;
    latestStep[student] = n;
    return latest[student];
  }

  /** Makes {@link #latest} the rates of the rendition's last step. */
  void skipToEnd() {
    for (int j = 0; j < latest.length; j++) {
      latest[j] *= powers[powers.length - 2 - latestStep[j]];
    }
  }
}
