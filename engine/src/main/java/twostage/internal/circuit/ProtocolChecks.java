package twostage.internal.circuit;

import static twostage.settings.Keys.window;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import twostage.InputException;
import twostage.internal.circuit.spec.Protocol;
import twostage.internal.circuit.spec.Setup;
import twostage.internal.circuit.student.Individuals;
import twostage.internal.world.Inputs;
import twostage.internal.world.Program;
import twostage.internal.world.Window;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Phase;
import twostage.settings.Probe;
import twostage.settings.Time;
import twostage.settings.Units;

/** Makes a {@link Protocol} of an experiment, or refuses what cannot be done to a circuit. */
public final class ProtocolChecks {
  private ProtocolChecks() {}

  /** Checks every phase, and every probe in each. */
  public static Protocol of(Experiment e, Inputs inputs) {
    List<Phase> phases = e.phases();
    List<Probe> probes = e.probes();
    Setup first = Setups.of(phases.get(0).settings(), inputs);
    List<Protocol.Stage> stages = new ArrayList<>();
    for (Phase phase : phases) {
      String where = phases.size() > 1 ? "in phase " + (stages.size() + 1) : "";
      List<Setup> tests = new ArrayList<>();
      Setup own = stages.isEmpty() ? first : later(first, phase.settings(), phase.first(), where);
      for (Probe probe : probes) {
        tests.add(
            later(
                first,
                probe.changes().apply(phase.settings()).with(Keys.plasticity.rate, 0),
                phase.first(),
                ("under probe " + probe.name() + " " + where).strip()));
      }
      stages.add(new Protocol.Stage(own, List.copyOf(tests)));
    }
    Setup whole =
        e.equals(first.experiment())
            ? first
            : new Setup(e, inputs, first.program(), first.clock(), first.layout(), first.rule(), 0);
    if (phases.size() > 1) {
      Limits.requireNetwork(whole);
    }
    return new Protocol(whole, List.copyOf(stages), probes);
  }

  private static Setup later(Setup first, Experiment e, int start, String where) {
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

  static void check(Setup setup) {
    Experiment e = setup.experiment();
    Window steps = setup.window();
    Time program = Units.ms(setup.program().duration());
    if (steps.channel() >= setup.layout().channels()) {
      throw e.mistake(
          "is no channel; the target has 0 to " + (setup.layout().channels() - 1), window.channel);
    }
    if (steps.to() > setup.clock().programSteps()) {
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
    if (e.number(Keys.noise.penalty) != 0 && !setup.reinforces()) {
      throw e.mistake(
          "needs a tutor that learns from reward; set model = spiking and tutor.rule = reinforcement",
          Keys.noise.penalty);
    }
    if (setup.spikes()
        && e.number(Keys.student.spread) > 0
        && !(DoubleStream.of(new Individuals(setup).tauMembrane).min().orElseThrow()
            > setup.clock().dt())) {
      throw e.mistake("gives a student a tauMembrane below dt; lower either", Keys.student.spread);
    }
  }
}
