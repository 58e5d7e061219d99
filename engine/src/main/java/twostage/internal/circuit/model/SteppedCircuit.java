package twostage.internal.circuit.model;

import twostage.internal.circuit.readout.Readout;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.circuit.student.StartingWeights;
import twostage.internal.world.Clock;
import twostage.results.Matrix;

/**
 * The rendition loop. In each step the students respond, the output is read, and then the tutor and
 * the synapses act on it. A circuit fills in those parts.
 */
public abstract class SteppedCircuit implements Circuit {
  protected final CircuitSpec spec;
  protected final double[][] weights;
  protected final Readout readout;
  private final int steps;
  private final double[] drive;

  /** A circuit with its starting weights, whose renditions are followed for some steps. */
  protected SteppedCircuit(CircuitSpec spec, int steps) {
    this.spec = spec;
    this.steps = steps;
    weights = StartingWeights.of(spec, spec.layout().students());
    readout = new Readout(spec);
    drive = new double[spec.layout().channels()];
  }

  /** Draws what is random in a rendition, and puts all but the readout at rest. */
  protected abstract void begin(int rendition, long probe);

  /** Moves conductors and students on, and sets each channel's drive to Σ M_j·s_j. */
  protected abstract void respond(int n, double[] drive);

  /** Lets the tutor hear the output, and changes the weights. */
  protected abstract void learn(int n);

  /** Does what was put off until the rendition's end. */
  protected void end() {}

  @Override
  public final double perform(int rendition, long probe, double threshold) {
    begin(rendition, probe);
    readout.reset(threshold);
    for (int n = 0; n < steps; n++) {
      Clock.stopIfInterrupted();
      respond(n, drive);
      readout.step(n, drive);
      learn(n);
    }
    end();
    return readout.error();
  }

  @Override
  public final double windowMean() {
    return readout.windowMean();
  }

  @Override
  public final Matrix output() {
    return readout.output();
  }

  @Override
  public final double[][] weights() {
    return weights;
  }

  @Override
  public CircuitState state(int rendition) {
    return CircuitState.of(rendition, weights, spec.layout().students());
  }

  @Override
  public void restore(CircuitState state) {
    state.copyWeightsTo(weights);
  }
}
