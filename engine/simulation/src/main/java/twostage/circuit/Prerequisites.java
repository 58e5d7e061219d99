package twostage.circuit;

import static twostage.circuit.Idle.idle;
import static twostage.circuit.Idle.idleAt;
import static twostage.circuit.Idle.idleAtZero;
import static twostage.circuit.Idle.replacedBy;
import static twostage.settings.Keys.conductor;
import static twostage.settings.Keys.plasticity;
import static twostage.settings.Keys.stimulus;
import static twostage.settings.Keys.student;
import static twostage.settings.Keys.tutor;
import static twostage.settings.Keys.weights;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.circuit.spec.CircuitSpec;
import twostage.results.Signal;
import twostage.settings.ConductorPattern;
import twostage.settings.Experiment;
import twostage.settings.Kernel;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Nonlinearity;
import twostage.settings.TutorRule;
import twostage.world.BirdPlan.Use;

/** A circuit's settings that act only if other settings let them. */
final class Prerequisites {
  private static final List<Idle> ALL =
      List.of(
          replacedBy(
              conductor.activity,
              conductor.overhang,
              conductor.onsetJitter,
              conductor.burstLength,
              conductor.pattern,
              conductor.activeFraction),
          replacedBy(
              conductor.spikes,
              conductor.overhang,
              conductor.onsetJitter,
              conductor.spikesPerBurst,
              conductor.burstRate,
              conductor.spikeJitter),
          replacedBy(weights.initial, weights.mean, weights.sd, weights.perStudent),
          replacedBy(
              tutor.spikes, tutor.spikesPerBurst, tutor.burstRate, stimulus.rate, stimulus.tau),
          idleAt(conductor.pattern, ConductorPattern.RANDOM, conductor.onsetJitter),
          idleAt(conductor.pattern, ConductorPattern.SEQUENCE, conductor.activeFraction),
          idleAt(conductor.spikesPerBurst, 1, conductor.burstRate, conductor.spikeJitter),
          idleAt(tutor.spikesPerBurst, 1, tutor.burstRate),
          idleAt(student.activation, Nonlinearity.BuiltIn.LINEAR, plasticity.postsynaptic),
          idleAt(Keys.readout.nonlinearity, Nonlinearity.BuiltIn.NONE, tutor.knowsNonlinearity),
          idleAt(
              tutor.rule, TutorRule.REINFORCEMENT, tutor.gain, tutor.loss, tutor.knowsNonlinearity),
          idleAtZero(stimulus.rate, stimulus.tau),
          idleAtZero(weights.mean, weights.sd, weights.perStudent),
          idleAtZero(weights.perStudent, weights.mean, weights.sd),
          idleAtZero(student.inhibition, student.tauInhibition),
          idleAtZero(tutor.weight, tutor.nmdaFraction, tutor.magnesium, student.tauNmda),
          idleAtZero(tutor.nmdaFraction, tutor.magnesium, student.tauNmda),
          idle(
              (s, use) -> !s.reinforces(), "unless tutor.rule = reinforcement", tutor.learningRate),
          idle(
              (s, use) -> s.reinforces() && !s.experiment().get(tutor.saturating),
              "on a reinforcement tutor unless tutor.saturating = true",
              tutor.range),
          idle(
              (s, use) -> s.experiment().get(tutor.rule) instanceof TutorRule.Formula,
              "on a tutor of your own, whose function is its memory",
              tutor.tau),
          idle(
              (s, use) -> s.rule().kernel() instanceof Kernel.Formula,
              "on a kernel of your own",
              plasticity.tau1),
          idle(
              (s, use) -> s.rule().alpha() == 0,
              "while α is 0; change plasticity.alpha",
              plasticity.tau1,
              plasticity.kernel),
          idle(
              (s, use) -> s.rule().beta() == 0,
              "while β is 0; change plasticity.beta or .alpha",
              plasticity.tau2),
          idle(
              (s, use) -> !use.records(Signal.SYNAPSES),
              "unless synapses are recorded or drawn",
              weights.prunedBelow),
          idle(
              (s, use) -> !hasChance(s),
              "since nothing in this run is random; conductor.onsetJitter would be",
              Keys.seed));

  private static final Map<Key<?>, List<Idle>> BY_KEY =
      Keys.allKeys().stream()
          .collect(
              Collectors.toMap(
                  key -> key,
                  key ->
                      Stream.concat(ALL.stream(), BrokenLinks.ALL.stream())
                          .filter(idle -> idle.keys().contains(key))
                          .toList()));

  private Prerequisites() {}

  /** Why a setting does nothing in a setup, in words that go on from "has no effect". */
  static Optional<String> unmet(Key<?> key, CircuitSpec spec, Use use) {
    return BY_KEY.getOrDefault(key, List.of()).stream()
        .filter(idle -> idle.when().test(spec, use))
        .map(Idle::reason)
        .findFirst();
  }

  private static boolean hasChance(CircuitSpec spec) {
    Experiment e = spec.experiment();
    return spec.spikes()
        || (e.find(weights.initial).isEmpty()
            && e.number(weights.mean) > 0
            && (e.number(weights.sd) > 0 || e.number(weights.perStudent) < spec.conductors()))
        || (e.find(conductor.activity).isEmpty()
            && (e.get(conductor.pattern) == ConductorPattern.RANDOM
                || e.number(conductor.onsetJitter) > 0))
        || e.number(conductor.lesioned) + e.number(student.lesioned) + e.number(tutor.misassigned)
            > 0;
  }
}
