package twostage.internal.circuit.readout;

import static twostage.settings.Keys.readout;
import static twostage.settings.Keys.tutor;

import java.util.Arrays;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.world.window.Window;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Loss;
import twostage.settings.Nonlinearity;

/** From the students' pooled activity to the motor output, and its error. */
public final class Readout {
  private final double share;
  private final Nonlinearity nonlinearity;
  private final Loss loss;
  private final boolean knowsNonlinearity;
  private final boolean simple;
  private final int programSteps;
  private final double[] target;
  private final double[] output;
  private final double[] v;
  private final Window window;
  private final double shift;
  private final Noise noise;

  /** For the last steps, in a ring: each channel's slope, then Σ e² as heard, then the noise. */
  private final double[] heard;

  private int read;
  private double total;

  /** A readout at rest. */
  public Readout(CircuitSpec spec) {
    Experiment e = spec.experiment();
    share = spec.clock().share(e.number(readout.tau));
    nonlinearity = e.get(readout.nonlinearity);
    loss = e.get(tutor.loss);
    knowsNonlinearity = e.get(tutor.knowsNonlinearity);
    simple = isLinear(e);
    programSteps = spec.clock().programSteps();
    target = spec.program().target().toArray();
    v = new double[spec.layout().channels()];
    window = spec.window();
    shift = e.number(Keys.feedback.shift);
    noise = new Noise(spec);

    heard = new double[(spec.delay() + 1) * (v.length + 2)];
    output = new double[programSteps * v.length];
  }

  /** Whether the output is v itself, and the tutor sees its plain error. */
  public static boolean isLinear(Experiment e) {
    return e.get(readout.nonlinearity) == Nonlinearity.BuiltIn.NONE
        && e.get(tutor.loss) == Loss.BuiltIn.QUADRATIC;
  }

  /** Starts a rendition, in which noise has this threshold. */
  public void reset(double threshold) {
    noise.reset(threshold);
    Arrays.fill(heard, 0);
    read = 0;
    Arrays.fill(v, 0);
    total = 0;
  }

  /** One step, given Σ M_j·s_j for each channel. */
  public void step(int n, double[] drive) {
    boolean inProgram = n < programSteps;
    double sum = 0;
    double heardSum = 0;
    // The oldest entry is written over, and the one after it is from the step to be heard.
    int written = read;
    read = written + v.length + 2 == heard.length ? 0 : written + v.length + 2;
    for (int a = 0; a < v.length; a++) {
      double smoothed = v[a] + (drive[a] - v[a]) * share;
      v[a] = smoothed;
      double y = simple ? smoothed : nonlinearity.value(smoothed);
      double wanted = 0;
      if (inProgram) {
        wanted = target[n * v.length + a];
        output[n * v.length + a] = y;
      }
      double e = y - wanted;
      sum += e * e;
      if (shift != 0 && a == window.channel() && window.holds(n)) {
        y += shift;
        e = y - wanted;
      }
      heardSum += e * e;
      heard[written + a] =
          simple
              ? e
              : loss.slope(y, wanted) * (knowsNonlinearity ? nonlinearity.slope(smoothed) : 1);
    }
    heard[written + v.length] = heardSum;
    heard[written + v.length + 1] = noise.at(n);
    if (n + 1 == window.to()) {
      noise.judge(windowMean());
    }
    if (inProgram) {
      total += Math.sqrt(sum);
    }
  }

  /** What the error tutor sees of a channel at this step: e_a, or in general N′·∂L/∂y_a. */
  public double slope(int channel) {
    return heard[read + channel];
  }

  /** √(Σ e_a²) as the tutor hears it at this step, with the noise. */
  public double distance() {
    return Math.sqrt(heard[read + v.length]) + heard[read + v.length + 1];
  }

  /** The mean of the output over the window. */
  public double windowMean() {
    return window.mean(output, window.channel(), v.length);
  }

  /** The error of the rendition. */
  public double error() {
    return total / programSteps / v.length;
  }

  /** The output over the program. */
  public Matrix output() {
    return Matrix.of(v.length, output);
  }
}
