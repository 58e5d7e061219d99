package twostage.internal.circuit;

import static twostage.settings.Keys.window;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import twostage.InputException;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.circuit.spec.Schedule;
import twostage.internal.circuit.student.StudentDifferences;
import twostage.internal.world.Inputs;
import twostage.internal.world.Program;
import twostage.internal.world.window.Window;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Phase;
import twostage.settings.Probe;
import twostage.settings.Time;
import twostage.settings.Units;

/** Makes a {@link Schedule} of an experiment, or refuses what cannot be done to a circuit. */
public final class ProtocolChecks {
  private ProtocolChecks() {}

  /** Checks every phase, and every probe in each. */
  public static Schedule of(Experiment e, Inputs inputs) {
    List<Phase> phases = e.phases();
    List<Probe> probes = e.probes();
    CircuitSpec first = Setups.of(phases.get(0).settings(), inputs);
    List<Schedule.Stage> stages = new ArrayList<>();
    for (Phase phase : phases) {
      String where = phases.size() > 1 ? "in phase " + (stages.size() + 1) : "";
      List<CircuitSpec> tests = new ArrayList<>();
      CircuitSpec own =
          stages.isEmpty() ? first : later(first, phase.settings(), phase.first(), where);
      for (Probe probe : probes) {
        tests.add(
            later(
                first,
                probe.changes().apply(phase.settings()).with(Keys.plasticity.rate, 0),
                phase.first(),
                ("under probe " + probe.name() + " " + where).strip()));
      }
      stages.add(new Schedule.Stage(own, List.copyOf(tests)));
    }
    CircuitSpec whole =
        e.equals(first.experiment())
            ? first
            : new CircuitSpec(
                e, inputs, first.program(), first.clock(), first.layout(), first.rule(), 0);
    if (phases.size() > 1) {
      MemoryLimits.requireNetwork(whole);
    }
    return new Schedule(whole, List.copyOf(stages), probes);
  }

  private static CircuitSpec later(CircuitSpec first, Experiment e, int start, String where) {
    try {
      Program program = Setups.withoutTutor(e, first.inputs()).program();
      if (program.duration() != first.program().duration()
          || program.channels() != first.program().channels()) {
        throw e.mistake(
            "has %d channels of %s; like the first target, it needs %d of %s"
                .formatted(
                    program.channels(),
                    Units.ms(program.duration()),
                    first.program().channels(),
                    Units.ms(first.program().duration())),
            Keys.program.target);
      }
      return Setups.of(e, first.inputs(), start);
    } catch (InputException mistake) {
      throw new InputException(mistake.getMessage() + " (" + where + ")", mistake);
    }
  }

  static void check(CircuitSpec spec) {
    Experiment e = spec.experiment();
    Window steps = spec.window();
    Time program = Units.ms(spec.program().duration());
    if (steps.channel() >= spec.layout().channels()) {
      throw e.mistake(
          "is no channel; the target has 0 to " + (spec.layout().channels() - 1), window.channel);
    }
    if (steps.to() > spec.clock().programSteps()) {
      throw e.mistake("is outside the program, which ends at " + program, window.to);
    }
    if (steps.from() >= steps.to()) {
      throw e.mistake(
          "leaves no step in the window, which must lie within the program's "
              + program
              + " and end after it starts",
          e.find(window.from).isPresent() ? window.from : window.to,
          window.to);
    }
    if (e.number(Keys.noise.penalty) != 0 && !spec.reinforces()) {
      throw e.mistake(
          "needs a tutor that learns from reward; set model = spiking and tutor.rule = reinforcement",
          Keys.noise.penalty);
    }
    if (spec.spikes()
        && e.number(Keys.student.spread) > 0
        && !(DoubleStream.of(new StudentDifferences(spec).tauMembrane).min().orElseThrow()
            > spec.clock().dt())) {
      throw e.mistake("gives a student a tauMembrane below dt; lower either", Keys.student.spread);
    }
  }
}
