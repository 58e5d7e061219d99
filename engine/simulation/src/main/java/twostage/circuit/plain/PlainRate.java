package twostage.circuit.plain;

import java.util.Arrays;
import twostage.circuit.conductor.Bursts;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Lesions;
import twostage.circuit.student.Plasticity;
import twostage.circuit.tutor.CreditAssignment;
import twostage.circuit.tutor.ErrorTutor;
import twostage.circuit.tutor.Stimulus;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Nonlinearity;
import twostage.world.Booth;

/** The rate model, line by line as it is defined. */
public final class PlainRate extends SteppedCircuit {
  /** Sees the activities at the end of each step. */
  @FunctionalInterface
  public interface Observer {
    /** Called with the conductors', the students' and the tutors' rates at step n. */
    void see(int n, double[] c, double[] s, double[] g);
  }

  private final Bursts bursts;
  private final ErrorTutor tutor;
  private final Plasticity plasticity;
  private final Stimulus stimulus;
  private final boolean[] lesioned;
  private final Observer observer;
  private final Nonlinearity activation;
  private final boolean postsynaptic;
  private final double w;
  private final double[] c;
  private final double[] s;
  private final double[] g;
  private final double[] slope;

  /** A circuit before its first rendition. */
  public PlainRate(CircuitSpec spec, Booth booth) {
    this(spec, booth, (n, c, s, g) -> {});
  }

  /** The same, with someone watching. */
  public PlainRate(CircuitSpec spec, Booth booth, Observer observer) {
    super(spec, booth, spec.clock().steps());
    Experiment e = spec.experiment();
    this.observer = observer;
    stimulus = new Stimulus(spec);
    lesioned = Lesions.students(spec);
    bursts = new Bursts(spec);
    tutor = new ErrorTutor(spec, CreditAssignment.perStudent(spec));
    plasticity = new Plasticity(spec);
    activation = e.get(Keys.student.activation);
    postsynaptic = e.get(Keys.plasticity.postsynaptic);
    w = spec.tutorWeight();
    c = new double[spec.conductors()];
    s = new double[spec.layout().students()];
    g = new double[s.length];
    slope = new double[s.length];
  }

  @Override
  protected void begin(int rendition, long probe) {
    bursts.draw(rendition, probe);
    tutor.reset();
    plasticity.reset();
    Arrays.fill(g, 0);
  }

  @Override
  protected void respond(int n, double[] drive) {
    bursts.activity(n, c);
    for (int j = 0; j < s.length; j++) {
      double input = w * (g[j] - spec.rule().theta());
      for (int i = 0; i < c.length; i++) {
        input += weights[i][j] * c[i];
      }
      s[j] = lesioned[j] ? 0 : activation.value(input);
      slope[j] = postsynaptic ? activation.slope(input) : 1;
    }
    spec.layout().pool(s, drive);
  }

  @Override
  protected void learn(int n) {
    tutor.step(n, booth, g, 0);
    for (int j = 0; j < g.length; j++) {
      g[j] += stimulus.sign[j] * stimulus.z[n];
    }
    plasticity.step(n, c, g, slope, weights);
    observer.see(n, c, s, g);
  }
}
