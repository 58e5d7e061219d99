package twostage.internal.model;

import static twostage.settings.Keys.weights;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import twostage.internal.io.DataTable;
import twostage.internal.io.Numbers;
import twostage.results.Matrix;
import twostage.settings.Experiment;

/** W before the first rendition: log-normal and sparse, or from a file. */
public final class StartingWeights {
  private StartingWeights() {}

  /** A row per conductor, each {@code width} long, which is at least the number of students. */
  public static double[][] of(Setup setup, int width) {
    Experiment e = setup.experiment();
    int students = setup.layout().students();
    double[][] w = new double[setup.conductors()][width];
    if (e.find(weights.initial).isPresent()) {
      Matrix given = read(setup);
      Arrays.setAll(w, i -> Arrays.copyOf(given.row(i), width));
      return w;
    }
    double mean = e.number(weights.mean);
    double ratio = mean == 0 ? 0 : e.number(weights.sd) / mean;
    double variance = StrictMath.log1p(ratio * ratio);
    double connected = e.number(weights.perStudent) / w.length;
    RandomStream random = setup.random(RandomStream.Purpose.WEIGHTS);
    for (double[] row : w) {
      Clock.stopIfInterrupted();
      for (int j = 0; j < students; j++) {
        // Both numbers are always drawn, so that a change of perStudent keeps the other weights.
        double weight =
            mean * PortableMath.exp(Math.sqrt(variance) * random.normal() - variance / 2);
        row[j] = random.uniform() < connected ? weight : 0;
      }
    }
    return w;
  }

  static Matrix read(Setup setup) {
    Path file = setup.experiment().get(weights.initial);
    return setup
        .inputs()
        .once(
            Matrix.class,
            () -> parse(setup, file),
            file,
            setup.conductors(),
            setup.layout().students(),
            setup.rule().nonNegative());
  }

  private static Matrix parse(Setup setup, Path file) {
    DataTable table = setup.inputs().table(file, "conductor", "student", "weight");
    int students = setup.layout().students();
    int[] conductor = table.indices("conductor", setup.conductors(), "see conductor.count");
    int[] student = table.indices("student", students, "see student.perChannel");
    double[] weight = table.numbers("weight");
    double[] values = new double[setup.conductors() * students];
    BitSet seen = new BitSet();
    for (int row = 0; row < weight.length; row++) {
      int pair = conductor[row] * students + student[row];
      if (seen.get(pair)) {
        throw table.mistake(
            row,
            "conductor %d and student %d already have a weight; keep one"
                .formatted(conductor[row], student[row]));
      }
      if (weight[row] < 0 && setup.rule().nonNegative()) {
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
