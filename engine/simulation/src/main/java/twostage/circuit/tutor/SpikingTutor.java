package twostage.circuit.tutor;

import java.util.Arrays;
import java.util.Map;
import twostage.circuit.spec.CircuitSpec;
import twostage.results.Matrix;
import twostage.world.BirdState;
import twostage.world.Booth;

/** Step 6 of the spiking model: a tutor rule that writes the next rendition's table. */
public interface SpikingTutor {
  /** The table it writes. */
  TutorTable table();

  /** Starts a rendition, after its tutor spikes have been drawn. */
  void reset();

  /** Writes f[n + 1], given the rates g of this rendition's tutor spikes, from {@code from} on. */
  void step(int n, Booth booth, double[] g, int from);

  /** What it carries over to the next rendition. */
  default Map<String, Matrix> stored() {
    return table().stored();
  }

  /** Takes up what a state holds of a tutor with the same rule; if nothing, it starts anew. */
  default void restore(BirdState state) {
    table().restore(state);
  }

  /** The error tutor, writing its output to the table. */
  static SpikingTutor following(CircuitSpec spec, CreditAssignment credit) {
    ErrorTutor tutor = new ErrorTutor(spec, credit);
    TutorTable table = new TutorTable(spec, credit.channel.length, credit.tutorOf);
    return new SpikingTutor() {
      @Override
      public TutorTable table() {
        return table;
      }

      @Override
      public void reset() {
        tutor.reset();
        table.rewrite();
        Arrays.fill(table.values, 0, table.width, 0);
      }

      @Override
      public void step(int n, Booth booth, double[] g, int from) {
        tutor.step(n, booth, table.values, (n + 1) * table.width);
      }
    };
  }
}
