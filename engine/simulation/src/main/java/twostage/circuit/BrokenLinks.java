package twostage.circuit;

import static twostage.circuit.Idle.idle;
import static twostage.circuit.Idle.idleAt;
import static twostage.circuit.Idle.idleAtZero;
import static twostage.settings.Keys.conductor;
import static twostage.settings.Keys.feedback;
import static twostage.settings.Keys.noise;
import static twostage.settings.Keys.plasticity;
import static twostage.settings.Keys.readout;
import static twostage.settings.Keys.stimulus;
import static twostage.settings.Keys.student;
import static twostage.settings.Keys.tutor;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.tutor.Stimulus;
import twostage.results.Signal;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Time;
import twostage.settings.TutorRule;
import twostage.settings.TutorState;
import twostage.world.BirdPlan.Use;

/**
 * Learning is a chain: the tutor hears the song, fires, changes the weights, and the students sing.
 * Where a link is broken, the settings before it do nothing, unless what they shape is recorded.
 */
final class BrokenLinks {
  /** What shapes the tutor's signal, and what the tutor hears. */
  private static final Key<?>[] OF_TEACHING = {
    tutor.rule,
    tutor.tau,
    tutor.gain,
    tutor.loss,
    tutor.knowsNonlinearity,
    tutor.saturating,
    tutor.range,
    tutor.misassigned,
    tutor.learningRate,
    feedback.delay,
    feedback.shift,
    feedback.deaf,
    noise.penalty,
    noise.escape,
    noise.threshold,
    noise.delay,
    noise.length,
    noise.heard
  };

  /** What turns the tutor's distance from θ into a change of the weights. */
  private static final Key<?>[] OF_PLASTICITY = {
    plasticity.rate,
    plasticity.alpha,
    plasticity.beta,
    plasticity.matchedTau,
    plasticity.tau1,
    plasticity.tau2,
    plasticity.kernel,
    plasticity.postsynaptic
  };

  /** How the tutor fires at its rate, and how that reaches the student. */
  private static final Key<?>[] OF_FIRING = {
    stimulus.rate,
    stimulus.tau,
    tutor.spikes,
    tutor.spikesPerBurst,
    tutor.burstRate,
    tutor.nmdaFraction,
    tutor.magnesium,
    tutor.smoothing,
    student.tauNmda
  };

  /** A tutor that has nothing to go on stays at θ. */
  private static final List<Idle> UNTAUGHT =
      List.of(
          idleAt(tutor.state, TutorState.NEUTRAL, OF_TEACHING),
          idleAt(feedback.deaf, true, OF_TEACHING)
              .but(feedback.deaf, tutor.rule)
              .onlyIf((s, use) -> followsError(s)),
          idleAtZero(tutor.gain, OF_TEACHING).but(tutor.rule).onlyIf((s, use) -> followsError(s)),
          idleAtZero(tutor.range, OF_TEACHING).but(tutor.rule).onlyIf((s, use) -> !s.reinforces()),
          unrewarded(idleAt(feedback.deaf, true))
              .but(feedback.deaf)
              .onlyIf((s, use) -> s.experiment().get(noise.heard)),
          unrewarded(idleAtZero(tutor.learningRate)),
          unrewarded(idleAtZero(tutor.range))
              .onlyIf((s, use) -> s.experiment().get(tutor.saturating)));

  /** In the rate model, a tutor at θ changes no weight. Spikes at θ do, by their chance. */
  private static final List<Idle> UNMOVED =
      UNTAUGHT.stream()
          .map(
              cause ->
                  idle(cause.when(), cause.reason(), OF_PLASTICITY)
                      .onlyIf((s, use) -> !s.spikes() && !Stimulus.isOn(s)))
          .toList();

