package twostage.learners;

/**
 * An exponential filter over each channel of an array over the program. In a step it moves dt/τ of
 * the way to its input.
 */
public final class Filter {
  final double share;
  private final int steps;

  /**
   * One whose τ is a parameter that is already declared. It must be 0, for no filter, or at least
   * dt.
   */
  public Filter(Brain brain, String parameter) {
    double tau = brain.parameter(parameter);
    brain.require(parameter, tau == 0 || tau >= brain.dt(), "0, or at least dt");
    share = tau == 0 ? 1 : brain.dt() / tau;
    steps = brain.programSteps();
  }

  /**
   * Smooths a signal in place, from the last step to the first, starting at 0. Each moment then
   * holds what followed it, as an eligibility trace would.
   */
  public void backwards(double[] signal) {
    double share = this.share;
    double kept = 1 - share;
    for (int from = 0; from < signal.length; from += steps) {
      double out = 0;
      for (int k = from + steps - 1; k >= from; k--) {
        signal[k] = out = kept * out + share * signal[k];
      }
    }
  }
}
