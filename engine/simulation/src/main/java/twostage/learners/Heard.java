package twostage.learners;

/**
 * What a bird heard of the rendition that it just sang, at each of {@link Brain#heardSteps()}
 * steps. The headphones' shift and delay are in it. A deaf bird gets zeros.
 */
public interface Heard {
  /** What it heard of a channel less the target. It is 0 where it heard no song. */
  double error(int channel, int step);

  /** The same for channel 0. */
  default double error(int step) {
    return error(0, step);
  }

  /** The mean of a channel's error over the song that it heard, however late that came. */
  double meanError(int channel);

  /** The same for channel 0. */
  default double meanError() {
    return meanError(0);
  }

  /** {@code noise.penalty} while it heard noise, and otherwise 0. */
  double penalty(int step);

  /** {@code noise.penalty} if it heard noise at any step, and otherwise 0. */
  double penalty();

  /**
   * Copies a channel's error at every step into an array, which is quicker than asking for each.
   */
  void errors(int channel, double[] into);

  /** The same for the penalty. */
  void penalties(double[] into);

  /** From this step on, the error and the penalty are 0. */
  int end();
}
