package twostage.learners;

/** Gaussian noise over the program that is correlated in time. Each channel has its own. */
public final class Wobble {
  private final double kept;
  private final double fresh;
  private final int steps;

  /** Noise whose correlation falls by a factor of e in {@code tau} ms. */
  public Wobble(Brain brain, double tau) {
    kept = StrictMath.exp(-brain.dt() / tau);
    fresh = Math.sqrt(1 - kept * kept);
    steps = brain.programSteps();
  }

  /** Fills an array with noise of some sd. */
  public void draw(Draws draws, double sd, double[] into) {
    draws.normals(into);
    for (int from = 0; from < into.length; from += steps) {
      double x = into[from] *= sd;
      for (int k = from + 1, end = from + steps; k < end; k++) {
        into[k] = x = kept * x + sd * fresh * into[k];
      }
    }
  }

  /**
   * The same for two arrays. Each step waits for the one before, so two take no longer than one.
   */
  public void draw(
      Draws draws, double sd, double[] into, Draws otherDraws, double otherSd, double[] other) {
    draws.normals(into);
    otherDraws.normals(other);
    double kept = this.kept;
    double per = sd * fresh;
    double otherPer = otherSd * fresh;
    for (int from = 0; from < into.length; from += steps) {
      double x = into[from] *= sd;
      double z = other[from] *= otherSd;
      for (int k = from + 1, end = from + steps; k < end; k++) {
        into[k] = x = kept * x + per * into[k];
        other[k] = z = kept * z + otherPer * other[k];
      }
    }
  }
}
