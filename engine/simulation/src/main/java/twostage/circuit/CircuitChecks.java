package twostage.circuit;

import static twostage.settings.Keys.conductor;
import static twostage.settings.Keys.plasticity;
import static twostage.settings.Keys.readout;
import static twostage.settings.Keys.student;
import static twostage.settings.Keys.tutor;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import twostage.base.Memory;
import twostage.base.Numbers;
import twostage.circuit.conductor.ActivityFile;
import twostage.circuit.conductor.Bursts;
import twostage.circuit.conductor.ConductorSpikes;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Layout;
import twostage.circuit.spec.ReplayedSpikes;
import twostage.circuit.spec.Rule;
import twostage.circuit.student.StudentDifferences;
import twostage.circuit.student.WeightsFile;
import twostage.circuit.tutor.Misassignment;
import twostage.settings.Current;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Model;
import twostage.settings.ReadoutMode;
import twostage.settings.Time;
import twostage.settings.Timescale;
import twostage.settings.Units;
import twostage.world.World;

/** Refuses settings that are each fine but do not fit together. */
final class CircuitChecks {
  private static final List<Key<?>> TIME_CONSTANTS =
      List.of(
          plasticity.tau1,
          plasticity.tau2,
          readout.tau,
          tutor.tau,
          tutor.smoothing,
          student.tauMembrane,
          student.tauAmpa,
          student.tauNmda,
          student.tauInhibition,
          Keys.stimulus.tau);

  private CircuitChecks() {}

  /** The circuit of a world, or the refusal of its settings. */
  static CircuitSpec checked(World world) {
    CircuitSpec spec = withoutTutor(world);
    checkTutor(spec);
    checkNetwork(spec);
    return spec;
  }

  static CircuitSpec withoutTutor(World world) {
    Experiment e = world.experiment();
    checkSettings(e);
    int pushing = e.get(student.perChannel);
    int group = e.get(readout.mode) == ReadoutMode.PUSH_PULL ? 2 * pushing : pushing;
    return new CircuitSpec(
        world,
        new Layout(world.program().channels(), group, pushing, e.number(readout.scale)),
        Rule.of(e, world.clock()));
  }

  private static void checkSettings(Experiment e) {
    boolean spiking = e.model() == Model.SPIKING;
    for (Key<?> key : List.of(Keys.weights.mean, Keys.weights.sd, tutor.weight)) {
      if (e.get(key) instanceof Current != spiking && e.number(key) != 0) {
        throw e.mistake(
            spiking
                ? "needs a unit in the spiking model, such as pA"
                : "takes no unit in the rate model",
            key);
      }
    }
    double dt = e.number(Keys.dt);
    for (Key<?> key : TIME_CONSTANTS) {
      if (e.find(key).orElse(null) instanceof Time tau && tau.value() != 0 && dt >= tau.value()) {
        throw e.mistake(
            "must be above dt = %s, like every time constant other than 0"
                .formatted(e.get(Keys.dt)),
            key,
            Keys.dt);
      }
    }
    if (spiking && dt >= ConductorSpikes.RATE_TAU) {
      throw e.mistake("must be below 5 ms, the time constant of the spike trains' rates", Keys.dt);
    }
    if (spiking && e.number(student.threshold) <= e.number(student.rest)) {
      throw e.mistake(
          "must be above student.rest = " + e.get(student.rest), student.threshold, student.rest);
    }
  }

  private static void checkTutor(CircuitSpec spec) {
    Experiment e = spec.experiment();
    Rule rule = spec.rule();
    if (spec.reinforces() && !spec.spikes()) {
      throw e.mistake("learns from the randomness of spikes; set model = spiking", tutor.rule);
    }
    if (rule.area() == 0 && (!spec.reinforces() || e.get(tutor.tau) == Timescale.MATCHED)) {
      throw e.mistake(
          (rule.alpha() == rule.beta()
                  ? "equals plasticity.alpha. Such a student has no matched tutor: τ* and the error tutor's drive both divide by α − β. Make them differ, as in β = α − 1"
                  : "cancels the first kernel, whose area is negative. Such a student has no matched tutor: τ* and the error tutor's drive both divide by the whole area, −α − β. Change α or β")
              + (spec.reinforces() ? ", or give tutor.tau" : ""),
          plasticity.beta,
          plasticity.alpha);
    }
    if (World.used(e, Keys.noise.penalty).isPresent() && !spec.reinforces()) {
      throw e.mistake(
          "needs a tutor that learns from reward; set model = spiking and tutor.rule = reinforcement",
          World.used(e, Keys.noise.penalty).orElseThrow());
    }
    double tau = spec.tutorTau();
    if (!(tau == 0 || tau > spec.clock().dt())) {
      throw e.mistake(
          "comes to %s ms for α = %s and β = %s; it must be 0 or above dt = %s. Change the rule, or give tutor.tau"
              .formatted(
                  Numbers.brief(tau),
                  Numbers.brief(rule.alpha()),
                  Numbers.brief(rule.beta()),
                  e.get(Keys.dt)),
          tutor.tau,
          plasticity.matchedTau,
          plasticity.alpha,
          plasticity.beta,
          Keys.dt);
    }
    if (Misassignment.picks(e, spec.layout()) > 0
        && (spec.layout().channels() < 2 || spec.reinforces())) {
      throw e.mistake(
          "needs an error tutor and a target with two channels or more; set it to 0",
          tutor.misassigned);
    }
  }

  private static void checkNetwork(CircuitSpec spec) {
    Experiment e = spec.experiment();
    int renditions = spec.world().renditions();
    double entries =
        Math.max(spec.conductors(), spec.clock().steps())
            * Math.max((double) spec.layout().channels() * spec.layout().group(), 8);
    Memory.shortage(
            new CircuitPlan(spec).bytes() + 8 * 16.0 * renditions,
            entries,
            "Make the network or the run smaller")
        .ifPresent(
            shortage -> {
              throw e.mistake(
                  "with student.perChannel = %d, over %d renditions of %d steps, %s"
                      .formatted(
                          spec.layout().pushing(), renditions, spec.clock().steps(), shortage),
                  conductor.count,
                  student.perChannel,
                  Keys.renditions);
            });
    double span = spec.span();
    if (spec.spikes()) {
      if (e.find(conductor.spikes).isEmpty()
          && (e.get(conductor.spikesPerBurst) - 1) * 1000 / e.number(conductor.burstRate) > span) {
        throw e.mistake(
            "makes a burst of %d spikes longer than the program and overhang, %s; raise it"
                .formatted(e.get(conductor.spikesPerBurst), Units.ms(span)),
            conductor.burstRate,
            conductor.spikesPerBurst);
      }
      if (e.number(student.spread) > 0
          && !(StatUtils.min(new StudentDifferences(spec).tauMembrane) > spec.clock().dt())) {
        throw e.mistake("gives a student a tauMembrane below dt; lower either", student.spread);
      }
      ReplayedSpikes.of(spec, conductor.spikes);
      ReplayedSpikes.of(spec, tutor.spikes);
    } else if (e.find(conductor.activity).isPresent()) {
      ActivityFile.read(spec);
    } else if (Bursts.length(spec) > span) {
      throw e.mistake(
          "must not exceed the program and overhang, " + Units.ms(span), conductor.burstLength);
    }
    if (e.find(Keys.weights.initial).isPresent()) {
      WeightsFile.read(spec);
    }
  }
}
