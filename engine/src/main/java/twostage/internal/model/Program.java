package twostage.internal.model;

import static twostage.settings.Keys.program;

import twostage.internal.io.Numbers;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Target;

/**
 * The motor program: a target sampled at the run's steps.
 *
 * @param duration T, in ms
 * @param target a row per step with t &lt; T, a column per channel
 * @param peak the target's largest size
 */
public record Program(double duration, Matrix target, double peak) {

  static Program of(Experiment e, Inputs inputs) {
    Target target = e.get(program.target);
    double dt = e.number(Keys.dt);
    return inputs.once(
        Program.class, () -> sample(e, formula(e, inputs), dt), target, e.model(), dt);
  }

  private static Target.Formula formula(Experiment e, Inputs inputs) {
    Target target = e.get(program.target);
    if (target instanceof Target.FromFile table) {
      return TargetFile.read(table.file(), inputs.text(table.file()), e.number(Keys.dt));
    }
    return target instanceof Target.Formula formula ? formula : BuiltInTargets.of(e);
  }

  private static Program sample(Experiment e, Target.Formula formula, double dt) {
    double duration = formula.duration().value();
    int channels = formula.channels();
    Limits.requireSteps(e, duration, channels);
    double[] values = new double[Clock.stepsBefore(duration, dt) * channels];
    double peak = 0;
    for (int k = 0; k < values.length; k++) {
      int n = k / channels;
      values[k] = formula.curve().at(k % channels, n * dt);
      if (!Double.isFinite(values[k])) {
        throw e.mistake(
            "gives %s for channel %d at %s ms; it must be finite"
                .formatted(values[k], k % channels, Numbers.brief(n * dt)),
            program.target);
      }
      peak = Math.max(peak, Math.abs(values[k]));
    }
    return new Program(duration, Matrix.of(channels, values), peak);
  }

  /** The number of output channels. */
  public int channels() {
    return target.columns();
  }
}
