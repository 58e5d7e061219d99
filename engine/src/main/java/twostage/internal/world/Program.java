package twostage.internal.world;

import twostage.results.Matrix;

/**
 * The motor program: a target sampled at the run's steps.
 *
 * @param duration T, in ms
 * @param target a row per step with t &lt; T, a column per channel
 * @param peak the target's largest size
 */
public record Program(double duration, Matrix target, double peak) {

  /** The number of output channels. */
  public int channels() {
    return target.columns();
  }
}
