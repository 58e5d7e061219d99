package twostage.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import twostage.internal.circuit.Setups;
import twostage.internal.circuit.model.Circuit;
import twostage.internal.circuit.model.CircuitState;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.world.Inputs;
import twostage.results.Result;

/** A rendition, averaged over whole runs: at its end, or on diverging, a run starts over. */
@State(Scope.Thread)
public class RenditionBenchmark {
  @Param public Case which;

  private CircuitSpec spec;
  private Circuit circuit;
  private CircuitState start;
  private int rendition;

  /** Builds the circuit. */
  @org.openjdk.jmh.annotations.Setup
  public void build() {
    spec = Setups.of(which.experiment(), new Inputs());
    circuit = which.circuit(spec);
    start = circuit.state(0);
  }

  /** Performs the next rendition. Where there is noise, every rendition is hit. */
  @Benchmark
  public double rendition() {
    double error =
        circuit.perform(
            rendition++, 0, which == Case.SPIKING_NOISE ? Double.MAX_VALUE : Double.NaN);
    if (rendition == spec.renditions() || Result.diverges(error, 0, spec.program().peak())) {
      circuit.restore(start);
      rendition = start.rendition();
    }
    return error;
  }
}
