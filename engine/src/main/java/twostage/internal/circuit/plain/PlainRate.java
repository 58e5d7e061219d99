package twostage.internal.circuit.plain;

import java.util.Arrays;
import twostage.internal.circuit.conductor.Bursts;
import twostage.internal.circuit.model.SteppedCircuit;
import twostage.internal.circuit.spec.Lesions;
import twostage.internal.circuit.spec.Setup;
import twostage.internal.circuit.student.Plasticity;
import twostage.internal.circuit.tutor.Credit;
import twostage.internal.circuit.tutor.ErrorTutor;
import twostage.internal.circuit.tutor.Stimulus;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Nonlinearity;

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
  public PlainRate(Setup setup) {
    this(setup, (n, c, s, g) -> {});
  }

  /** The same, with someone watching. */
  public PlainRate(Setup setup, Observer observer) {
    super(setup, setup.clock().steps());
    Experiment e = setup.experiment();
    this.observer = observer;
    stimulus = new Stimulus(setup);
    lesioned = Lesions.students(setup);
    bursts = new Bursts(setup);
    tutor = new ErrorTutor(setup, Credit.perStudent(setup));
    plasticity = new Plasticity(setup);
    activation = e.get(Keys.student.activation);
    postsynaptic = e.get(Keys.plasticity.postsynaptic);
    w = e.number(Keys.tutor.weight);
    c = new double[setup.conductors()];
    s = new double[setup.layout().students()];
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
      double input = w * (g[j] - setup.rule().theta());
      for (int i = 0; i < c.length; i++) {
        input += weights[i][j] * c[i];
      }
      s[j] = lesioned[j] ? 0 : activation.value(input);
      slope[j] = postsynaptic ? activation.slope(input) : 1;
    }
    setup.layout().pool(s, drive);
  }

  @Override
  protected void learn(int n) {
    tutor.step(n, readout, g, 0);
    for (int j = 0; j < g.length; j++) {
      g[j] += stimulus.sign[j] * stimulus.z[n];
    }
    plasticity.step(n, c, g, slope, weights);
    observer.see(n, c, s, g);
  }
}
