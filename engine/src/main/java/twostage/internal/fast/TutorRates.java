package twostage.internal.fast;

import java.util.Arrays;
import twostage.internal.model.tutor.TutorTable;
import twostage.internal.numerics.Decay;
import twostage.internal.setup.Setup;

/**
 * g, the rates of the tutors' spikes, over the last {@link #KEPT} steps; or, once no one needs
 * every step, from spike to spike.
 */
final class TutorRates {
  static final int KEPT = 16;

  /** μ, the share of g that is left after a step. */
  final double keep;

  /** J, what a spike adds. */
  final double jump;

  private final Lanes lanes;
  private final int students;
  private final double[][] rows;

  private final double[] powers;

  /** While skipping: each rate as it was at the step beside it. */
  final double[] latest;

  private final int[] latestStep;

  TutorRates(Setup setup, Lanes lanes) {
    this.lanes = lanes;
    students = setup.layout().students();
    rows = new double[KEPT][Lanes.width(students)];
    keep = 1 - setup.clock().share(setup.smoothing());
    jump = 1000 / setup.smoothing();
    powers = Decay.powers(keep, setup.clock().steps());
    latest = new double[Lanes.width(students)];
    latestStep = new int[latest.length];
  }

  void reset(TutorTable f) {
    for (int j = 0; j < students; j++) {
      at(-1)[j] = f.at(0, j);
    }
  }

  /** Returns the row of step n, decayed, for this step's spikes to be added to. */
  double[] step(int n) {
    lanes.scale(at(n - 1), keep, at(n));
    return at(n);
  }

  void skipFrom(int n) {
    System.arraycopy(at(n - 1), 0, latest, 0, latest.length);
    Arrays.fill(latestStep, n - 1);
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

  double[] at(int n) {
    return rows[n & (KEPT - 1)];
  }
}
