package twostage.internal.fast;

import org.jspecify.annotations.Nullable;
import twostage.internal.model.Circuit;
import twostage.internal.model.Clock;
import twostage.internal.model.ConductorSpikes;
import twostage.internal.model.Credit;
import twostage.internal.model.Events;
import twostage.internal.model.Readout;
import twostage.internal.model.Setup;
import twostage.internal.model.SpikingTutor;
import twostage.internal.model.StartingWeights;
import twostage.internal.model.TutorSpikes;
import twostage.results.Matrix;
import twostage.results.Signal;

/**
 * The spiking model without a weight update per pair and step.
 *
 * <p>A weight acts only when its conductor fires. So it is followed step by step from that
 * conductor's first spike to its last ({@link BurstPlasticity}), and all that happens to it later
 * is added in one go when the rendition ends ({@link TailPlasticity}).
 */
final class FastSpiking implements Circuit.Spiking {
  private final int steps;
  private final double[][] weights;
  private final ConductorSpikes conductor;
  private final TutorSpikes tutorSpikes;
  private final Trains trains;
  private final Membranes students;
  private final Readout readout;
  private final SpikingTutor tutor;
  private final BurstPlasticity bursts;
  private final @Nullable TailPlasticity tails;

  FastSpiking(Setup setup, Lanes lanes) {
    int width = Lanes.width(setup.layout().students());
    steps = setup.clock().steps();
    weights = StartingWeights.of(setup, width);
    conductor = new ConductorSpikes(setup);
    tutorSpikes = new TutorSpikes(setup);
    trains = new Trains(setup.conductors());
    students = new Membranes(setup, lanes);
    readout = new Readout(setup);
    tutor =
        setup.reinforces()
            ? lanes.reinforcementTutor(setup, width)
            : SpikingTutor.following(setup, Credit.shared(setup));
    tails =
        Modes.exist(setup.rule())
            ? new TailPlasticity(setup, lanes, weights, trains, students)
            : null;
    bursts = new BurstPlasticity(setup, lanes, weights, trains, tails == null);
  }

  @Override
  public double perform(int rendition) {
    conductor.draw(rendition);
    tutorSpikes.draw(rendition, tutor.table());
    trains.sort(conductor.spikes);
    students.reset(tutor.table());
    readout.reset();
    tutor.reset();
    bursts.reset();
    if (tails != null) {
      tails.plan(tutorSpikes.spikes.size());
    }
    run(conductor.spikes, tutorSpikes.spikes);
    if (tails != null) {
      tails.settle();
    }
    return readout.error();
  }

  private void run(Events fromConductors, Events fromTutors) {
    int c = 0;
    int t = 0;
    for (int n = 0; n < steps; n++) {
      if (n % 256 == 0) {
        Clock.stopIfInterrupted();
      }
      students.step(n);
      for (; fromConductors.step(c) == n; c++) {
        students.receiveConductor(weights[fromConductors.index(c)]);
        bursts.conductorFires(n, fromConductors.index(c));
      }
      for (; fromTutors.step(t) == n; t++) {
        students.receiveTutor(fromTutors.index(t));
        if (tails != null) {
          tails.tutorFires(n, fromTutors.index(t));
        }
      }
      readout.step(n, students.drive);
      tutor.step(n, readout, students.g);
      bursts.step(n, students.g);
      if (tails != null) {
        tails.step(n);
      }
    }
  }

  @Override
  public Matrix output() {
    return readout.output();
  }

  @Override
  public double[][] weights() {
    return weights;
  }

  @Override
  public Events spikes(Signal whose) {
    return whose == Signal.STUDENT_SPIKES
        ? students.spikes
        : whose == Signal.TUTOR_SPIKES ? tutorSpikes.spikes : conductor.spikes;
  }

  @Override
  public SpikingTutor tutor() {
    return tutor;
  }
}
