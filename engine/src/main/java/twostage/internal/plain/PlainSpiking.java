package twostage.internal.plain;

import static twostage.internal.model.conductor.ConductorSpikes.RATE_TAU;

import java.util.Arrays;
import twostage.internal.model.Circuit;
import twostage.internal.model.conductor.ConductorSpikes;
import twostage.internal.model.readout.Readout;
import twostage.internal.model.student.Plasticity;
import twostage.internal.model.student.StartingWeights;
import twostage.internal.model.student.Students;
import twostage.internal.model.tutor.Credit;
import twostage.internal.model.tutor.ReinforcementTutor;
import twostage.internal.model.tutor.SpikingTutor;
import twostage.internal.model.tutor.TutorSpikes;
import twostage.internal.numerics.Events;
import twostage.internal.setup.Clock;
import twostage.internal.setup.Setup;
import twostage.results.Matrix;
import twostage.results.Signal;

/** The spiking model, line by line as it is defined. */
public final class PlainSpiking implements Circuit.Spiking {
  private final Setup setup;
  private final double[][] weights;
  private final ConductorSpikes conductor;
  private final TutorSpikes tutorSpikes;
  private final Events studentSpikes;
  private final Students students;
  private final Readout readout;
  private final SpikingTutor tutor;
  private final Plasticity plasticity;

  /** A circuit before its first rendition. */
  public PlainSpiking(Setup setup) {
    this.setup = setup;
    int count = setup.layout().students();
    weights = StartingWeights.of(setup, count);
    conductor = new ConductorSpikes(setup);
    tutorSpikes = new TutorSpikes(setup);
    studentSpikes = new Events(setup.expectedSpikes());
    students = new Students(setup);
    readout = new Readout(setup);
    tutor =
        setup.reinforces()
            ? new ReinforcementTutor(setup, count)
            : SpikingTutor.following(setup, Credit.perStudent(setup));
    plasticity = new Plasticity(setup);
  }

  @Override
  public double perform(int rendition) {
    int count = setup.layout().students();
    double[] conductorSpike = new double[setup.conductors()];
    double[] studentSpike = new double[count];
    double[] tutorSpike = new double[count];
    double[] c = new double[conductorSpike.length];
    double[] s = new double[count];
    double[] g = new double[count];
    double[] ones = new double[count];
    double[] drive = new double[setup.layout().channels()];
    Arrays.fill(ones, 1);
    Arrays.setAll(g, j -> tutor.table().at(0, j));
    conductor.draw(rendition);
    tutorSpikes.draw(rendition, tutor.table());
    studentSpikes.clear();
    students.reset();
    readout.reset();
    tutor.reset();
    plasticity.reset();

    double smoothing = setup.smoothing();
    int nextConductor = 0;
    int nextTutor = 0;
    for (int n = 0; n < setup.clock().steps(); n++) {
      Clock.stopIfInterrupted();
      nextConductor = conductor.spikes.mark(nextConductor, n, conductorSpike);
      nextTutor = tutorSpikes.spikes.mark(nextTutor, n, tutorSpike);
      rate(c, conductorSpike, RATE_TAU);
      students.step(studentSpike);
      rate(s, studentSpike, RATE_TAU);
      rate(g, tutorSpike, smoothing);
      students.receive(conductorSpike, weights, tutorSpike);
      setup.layout().pool(s, drive);
      readout.step(n, drive);
      tutor.step(n, readout, g);
      plasticity.step(n, c, g, ones, weights);
      for (int j = 0; j < count; j++) {
        if (studentSpike[j] != 0) {
          studentSpikes.add(n, j);
        }
      }
    }
    return readout.error();
  }

  /** Moves x, the rates of some spike trains, on by a step. */
  private void rate(double[] x, double[] spike, double tau) {
    for (int k = 0; k < x.length; k++) {
      x[k] += (1000 * spike[k] - x[k] * setup.clock().dt()) / tau;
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
        ? studentSpikes
        : whose == Signal.TUTOR_SPIKES ? tutorSpikes.spikes : conductor.spikes;
  }

  @Override
  public SpikingTutor tutor() {
    return tutor;
  }
}
