package twostage.circuit;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import twostage.circuit.plain.PlainRate;
import twostage.circuit.spec.Circuit;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.CircuitState;
import twostage.internal.numerics.Events;
import twostage.internal.work.SecondCore;
import twostage.results.Matrix;
import twostage.results.Signal;
import twostage.settings.Keys;
import twostage.world.Bird;
import twostage.world.BirdPlan;
import twostage.world.BirdState;
import twostage.world.Booth;

/** A circuit on either engine, as a bird whose signals can be recorded. */
final class CircuitBird implements Bird {
  private final CircuitSpec spec;
  private final Circuit circuit;

  /** The state before the last rendition, if a signal needs it. */
  private @Nullable BirdState before;

  CircuitBird(CircuitSpec spec, Circuit circuit) {
    this.spec = spec;
    this.circuit = circuit;
  }

  @Override
  public void perform(int rendition, long probe) {
    circuit.perform(rendition, probe);
  }

  @Override
  public BirdState state(int rendition) {
    return circuit.state(rendition);
  }

  @Override
  public void restore(BirdState state) {
    circuit.restore(
        state.has(PackedState.NAME)
            ? PackedState.unpacked(state, circuit.state(state.rendition()))
            : state);
  }

  /** The tutor's table can be large, and only an active spiking tutor reads it. */
  @Override
  public BirdState stateForProbe(BirdPlan probe, int rendition) {
    return probe.changesInProbe()
        ? state(rendition)
        : CircuitState.of(rendition, circuit.weights(), spec.layout().students());
  }

  @Override
  public void share(SecondCore core) {
    circuit.share(core);
  }

  @Override
  public void expect(String signal, int rendition) {
    if (signal.equals("starting_weights") || (!spec.spikes() && !signal.equals("weights"))) {
      before = state(rendition);
    }
  }

  @Override
  public Matrix signal(String name) {
    int students = spec.layout().students();
    return switch (name) {
      case "starting_weights" -> Objects.requireNonNull(before).get(CircuitState.WEIGHTS);
      case "weights" -> CircuitState.of(0, circuit.weights(), students).get(CircuitState.WEIGHTS);
      case "synapses" -> Matrix.of(1, new double[] {synapses() / students});
      default ->
          !(circuit instanceof Circuit.Spiking spiking)
              ? repeated(name)
              : name.equals("tutor_rates")
                  ? spiking.tutorRates()
                  : times(spiking.spikes(Signal.named(name)));
    };
  }

  private double synapses() {
    double prunedBelow = spec.experiment().number(Keys.weights.prunedBelow);
    long count = 0;
    for (double[] row : circuit.weights()) {
      for (int j = spec.layout().students() - 1; j >= 0; j--) {
        count += row[j] > prunedBelow ? 1 : 0;
      }
    }
    return (double) count;
  }

  /** To the nanosecond, so that 3 × 0.2 is written as 0.6. */
  private Matrix times(Events spikes) {
    double dt = spec.clock().dt();
    return Matrix.of(
        spikes.size(),
        2,
        (k, column) -> column == 0 ? spikes.index(k) : Math.rint(spikes.step(k) * dt * 1e6) / 1e6);
  }

  /** The fast rate engines keep no neuron's rate, so the plain one sings the rendition again. */
  private Matrix repeated(String name) {
    int width = name.equals("conductor_rates") ? spec.conductors() : spec.layout().students();
    double[] values = new double[spec.clock().steps() * width];
    Circuit plain =
        new PlainRate(
            spec,
            new Booth(spec.world()),
            (n, c, s, g) ->
                System.arraycopy(
                    name.equals("conductor_rates") ? c : name.equals("student_rates") ? s : g,
                    0,
                    values,
                    n * width,
                    width));
    plain.restore(Objects.requireNonNull(before));
    plain.perform(before.rendition(), 0);
    return Matrix.of(width, values);
  }
}
