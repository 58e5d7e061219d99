package twostage.circuit.tutor;

import java.util.stream.IntStream;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Layout;
import twostage.internal.numerics.Decay;
import twostage.settings.Keys;
import twostage.settings.TutorState;
import twostage.window.Window;

/**
 * An electrode that adds z to the tutors of the window's channel, and takes it from those that
 * pull.
 */
public final class Stimulus {
  /** Whether there is any. */
  public final boolean isOn;

  /** z at each step. */
  public final double[] z;

  /** For each student's tutor, 1, −1 or 0. */
  public final double[] sign;

  /** The stimulus of a run. */
  public Stimulus(CircuitSpec spec) {
    Window window = spec.world().window();
    Layout layout = spec.layout();
    isOn = isOn(spec);
    z = new double[spec.clock().steps()];
    sign =
        IntStream.range(0, layout.students())
            .mapToDouble(
                j -> layout.channel(j) == window.channel() ? Math.signum(layout.weight(j)) : 0)
            .toArray();
    double rate = spec.experiment().number(Keys.stimulus.rate);
    double share = spec.clock().share(spec.experiment().number(Keys.stimulus.tau));
    double now = 0;
    for (int n = 0; n < z.length && isOn; n++) {
      now += ((window.holds(n) ? rate : 0) - now) * share;
      z[n] = Math.abs(now) < Decay.NEGLIGIBLE ? 0 : now;
    }
  }

  /** Whether a run has one. */
  public static boolean isOn(CircuitSpec spec) {
    return spec.experiment().number(Keys.stimulus.rate) != 0
        && spec.tutorState() != TutorState.SILENT;
  }

  /** The most that it adds to any tutor in some steps. */
  double most(int from, int until) {
    double most = 0;
    for (int n = from; n < until && isOn; n++) {
      most = Math.max(most, Math.abs(z[n]));
    }
    return most;
  }
}
