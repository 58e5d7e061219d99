package twostage.internal.circuit;

import static twostage.settings.Keys.conductor;
import static twostage.settings.Keys.plasticity;
import static twostage.settings.Keys.readout;
import static twostage.settings.Keys.student;
import static twostage.settings.Keys.tutor;

import java.nio.file.Files;
import java.util.List;
import twostage.internal.circuit.conductor.Bursts;
import twostage.internal.circuit.conductor.ConductorSpikes;
import twostage.internal.circuit.inputs.ActivityFile;
import twostage.internal.circuit.inputs.ReplayedSpikes;
import twostage.internal.circuit.inputs.WeightsFile;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.circuit.spec.Rule;
import twostage.internal.circuit.tutor.Misassignment;
import twostage.internal.files.Numbers;
import twostage.internal.world.Inputs;
import twostage.settings.Current;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Model;
import twostage.settings.Time;
import twostage.settings.Timescale;
import twostage.settings.Units;

/** Refuses settings that are each fine but do not fit together. */
final class Consistency {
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

  private Consistency() {}

  static void checkSettings(Experiment e, Inputs inputs) {
    boolean spiking = e.model() == Model.SPIKING;
    e.values()
        .forEach(
            (key, value) -> {
              if (!key.appliesTo(e.model())) {
                throw e.mistake(
                    "is a setting of the %s model only; remove it, or set model = %1$s"
                        .formatted(spiking ? "rate" : "spiking"),
                    key);
              }
              if (key.type() == Comparable.class
                  && value instanceof Current != spiking
                  && e.number(key) != 0) {
                throw e.mistake(
                    spiking
                        ? "needs a unit in the spiking model, such as pA"
                        : "takes no unit in the rate model",
                    key);
              }
            });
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
    e.files()
        .forEach(
            (key, file) -> {
              if (!Files.isRegularFile(file)) {
                throw e.mistake("names no file; give " + key.expected() + " that exists", key);
              }
              inputs.bytes(file);
            });
  }

  static void checkTutor(CircuitSpec spec) {
    Experiment e = spec.experiment();
    Rule rule = spec.rule();
    if (spec.reinforces() && !spec.spikes()) {
      throw e.mistake("learns from the randomness of spikes; set model = spiking", tutor.rule);
    }
    if (rule.alpha() == rule.beta()
        && (!spec.reinforces() || e.get(tutor.tau) == Timescale.MATCHED)) {
      throw e.mistake(
          "equals plasticity.alpha. Such a student has no matched tutor: τ* and the error tutor's drive both divide by α − β. Make them differ, as in β = α − 1"
              + (spec.reinforces() ? ", or give tutor.tau" : ""),
          plasticity.beta,
          plasticity.alpha);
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

  static void checkNetwork(CircuitSpec spec) {
    Experiment e = spec.experiment();
    MemoryLimits.requireNetwork(spec);
    double span = spec.clock().span();
    if (spec.spikes()) {
      if (e.find(conductor.spikes).isEmpty()
          && (e.get(conductor.spikesPerBurst) - 1) * 1000 / e.number(conductor.burstRate) > span) {
        throw e.mistake(
            "makes a burst of %d spikes longer than the program and overhang, %s; raise it"
                .formatted(e.get(conductor.spikesPerBurst), Units.ms(span)),
            conductor.burstRate,
            conductor.spikesPerBurst);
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
