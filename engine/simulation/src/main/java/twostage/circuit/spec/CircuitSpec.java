package twostage.circuit.spec;

import static twostage.settings.Keys.conductor;
import static twostage.settings.Keys.tutor;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.internal.numerics.RandomStream;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Model;
import twostage.settings.Time;
import twostage.settings.TutorRule;
import twostage.settings.TutorState;
import twostage.world.Clock;
import twostage.world.World;

/** A circuit's checked settings, with what follows from them. */
public record CircuitSpec(World world, Layout layout, Rule rule) {
  public Experiment experiment() {
    return world.experiment();
  }

  public Clock clock() {
    return world.clock();
  }

  /** The time that the conductor's bursts tile: the program and the overhang. */
  public double span() {
    return clock().duration() + experiment().number(conductor.overhang);
  }

  /** The number of steps with t &lt; span. */
  public int spanSteps() {
    return Math.min(clock().steps(), Clock.stepsBefore(span(), clock().dt()));
  }

  /** The error tutor's wind-down at every step: 1 through the program, then smoothly to 0. */
  public double[] windDown() {
    Clock c = clock();
    return IntStream.range(0, c.steps())
        .mapToDouble(
            n ->
                c.relaxation() == 0
                    ? 1
                    : Clock.smoothStep(1 - 2 * (n * c.dt() - c.duration()) / c.relaxation()))
        .toArray();
  }

  /** The number of steps before the wind-down is over. After them an error tutor stays at θ. */
  public int windDownSteps() {
    return Math.max(
        clock().programSteps(),
        (int) DoubleStream.of(windDown()).filter(wind -> wind != 0).count());
  }

  /** The number of conductor neurons. */
  public int conductors() {
    return experiment().get(conductor.count);
  }

  /** How the tutor fires. A blocked one is active, and only lacks its {@link #tutorWeight}. */
  public TutorState tutorState() {
    return isBlocked() ? TutorState.ACTIVE : experiment().get(tutor.state);
  }

  /** w, the synapse from a tutor to its student. */
  public double tutorWeight() {
    return isBlocked() ? 0 : experiment().number(tutor.weight);
  }

  private boolean isBlocked() {
    return experiment().get(tutor.state) == TutorState.BLOCKED;
  }

  /** Whether the neurons spike. */
  public boolean spikes() {
    return experiment().model() == Model.SPIKING;
  }

  /** Whether the tutor learns from reward. */
  public boolean reinforces() {
    return experiment().get(tutor.rule) == TutorRule.REINFORCEMENT;
  }

  /** The tutor's memory, in ms. */
  public double tutorTau() {
    return experiment().get(tutor.tau) instanceof Time tau ? tau.value() : rule.matchedTau();
  }

  /** The time constant of the tutor spikes' rate, in ms. */
  public double smoothing() {
    return experiment().find(tutor.smoothing).map(Time::value).orElse(reinforces() ? 40.0 : 5.0);
  }

  /** Room for a rendition's student or tutor spikes: what they fire at 200 Hz. */
  public int expectedSpikes() {
    return 64 + (int) (0.2 * clock().steps() * clock().dt() * layout.students());
  }

  /** One of its random streams. The names are part of the numerics. */
  public RandomStream random(String purpose) {
    return new RandomStream(experiment().get(Keys.seed), purpose);
  }
}
