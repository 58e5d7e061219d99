package twostage.settings;

import java.util.function.DoubleUnaryOperator;

/** The first of the plasticity rule's two kernels, the one that α weighs. */
public sealed interface Kernel {
  /** e^(−t/τ1)/τ1. */
  Kernel EXP = BuiltIn.EXP;

  /** t·e^(−t/τ1)/τ1². */
  Kernel T_EXP = BuiltIn.T_EXP;

  /**
   * A function of the delay in ms. It is divided by the absolute value of its area over a
   * rendition, so it keeps its sign. Its mean delay takes the place of τ1 in the matched timescale.
   */
  static Kernel of(DoubleUnaryOperator shape) {
    return new Formula(shape);
  }

  /** The paper's kernels. */
  enum BuiltIn implements Kernel {
    /** See {@link Kernel#EXP}. */
    EXP,
    /** See {@link Kernel#T_EXP}. */
    T_EXP
  }

  /** What {@link #of} makes. */
  record Formula(DoubleUnaryOperator shape) implements Kernel {}
}
