package twostage.internal.circuit.spec;

import static twostage.settings.Keys.conductor;
import static twostage.settings.Keys.tutor;

import twostage.internal.numerics.RandomStream;
import twostage.internal.world.Clock;
import twostage.internal.world.Inputs;
import twostage.internal.world.Program;
import twostage.internal.world.window.Window;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Model;
import twostage.settings.Time;
import twostage.settings.TutorRule;
import twostage.settings.TutorState;

/**
 * An experiment that has been checked, with what follows from its own settings.
 *
 * @param first the number of its first rendition, which is not 0 in a later phase of a run
 */
public record CircuitSpec(
    Experiment experiment,
    Inputs inputs,
    Program program,
    Clock clock,
    Layout layout,
    Rule rule,
    int first) {

  /** The number of conductor neurons. */
  public int conductors() {
    return experiment.get(conductor.count);
  }

  /** The number of renditions. */
  public int renditions() {
    return experiment.totalRenditions();
  }

  /** The targeted syllable. */
  public Window window() {
    return Window.of(experiment, clock.programSteps());
  }

  /** The steps by which the tutor hears late; at most all of them. */
  public int delay() {
    return Math.min(clock.steps(), clock.round(experiment.number(Keys.feedback.delay)));
  }

  /** What has been done to the tutor. */
  public TutorState tutorState() {
    return experiment.get(tutor.state);
  }

  /** Whether the neurons spike. */
  public boolean spikes() {
    return experiment.model() == Model.SPIKING;
  }

  /** Whether the tutor learns from reward. */
  public boolean reinforces() {
    return experiment.get(tutor.rule) == TutorRule.REINFORCEMENT;
  }

  /** The tutor's memory, in ms. */
  public double tutorTau() {
    return experiment.get(tutor.tau) instanceof Time tau ? tau.value() : rule.matchedTau();
  }

  /** The time constant of the tutor spikes' rate, in ms. */
  public double smoothing() {
    return experiment.find(tutor.smoothing).map(Time::value).orElse(reinforces() ? 40.0 : 5.0);
  }

  /** Room for a rendition's student or tutor spikes: what they fire at 200 Hz. */
  public int expectedSpikes() {
    return 64 + (int) (0.2 * clock.steps() * clock.dt() * layout.students());
  }

  public RandomStream random(RandomStream.Purpose purpose) {
    return new RandomStream(experiment.get(Keys.seed), purpose);
  }
}
