package twostage.circuit.student;

import static twostage.settings.Keys.weights;

import java.nio.file.Path;
import java.util.BitSet;
import twostage.base.Numbers;
import twostage.circuit.spec.CircuitSpec;
import twostage.internal.files.DataTable;
import twostage.results.Matrix;

/** Starting weights from a table of {@code conductor,student,weight}. */
public final class WeightsFile {
  private WeightsFile() {}

  /** W, a row per conductor. */
  public static Matrix read(CircuitSpec spec) {
    Path file = spec.experiment().get(weights.initial);
    return spec.world()
        .inputs()
        .once(
            Matrix.class,
            () -> parse(spec, file),
            file,
            spec.conductors(),
            spec.layout().students(),
            spec.rule().nonNegative());
  }

  private static Matrix parse(CircuitSpec spec, Path file) {
    DataTable table = spec.world().inputs().table(file, "conductor", "student", "weight");
    int students = spec.layout().students();
    int[] conductor = table.indices("conductor", spec.conductors(), "see conductor.count");
    int[] student = table.indices("student", students, "see student.perChannel");
    double[] weight = table.numbers("weight");
    double[] values = new double[spec.conductors() * students];
    BitSet seen = new BitSet();
    for (int row = 0; row < weight.length; row++) {
      int pair = conductor[row] * students + student[row];
      if (seen.get(pair)) {
        throw table.mistake(
            row,
            "conductor %d and student %d already have a weight; keep one"
                .formatted(conductor[row], student[row]));
      }
      if (weight[row] < 0 && spec.rule().nonNegative()) {
        throw table.mistake(
            row,
            "weight is %s; give 0 or more, or set plasticity.nonNegative = false"
                .formatted(Numbers.exact(weight[row])));
      }
      seen.set(pair);
      values[pair] = weight[row];
    }
    return Matrix.of(students, values);
  }
}
