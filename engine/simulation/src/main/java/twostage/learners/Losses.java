package twostage.learners;

/** Sums up a loss for each heard step. Those of several channels add up. */
public final class Losses {
  private final double[] scratch;
  private final int steps;
  private final int channels;

  /** For a brain's program. */
  public Losses(Brain brain) {
    scratch = new double[brain.heardSteps()];
    steps = brain.programSteps();
    channels = brain.channels();
  }

  /**
   * Sets the loss to {@code noiseCost} times the penalty. Each channel then adds ℓ(e, width) for
   * its heard error e, and {@code body}·ℓ(x, bodyWidth) for its felt one x. Here ℓ(x, w) = x²/(x² +
   * w²).
   */
  public void judge(
      Heard heard,
      double noiseCost,
      double width,
      double body,
      double[] felt,
      double bodyWidth,
      double[] loss) {
    int end = heard.end();
    heard.penalties(loss);
    scale(loss, end, noiseCost);
    for (int a = 0; a < channels; a++) {
      heard.errors(a, scratch);
      add(loss, end, 1, scratch, width * width);
      // Java uses vector instructions only where all arrays have one index.
      System.arraycopy(felt, a * steps, scratch, 0, steps);
      add(loss, steps, body, scratch, bodyWidth * bodyWidth);
    }
  }

  private static void scale(double[] x, int end, double factor) {
    for (int n = 0; n < end; n++) {
      x[n] *= factor;
    }
  }

  private static void add(double[] loss, int end, double weight, double[] x, double square) {
    for (int n = 0; n < end; n++) {
      loss[n] += weight * (x[n] * x[n] / (x[n] * x[n] + square));
    }
  }
}
