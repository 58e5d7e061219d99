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
 *
 * <p>Plasticity does not depend on the students. So once an error tutor has wound down, nothing
 * depends on them, and they are simulated further only if their spikes are asked for.
 */
final class FastSpiking implements Circuit.Spiking {
  private final int steps;

  /** The steps in which the students can affect the error or the tutor. */
  private final int heard;

  private final double[][] weights;
  private final ConductorSpikes conductor;
  private final TutorSpikes tutorSpikes;
  private final Trains trains;
  private final Membranes students;
  private final TutorRates rates;
  private final Readout readout;
  private final SpikingTutor tutor;
  private final BurstPlasticity bursts;
  private final @Nullable TailPlasticity tails;

  /** How far the students have got, in steps and in tutor spikes. */
  private int studentStep;

  private int studentInput;

  FastSpiking(Setup setup, Lanes lanes) {
    int width = Lanes.width(setup.layout().students());
    steps = setup.clock().steps();
    heard = setup.reinforces() ? steps : setup.clock().windDownSteps();
    weights = StartingWeights.of(setup, width);
    conductor = new ConductorSpikes(setup);
    tutorSpikes = new TutorSpikes(setup);
    trains = new Trains(setup.conductors());
    students = new Membranes(setup, lanes);
    rates = new TutorRates(setup, lanes);
    readout = new Readout(setup);
    tutor =
        setup.reinforces()
            ? lanes.reinforcementTutor(setup, width)
            : SpikingTutor.following(setup, Credit.shared(setup));
    tails =
        Modes.exist(setup.rule()) ? new TailPlasticity(setup, lanes, weights, trains, rates) : null;
    bursts = new BurstPlasticity(setup, lanes, weights, trains, rates, tails == null);
  }

  @Override
  public double perform(int rendition) {
    conductor.draw(rendition);
    tutorSpikes.draw(rendition, tutor.table());
    trains.sort(conductor.spikes);
    students.reset();
    rates.reset(tutor.table());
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
    int n = 0;
    for (; n < heard || c < fromConductors.size(); n++) {
      if (n % 256 == 0) {
        Clock.stopIfInterrupted();
      }
      students.step(n);
      double[] g = rates.step(n);
      for (; fromTutors.step(t) == n; t++) {
        int j = fromTutors.index(t);
        students.receiveTutor(j);
        tutorFires(n, j, g);
      }
      for (; fromConductors.step(c) == n; c++) {
        students.receiveConductor(bursts.conductorFires(n, fromConductors.index(c)));
      }
      readout.step(n, students.drive);
      tutor.step(n, readout, g);
      learn(n, g);
    }
    studentStep = n;
    studentInput = t;
    runUnheard(n, t, fromTutors);
  }

  private void runUnheard(int n, int t, Events fromTutors) {
    for (; n < steps; n++) {
      double[] g = rates.step(n);
      for (; fromTutors.step(t) == n; t++) {
        tutorFires(n, fromTutors.index(t), g);
      }
      learn(n, g);
    }
  }

  private void tutorFires(int n, int student, double[] g) {
    g[student] += rates.jump;
    if (tails != null) {
      tails.tutorFires(n, student, g[student]);
    }
  }

  private void learn(int n, double[] g) {
    bursts.step(n);
    if (tails != null) {
      tails.step(n, g);
    }
  }

  private Events studentSpikes() {
    for (; studentStep < steps; studentStep++) {
      students.step(studentStep);
      for (; tutorSpikes.spikes.step(studentInput) == studentStep; studentInput++) {
        students.receiveTutor(tutorSpikes.spikes.index(studentInput));
      }
    }
    return students.spikes;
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
        ? studentSpikes()
        : whose == Signal.TUTOR_SPIKES ? tutorSpikes.spikes : conductor.spikes;
  }

  @Override
  public SpikingTutor tutor() {
    return tutor;
  }
}
