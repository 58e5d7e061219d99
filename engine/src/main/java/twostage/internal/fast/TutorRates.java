package twostage.internal.fast;

import twostage.internal.model.Setup;
import twostage.internal.model.TutorTable;

/** g, the rates of the tutors' spikes, over the last {@link #KEPT} steps. */
final class TutorRates {
  static final int KEPT = 16;

  /** μ, the share of g that is left after a step. */
  final double keep;

  /** J, what a spike adds. */
  final double jump;

  private final Lanes lanes;
  private final int students;
  private final double[][] rows;

  TutorRates(Setup setup, Lanes lanes) {
    this.lanes = lanes;
    students = setup.layout().students();
    rows = new double[KEPT][Lanes.width(students)];
    keep = 1 - setup.clock().share(setup.smoothing());
    jump = 1000 / setup.smoothing();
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

  double[] at(int n) {
    return rows[n & (KEPT - 1)];
  }
}
