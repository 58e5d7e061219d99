package twostage.circuit.student;

import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Rule;

/**
 * The rule as defined: W_ij += η·dt·(α·u1_i − β·u2_i)·(g_j − θ), for every pair at every step.
 * Equation 1 of the paper.
 */
public final class Plasticity {
  private final Rule rule;
  private final double dt;
  private final Trace[] traces;

  public Plasticity(CircuitSpec spec) {
    rule = spec.rule();
    dt = spec.clock().dt();
    traces = Trace.array(spec.conductors(), rule, spec.clock());
  }

  public void reset() {
    for (Trace trace : traces) {
      trace.reset();
    }
  }

  /** One step; {@code slope} is F′ where the rule uses it, and otherwise 1. */
  public void step(int n, double[] c, double[] g, double[] slope, double[][] weights) {
    for (int i = 0; i < c.length; i++) {
      double change = rule.eta() * dt * traces[i].step(n, c[i]);
      double[] row = weights[i];
      for (int j = 0; j < g.length; j++) {
        row[j] += change * (g[j] - rule.theta()) * slope[j];
        if (rule.nonNegative() && row[j] < 0) {
          row[j] = 0;
        }
      }
    }
  }
}
