package twostage.circuit.student;

import static twostage.settings.Keys.weights;

import java.util.Arrays;
import twostage.base.PortableMath;
import twostage.circuit.spec.CircuitSpec;
import twostage.internal.numerics.RandomStream;
import twostage.internal.work.Workers;
import twostage.results.Matrix;
import twostage.settings.Experiment;

/** W before the first rendition: log-normal and sparse, or from a file. */
public final class StartingWeights {
  private StartingWeights() {}

  /** A row per conductor, each {@code width} long, which is at least the number of students. */
  public static double[][] of(CircuitSpec spec, int width) {
    Experiment e = spec.experiment();
    int students = spec.layout().students();
    double[][] w = new double[spec.conductors()][width];
    if (e.find(weights.initial).isPresent()) {
      Matrix given = WeightsFile.read(spec);
      Arrays.setAll(w, i -> Arrays.copyOf(given.row(i), width));
      return w;
    }
    double mean = e.number(weights.mean);
    double ratio = mean == 0 ? 0 : e.number(weights.sd) / mean;
    double variance = StrictMath.log1p(ratio * ratio);
    double connected = e.number(weights.perStudent) / w.length;
    RandomStream random = spec.random("WEIGHTS");
    for (double[] row : w) {
      Workers.stopIfInterrupted();
      for (int j = 0; j < students; j++) {
        // Both numbers are always drawn, so that a change of perStudent keeps the other weights.
        double weight =
            mean * PortableMath.exp(Math.sqrt(variance) * random.normal() - variance / 2);
        row[j] = random.uniform() < connected ? weight : 0;
      }
    }
    return w;
  }
}
