package twostage.circuit.student;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import twostage.circuit.spec.Rule;
import twostage.settings.Kernel;
import twostage.world.Clock;

/**
 * What a synapse remembers of its conductor: α·u1 − β·u2, the activity through both kernels.
 * Equations 11 and 12 of the paper.
 */
public final class Trace {
  private final Rule rule;
  private final double share1;
  private final double share2;
  private final double[] shape;

  /** With a user's kernel, what the input so far adds to u1 at each coming step. */
  private final double[] coming;

  private double inner;
  private double u1;
  private double u2;

  /** Independent traces for {@code count} conductors. */
  static Trace[] array(int count, Rule rule, Clock clock) {
    double[] shape =
        rule.kernel() instanceof Kernel.Formula formula
            ? clock.shares(formula.shape())
            : new double[0];
    return Stream.generate(() -> new Trace(rule, clock, shape)).limit(count).toArray(Trace[]::new);
  }

  private Trace(Rule rule, Clock clock, double[] shape) {
    this.rule = rule;
    this.share1 = clock.share(rule.tau1());
    this.share2 = clock.share(rule.tau2());
    this.shape = shape;
    this.coming = new double[shape.length];
  }

  /** η·dt times the trace, at every step of a rendition in which the conductor does {@code c}. */
  public static double[] response(Rule rule, Clock clock, IntToDoubleFunction c) {
    Trace trace = array(1, rule, clock)[0];
    double[] response = new double[clock.steps()];
    for (int n = 0; n < response.length; n++) {
      response[n] = rule.eta() * clock.dt() * trace.step(n, c.applyAsDouble(n));
    }
    return response;
  }

  void reset() {
    inner = 0;
    u1 = 0;
    u2 = 0;
    Arrays.fill(coming, 0);
  }

  double step(int n, double c) {
    if (rule.kernel() == Kernel.EXP) {
      u1 += (c - u1) * share1;
    } else if (rule.kernel() == Kernel.T_EXP) {
      inner += (c - inner) * share1;
      u1 += (inner - u1) * share1;
    } else {
      for (int k = n; c != 0 && k < coming.length; k++) {
        coming[k] += c * shape[k - n];
      }
      u1 = coming[n];
    }
    u2 += (c - u2) * share2;
    return rule.alpha() * u1 - rule.beta() * u2;
  }
}
