package twostage.internal.circuit;

import static twostage.settings.Keys.conductor;
import static twostage.settings.Keys.program;
import static twostage.settings.Keys.readout;

import twostage.internal.circuit.inputs.BuiltInTargets;
import twostage.internal.circuit.inputs.TargetFile;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.circuit.spec.Layout;
import twostage.internal.circuit.spec.Rule;
import twostage.internal.files.Numbers;
import twostage.internal.world.Clock;
import twostage.internal.world.Inputs;
import twostage.internal.world.Program;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.ReadoutMode;
import twostage.settings.Target;

/** Makes a {@link CircuitSpec} of an experiment, or refuses it. */
public final class Setups {
  private Setups() {}

  /** Reads an experiment's files and refuses it if it cannot be run. */
  public static CircuitSpec of(Experiment e, Inputs inputs) {
    return of(e, inputs, 0);
  }

  /** The same for a phase that starts at rendition {@code first}. */
  static CircuitSpec of(Experiment e, Inputs inputs, int first) {
    CircuitSpec own = withoutTutor(e, inputs);
    CircuitSpec spec =
        new CircuitSpec(e, inputs, own.program(), own.clock(), own.layout(), own.rule(), first);
    Consistency.checkTutor(spec);
    Consistency.checkNetwork(spec);
    ProtocolChecks.check(spec);
    return spec;
  }

  /** Enough to look at the plasticity rule alone, which even α = β allows. */
  public static CircuitSpec withoutTutor(Experiment e, Inputs inputs) {
    Consistency.checkSettings(e, inputs);
    Program motor = program(e, inputs);
    Clock clock =
        new Clock(
            e.number(Keys.dt),
            motor.duration(),
            e.number(Keys.program.relaxation),
            motor.duration() + e.number(conductor.overhang));
    MemoryLimits.requireSteps(e, clock.duration() + clock.relaxation(), motor.channels());
    int perChannel = e.get(Keys.student.perChannel);
    Layout layout =
        new Layout(
            motor.channels(),
            e.get(readout.mode) == ReadoutMode.PUSH_PULL ? 2 * perChannel : perChannel,
            perChannel,
            e.number(readout.scale));
    return new CircuitSpec(e, inputs, motor, clock, layout, Rule.of(e, clock), 0);
  }

  private static Program program(Experiment e, Inputs inputs) {
    Target target = e.get(program.target);
    double dt = e.number(Keys.dt);
    return inputs.once(
        Program.class, () -> sample(e, formula(e, inputs), dt), target, e.model(), dt);
  }

  private static Target.Formula formula(Experiment e, Inputs inputs) {
    Target target = e.get(program.target);
    if (target instanceof Target.FromFile table) {
      return TargetFile.read(table.file(), inputs, e.number(Keys.dt));
    }
    return target instanceof Target.Formula formula ? formula : BuiltInTargets.of(e);
  }

  private static Program sample(Experiment e, Target.Formula formula, double dt) {
    double duration = formula.duration().value();
    int channels = formula.channels();
    MemoryLimits.requireSteps(e, duration, channels);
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
}
