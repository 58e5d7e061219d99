package twostage.world;

import twostage.base.Memory;
import twostage.base.Numbers;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Target;
import twostage.settings.Units;
import twostage.window.Divergence;

/**
 * The motor program: a target sampled at the run's steps.
 *
 * @param duration T, in ms
 * @param target a row per step with t &lt; T, a column per channel
 * @param peak the target's largest size
 */
public record Program(double duration, Matrix target, double peak) {

  /** The target of some settings. */
  public static Program of(Experiment e, Inputs inputs) {
    Target given = e.get(Keys.program.target);
    Target target = given == Target.SMOOTH ? e.model().smooth() : given;
    double dt = e.number(Keys.dt);
    return inputs.once(
        Program.class,
        () ->
            sampled(
                e,
                target instanceof Target.FromFile table
                    ? TargetFile.read(table.file(), inputs, dt)
                    : target instanceof Target.Formula formula
                        ? formula
                        : BuiltInTargets.of(e, target)),
        target,
        dt,
        e.model());
  }

  private static Program sampled(Experiment e, Target.Formula formula) {
    double dt = e.number(Keys.dt);
    double duration = formula.duration().value();
    requireRoom(e, duration, formula.channels());
    Matrix target =
        Matrix.of(
            Clock.stepsBefore(duration, dt),
            formula.channels(),
            (n, a) -> {
              double value = formula.curve().at(a, n * dt);
              if (!Double.isFinite(value)) {
                throw e.mistake(
                    "gives %s for channel %d at %s ms; it must be finite"
                        .formatted(value, a, Numbers.brief(n * dt)),
                    Keys.program.target);
              }
              return value;
            });
    return new Program(duration, target, Divergence.peak(e, target.toArray()));
  }

  /** Refuses a time that has too many steps. */
  static void requireRoom(Experiment e, double time, int channels) {
    double steps = time / e.number(Keys.dt);
    Memory.shortage(
            8 * 16 * steps * channels, steps * channels, "Raise dt or shorten the rendition")
        .ifPresent(
            shortage -> {
              throw e.mistake(
                  "gives %s steps in %s, which %s"
                      .formatted(Numbers.brief(steps), Units.ms(time), shortage),
                  Keys.dt,
                  Keys.program.relaxation,
                  Keys.program.target);
            });
  }

  /** The number of output channels. */
  public int channels() {
    return target.columns();
  }
}
