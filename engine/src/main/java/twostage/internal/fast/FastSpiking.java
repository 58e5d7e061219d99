package twostage.internal.fast;

import org.jspecify.annotations.Nullable;
import twostage.internal.model.Circuit;
import twostage.internal.model.CircuitState;
import twostage.internal.model.conductor.ConductorSpikes;
import twostage.internal.model.readout.Readout;
import twostage.internal.model.student.StartingWeights;
import twostage.internal.model.tutor.Credit;
import twostage.internal.model.tutor.SpikingTutor;
import twostage.internal.model.tutor.TutorSpikes;
import twostage.internal.numerics.Events;
import twostage.internal.setup.Setup;
import twostage.results.Matrix;
import twostage.results.Signal;
import twostage.settings.TutorState;

/**
 * The spiking model without a weight update per pair and step.
 *
 * <p>A weight acts only when its conductor fires. So it is followed step by step from that
 * conductor's first spike to its last ({@link BurstPlasticity}), and all that happens to it later
 * is added in one go when the rendition ends ({@link TailPlasticity}).
 *
 * <p>Within a rendition, plasticity does not depend on the students, and they depend on it only
 * while conductors fire. After that the two go on apart, and the students only as far as anything
 * hears them.
 */
final class FastSpiking implements Circuit.Spiking {
  private final int steps;
  private final int studentCount;
  private final boolean active;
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

  /** Where it suits, it does the work of the readout and the tutor. */
  private final @Nullable Hindsight hindsight;

  /** How far the students have got, in steps and in tutor spikes. */
  private int studentStep;

  private int studentInput;

  FastSpiking(Setup setup, Lanes lanes) {
    studentCount = setup.layout().students();
    int width = Lanes.width(studentCount);
    steps = setup.clock().steps();
    active = setup.tutorState() == TutorState.ACTIVE;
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
    hindsight =
        Hindsight.suits(setup)
            ? new Hindsight(setup, lanes, tutor.table(), Credit.shared(setup))
            : null;
    tails =
        Modes.exist(setup.rule()) ? new TailPlasticity(setup, lanes, weights, trains, rates) : null;
    bursts = new BurstPlasticity(setup, lanes, weights, trains, rates, tails == null);
  }

  @Override
  public double perform(int rendition, long probe, double threshold) {
    conductor.draw(rendition, probe);
    tutorSpikes.draw(rendition, probe, tutor.table());
    trains.sort(conductor.spikes);
    students.reset();
    rates.reset(tutorSpikes.followed(tutor.table()));
    readout.reset(threshold);
    if (active) {
      tutor.reset();
    }
    bursts.reset();
    int watched = tails == null ? steps : tails.plan(tutorSpikes.spikes.size());
    int conducted =
        conductor.spikes.size() == 0 ? 0 : conductor.spikes.step(conductor.spikes.size() - 1) + 1;
    runTogether(
        hindsight == null || tails == null ? steps : conducted,
        conductor.spikes,
        tutorSpikes.spikes);
    if (tails != null) {
      tails.settle(studentStep, watched, tutorSpikes.spikes, studentInput);
    }
    return hindsight == null ? readout.error() : hindsight.listen(runStudents(hindsight.heard()));
  }

  private void runTogether(int until, Events fromConductors, Events fromTutors) {
    int c = 0;
    int t = 0;
    for (int n = 0; n < until; n++) {
      students.step(n);
      double[] g = rates.step(n);
      for (; fromTutors.step(t) == n; t++) {
        int j = fromTutors.index(t);
        students.receiveTutor(j);
        g[j] += rates.jump;
        if (tails != null) {
          tails.tutorFires(n, j, g[j]);
        }
      }
      for (; fromConductors.step(c) == n; c++) {
        students.receiveConductor(bursts.conductorFires(n, fromConductors.index(c)));
      }
      if (hindsight == null) {
        readout.step(n, students.drive(n));
        if (active) {
          tutor.step(n, readout, g);
        }
      }
      bursts.step(n);
      if (tails != null) {
        tails.step(n, g);
      }
    }
    studentStep = until;
    studentInput = t;
  }

  private Events runStudents(int until) {
    Events fromTutors = tutorSpikes.spikes;
    for (; studentStep < until; studentStep++) {
      students.step(studentStep);
      for (; fromTutors.step(studentInput) == studentStep; studentInput++) {
        students.receiveTutor(fromTutors.index(studentInput));
      }
    }
    return students.spikes;
  }

  @Override
  public double windowMean() {
    return hindsight == null ? readout.windowMean() : hindsight.windowMean();
  }

  @Override
  public Matrix output() {
    return hindsight == null ? readout.output() : hindsight.output();
  }

  @Override
  public double[][] weights() {
    return weights;
  }

  @Override
  public Events spikes(Signal whose) {
    return whose == Signal.STUDENT_SPIKES
        ? runStudents(steps)
        : whose == Signal.TUTOR_SPIKES ? tutorSpikes.spikes : conductor.spikes;
  }

  @Override
  public Matrix tutorRates() {
    return tutor.table().toMatrix();
  }

  @Override
  public CircuitState state(int rendition) {
    return CircuitState.of(rendition, weights, studentCount).with(tutor.stored());
  }

  @Override
  public void restore(CircuitState state) {
    state.copyWeightsTo(weights);
    tutor.restore(state);
  }
}
