package twostage.internal.plain;

import java.util.List;
import twostage.internal.model.Circuit;
import twostage.internal.model.conductor.Bursts;
import twostage.internal.model.readout.Readout;
import twostage.internal.model.student.Plasticity;
import twostage.internal.model.student.StartingWeights;
import twostage.internal.model.tutor.Credit;
import twostage.internal.model.tutor.ErrorTutor;
import twostage.internal.setup.Clock;
import twostage.internal.setup.Setup;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Nonlinearity;

/** The rate model, line by line as it is defined. */
public final class PlainRate implements Circuit {
  /** Sees the activities at the end of each step. */
  @FunctionalInterface
  public interface Observer {
    /** Called with the conductors', the students' and the tutors' rates at step n. */
    void see(int n, double[] c, double[] s, double[] g);
  }

  private final Setup setup;
  private final double[][] weights;
  private final Bursts bursts;
  private final Readout readout;
  private final ErrorTutor tutor;
  private final Plasticity plasticity;

  /** A circuit before its first rendition. */
  public PlainRate(Setup setup) {
    this.setup = setup;
    weights = StartingWeights.of(setup, setup.layout().students());
    bursts = new Bursts(setup);
    readout = new Readout(setup);
    tutor = new ErrorTutor(setup, Credit.perStudent(setup));
    plasticity = new Plasticity(setup);
  }

  @Override
  public double perform(int rendition) {
    return perform(rendition, (n, c, s, g) -> {});
  }

  /** Performs a rendition while someone watches. */
  public double perform(int rendition, Observer observer) {
    Experiment e = setup.experiment();
    Nonlinearity activation = e.get(Keys.student.activation);
    boolean postsynaptic = e.get(Keys.plasticity.postsynaptic);
    double w = e.number(Keys.tutor.weight);
    double[] c = new double[setup.conductors()];
    double[] s = new double[setup.layout().students()];
    double[] g = new double[s.length];
    double[] slope = new double[s.length];
    double[] drive = new double[setup.layout().channels()];
    bursts.draw(rendition);
    readout.reset();
    tutor.reset();
    plasticity.reset();
    for (int n = 0; n < setup.clock().steps(); n++) {
      Clock.stopIfInterrupted();
      bursts.activity(n, c);
      for (int j = 0; j < s.length; j++) {
        double input = w * (g[j] - setup.rule().theta());
        for (int i = 0; i < c.length; i++) {
          input += weights[i][j] * c[i];
        }
        s[j] = activation.value(input);
        slope[j] = postsynaptic ? activation.slope(input) : 1;
      }
      setup.layout().pool(s, drive);
      readout.step(n, drive);
      tutor.step(n, readout, g, 0);
      plasticity.step(n, c, g, slope, weights);
      observer.see(n, c, s, g);
    }
    return readout.error();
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
  public List<double[]> memory() {
    return List.of(weights);
  }
}
