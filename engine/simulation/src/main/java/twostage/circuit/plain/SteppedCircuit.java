package twostage.circuit.plain;

import twostage.circuit.spec.Circuit;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.CircuitState;
import twostage.circuit.spec.Readout;
import twostage.circuit.student.StartingWeights;
import twostage.internal.work.Workers;
import twostage.world.BirdState;
import twostage.world.Booth;

/**
 * The rendition loop. In each step the students respond, the output is read, and then the tutor and
 * the synapses act on it. A circuit fills in those parts.
 */
public abstract class SteppedCircuit implements Circuit {
  protected final CircuitSpec spec;
  protected final double[][] weights;
  protected final Booth booth;
  private final Readout readout;
  private final int steps;
  private final double[] drive;

  /** A circuit with its starting weights, whose renditions are followed for some steps. */
  protected SteppedCircuit(CircuitSpec spec, Booth booth, int steps) {
    this.booth = booth;
    this.spec = spec;
    this.steps = steps;
    weights = StartingWeights.of(spec, spec.layout().students());
    readout = new Readout(spec, booth);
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
  public final void perform(int rendition, long probe) {
    begin(rendition, probe);
    readout.reset();
    for (int n = 0; n < steps; n++) {
      Workers.stopIfInterrupted();
      respond(n, drive);
      readout.step(n, drive);
      learn(n);
    }
    end();
  }

  @Override
  public final double[][] weights() {
    return weights;
  }

  @Override
  public BirdState state(int rendition) {
    return CircuitState.of(rendition, weights, spec.layout().students());
  }

  @Override
  public void restore(BirdState state) {
    CircuitState.copyWeights(state, weights);
  }
}
