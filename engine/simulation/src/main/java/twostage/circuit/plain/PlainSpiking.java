package twostage.circuit.plain;

import static twostage.circuit.conductor.ConductorSpikes.RATE_TAU;

import java.util.Arrays;
import twostage.circuit.conductor.ConductorSpikes;
import twostage.circuit.spec.Circuit;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.student.Plasticity;
import twostage.circuit.student.Students;
import twostage.circuit.tutor.CreditAssignment;
import twostage.circuit.tutor.ReinforcementTutor;
import twostage.circuit.tutor.SpikingTutor;
import twostage.circuit.tutor.TutorSpikes;
import twostage.internal.numerics.Events;
import twostage.results.Matrix;
import twostage.results.Signal;
import twostage.settings.TutorState;
import twostage.world.BirdState;
import twostage.world.Booth;

/** The spiking model, line by line as it is defined. */
public final class PlainSpiking extends SteppedCircuit implements Circuit.Spiking {
  private final ConductorSpikes conductor;
  private final TutorSpikes tutorSpikes;
  private final Events studentSpikes;
  private final Students students;

  private final SpikingTutor tutor;
  private final Plasticity plasticity;
  private final double[] conductorSpike;
  private final double[] studentSpike;
  private final double[] tutorSpike;
  private final double[] c;
  private final double[] s;
  private final double[] g;
  private final double[] ones;
  private final double smoothing;
  private final boolean active;
  private int nextConductor;
  private int nextTutor;

  /** A circuit before its first rendition. */
  public PlainSpiking(CircuitSpec spec, Booth booth) {
    super(spec, booth, spec.clock().steps());
    int count = spec.layout().students();

    conductor = new ConductorSpikes(spec);
    tutorSpikes = new TutorSpikes(spec);
    studentSpikes = new Events(spec.expectedSpikes());
    students = new Students(spec);

    tutor =
        spec.reinforces()
            ? new ReinforcementTutor(spec, count)
            : SpikingTutor.following(spec, CreditAssignment.perStudent(spec));
    plasticity = new Plasticity(spec);
    conductorSpike = new double[spec.conductors()];
    studentSpike = new double[count];
    tutorSpike = new double[count];
    c = new double[conductorSpike.length];
    s = new double[count];
    g = new double[count];
    ones = new double[count];
    Arrays.fill(ones, 1);
    smoothing = spec.smoothing();
    active = spec.tutorState() == TutorState.ACTIVE;
  }

  @Override
  protected void begin(int rendition, long probe) {
    Arrays.fill(c, 0);
    Arrays.fill(s, 0);
    Arrays.setAll(g, j -> tutorSpikes.followed(tutor.table()).at(0, j));
    conductor.draw(rendition, probe);
    tutorSpikes.draw(rendition, probe, tutor.table());
    studentSpikes.clear();
    students.reset();

    if (active) {
      tutor.reset();
    }
    plasticity.reset();

    nextConductor = 0;
    nextTutor = 0;
  }

  @Override
  protected void respond(int n, double[] drive) {
    nextConductor = conductor.spikes.mark(nextConductor, n, conductorSpike);
    nextTutor = tutorSpikes.spikes.mark(nextTutor, n, tutorSpike);
    rate(c, conductorSpike, RATE_TAU);
    students.step(studentSpike);
    rate(s, studentSpike, RATE_TAU);
    rate(g, tutorSpike, smoothing);
    students.receive(conductorSpike, weights, tutorSpike);
    spec.layout().pool(s, drive);
  }

  @Override
  protected void learn(int n) {
    if (active) {
      tutor.step(n, booth, g, 0);
    }
    plasticity.step(n, c, g, ones, weights);
    for (int j = 0; j < s.length; j++) {
      if (studentSpike[j] != 0) {
        studentSpikes.add(n, j);
      }
    }
  }

  /** Moves x, the rates of some spike trains, on by a step. */
  private void rate(double[] x, double[] spike, double tau) {
    for (int k = 0; k < x.length; k++) {
      x[k] += (1000 * spike[k] - x[k] * spec.clock().dt()) / tau;
    }
  }

  @Override
  public Events spikes(Signal whose) {
    return whose == Signal.STUDENT_SPIKES
        ? studentSpikes
        : whose == Signal.TUTOR_SPIKES ? tutorSpikes.spikes : conductor.spikes;
  }

  @Override
  public Matrix tutorRates() {
    return tutor.table().toMatrix();
  }

  @Override
  public BirdState state(int rendition) {
    return super.state(rendition).with(tutor.stored());
  }

  @Override
  public void restore(BirdState state) {
    super.restore(state);
    tutor.restore(state);
  }
}
