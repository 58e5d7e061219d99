package twostage.circuit.student;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Lesions;
import twostage.internal.numerics.RandomStream;
import twostage.settings.Keys;

/** How each spiking student differs from the {@link Neuron} that they all start from. */
public final class StudentDifferences {
  public final double[] tauMembrane;
  public final double[] threshold;
  public final boolean[] lesioned;

  /** The students of a run. */
  public StudentDifferences(CircuitSpec spec) {
    Neuron neuron = Neuron.of(spec);
    double spread = spec.experiment().number(Keys.student.spread);
    double variance = StrictMath.log1p(spread * spread);
    RandomStream random = spec.random("STUDENT_SPREAD");
    DoubleSupplier factor =
        () -> StrictMath.exp(Math.sqrt(variance) * random.normal() - variance / 2);
    lesioned = Lesions.students(spec);
    tauMembrane = new double[lesioned.length];
    threshold = new double[lesioned.length];
    Arrays.fill(tauMembrane, neuron.tauMembrane());
    Arrays.fill(threshold, neuron.threshold());
    for (int j = 0; j < lesioned.length && spread > 0; j++) {
      tauMembrane[j] *= factor.getAsDouble();
      threshold[j] = neuron.rest() + (neuron.threshold() - neuron.rest()) * factor.getAsDouble();
    }
  }
}