  private static final List<Idle> OTHERS =
      List.of(
          idleAt(feedback.deaf, true, tutor.gain, tutor.loss, tutor.knowsNonlinearity),
          idleAt(tutor.state, TutorState.SILENT, OF_TEACHING).and(OF_FIRING).and(OF_PLASTICITY),
          // In the rate model, θ still reaches the student through the weight.
          idleAt(tutor.state, TutorState.SILENT, tutor.weight, plasticity.threshold)
              .onlyIf((s, use) -> s.spikes()),
          idleAtZero(tutor.weight, plasticity.threshold)
              .onlyIf((s, use) -> !s.spikes() && !recordsTutor(use)),
          idleAt(
              tutor.state,
              TutorState.BLOCKED,
              plasticity.rate,
              tutor.weight,
              tutor.nmdaFraction,
              tutor.magnesium,
              student.tauNmda),
          // A blocked spiking tutor goes on learning, which shows once it is let through.
          idleAt(tutor.state, TutorState.BLOCKED, OF_TEACHING)
              .and(OF_FIRING)
              .and(OF_PLASTICITY)
              .and(plasticity.threshold)
              .onlyIf((s, use) -> !recordsTutor(use) && !(s.spikes() && use.leadsOn())),
          withoutChange(idleAtZero(plasticity.rate)),
          withoutKernels(idleAtZero(plasticity.rate)),
          idleAt(conductor.lesioned, 1.0, plasticity.rate),
          withoutChange(idleAt(conductor.lesioned, 1.0)),
          withoutKernels(idleAt(conductor.lesioned, 1.0)),
          idleAt(conductor.lesioned, 1.0, blocksOf(conductor.count, Keys.weights.mean))
              .but(conductor.lesioned)
              .onlyIf((s, use) -> showsOnlyTheSong(use)),
          idleAt(
                  student.lesioned,
                  1.0,
                  blocksOf(
                      conductor.count,
                      student.lesioned,
                      Keys.weights.mean,
                      plasticity.rate,
                      tutor.rule))
              .and(OF_TEACHING)
              .and(OF_FIRING)
              .and(readout.mode, readout.scale, readout.tau)
              .but(student.lesioned)
              .onlyIf((s, use) -> showsOnlyTheSong(use)),
          idle(
                  (s, use) ->
                      s.experiment().find(tutor.spikes).isPresent()
                          && !use.records(Signal.TUTOR_RATES),
                  "beside tutor.spikes, since the tutor fires as that file says",
                  OF_TEACHING)
              .but(tutor.rule),
          idle(
              (s, use) -> use.inProbe() && s.spikes(),
              "in a probe of the spiking model, whose tutor acts on what it hears only in the next rendition; set it in a phase",
              OF_TEACHING));

  static final List<Idle> ALL = Stream.of(UNTAUGHT, UNMOVED, OTHERS).flatMap(List::stream).toList();

  private BrokenLinks() {}

  /**
   * A reinforcement tutor carries its plan and its expected reward from phase to phase, so only a
   * whole run is judged. Its bounds still decide how its spikes are drawn.
   */
  private static Idle unrewarded(Idle cause) {
    return cause
        .and(OF_TEACHING)
        .but(tutor.rule, tutor.range, tutor.saturating)
        .onlyIf(
            (s, use) ->
                s.reinforces() && s.world().first() == 0 && !use.inProbe() && !use.leadsOn());
  }

  /** Where no weight changes, only a reinforcement tutor needs its smoothed rate. */
  private static Idle withoutChange(Idle cause) {
    return cause.and(plasticity.postsynaptic, tutor.smoothing).onlyIf((s, use) -> !s.reinforces());
  }

  /** The kernels then matter only through the tutor: by τ*, and by its gain over α − β. */
  private static Idle withoutKernels(Idle cause) {
    return cause
        .and(OF_PLASTICITY)
        .onlyIf((s, use) -> s.experiment().get(tutor.tau) instanceof Time)
        .onlyIf((s, use) -> s.reinforces() || s.experiment().find(plasticity.beta).isEmpty());
  }

  /** All the settings in the blocks of some. */
  private static Key<?>[] blocksOf(Key<?>... some) {
    return Keys.allKeys().stream()
        .filter(key -> Stream.of(some).anyMatch(one -> one.block().equals(key.block())))
        .toArray(Key<?>[]::new);
  }

  /** A tutor of the user's own may move without any error. */
  private static boolean followsError(CircuitSpec spec) {
    return spec.experiment().get(tutor.rule) == TutorRule.ERROR;
  }

  private static boolean recordsTutor(Use use) {
    return use.records(Signal.TUTOR_RATES) || use.records(Signal.TUTOR_SPIKES);
  }

  private static boolean showsOnlyTheSong(Use use) {
    return !use.leadsOn()
        && Set.of(Signal.OUTPUT).containsAll(use.recording().selections().keySet());
  }
}
