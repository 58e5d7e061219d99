package twostage.circuit.spec;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Loss;
import twostage.settings.Nonlinearity;
import twostage.world.Booth;

/**
 * From the students' pooled activity to the motor output: the filter, and the nonlinearity N.
 * Equations 8 and 9 of the paper.
 */
public final class Readout {
  private final Booth booth;
  private final double share;
  private final Nonlinearity nonlinearity;
  private final double[] v;
  private final double[] y;

  /** What the error tutor sees of a channel, N′·∂L/∂y; null where that is the plain error. */
  private final Booth.@Nullable Sense slope;

  /** A readout at rest. */
  public Readout(CircuitSpec spec, Booth booth) {
    Experiment e = spec.experiment();
    Loss loss = e.get(Keys.tutor.loss);
    boolean knowsNonlinearity = e.get(Keys.tutor.knowsNonlinearity);
    this.booth = booth;
    share = spec.clock().share(e.number(Keys.readout.tau));
    nonlinearity = e.get(Keys.readout.nonlinearity);
    v = new double[spec.layout().channels()];
    y = isLinear(e) ? v : v.clone();
    slope =
        isLinear(e)
            ? null
            : (a, heard, wanted) ->
                loss.slope(heard, wanted) * (knowsNonlinearity ? nonlinearity.slope(v[a]) : 1);
  }

  /** Whether the output is v itself, and the tutor sees its plain error. */
  public static boolean isLinear(Experiment e) {
    return e.get(Keys.readout.nonlinearity) == Nonlinearity.BuiltIn.NONE
        && e.get(Keys.tutor.loss) == Loss.BuiltIn.QUADRATIC;
  }

  /** Starts a rendition. */
  public void reset() {
    Arrays.fill(v, 0);
    booth.start();
  }

  /** Sings one step, given Σ M_j·s_j for each channel. */
  public void step(int n, double[] drive) {
    for (int a = 0; a < v.length; a++) {
      v[a] += (drive[a] - v[a]) * share;
      y[a] = slope == null ? v[a] : nonlinearity.value(v[a]);
    }
    booth.sing(n, y, slope);
  }
}
