package twostage.fit;

import twostage.InputException;

/**
 * How a fit searches: an immutable value, changed by copying.
 *
 * @param evaluations the most sets of values that it tries from each start
 * @param starts how many searches it makes. The first starts at the model's own values, and the
 *     others at random
 */
public record Effort(Method method, int evaluations, int starts) {
  /** The ways to search. */
  public enum Method {
    /** Levenberg-Marquardt, which follows the slopes of the residuals. */
    LM,
    /** The evolution strategy CMA-ES. It is slower, but suits a rough cost. */
    CMA
  }

  /** One search by Levenberg-Marquardt, of at most 600 evaluations. */
  public static final Effort USUAL = new Effort(Method.LM, 600, 1);

  /** Refuses numbers past the limits. */
  public Effort {
    if (evaluations < 1 || evaluations > 100_000) {
      throw new InputException("evaluations is %d; give 1 to 100000".formatted(evaluations));
    }
    if (starts < 1 || starts > 100) {
      throw new InputException("starts is %d; give 1 to 100".formatted(starts));
    }
  }

  /** With another method. */
  public Effort method(Method other) {
    return new Effort(other, evaluations, starts);
  }

  /** With another budget. */
  public Effort evaluations(int count) {
    return new Effort(method, count, starts);
  }

  /** With more starts. */
  public Effort starts(int count) {
    return new Effort(method, evaluations, count);
  }
}
