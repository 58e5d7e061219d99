package twostage.circuit.tutor;

import java.util.stream.IntStream;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Layout;
import twostage.internal.numerics.RandomStream;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/** Wrong credit: some students are taught with the error of another channel. */
public final class Misassignment {
  private Misassignment() {}

  /** How many students of each channel are picked. */
  public static int picks(Experiment e, Layout layout) {
    return (int) Math.rint(e.number(Keys.tutor.misassigned) * layout.group());
  }

  /** For each student, the student whose drive its tutor uses. */
  public static int[] draw(CircuitSpec spec) {
    Layout layout = spec.layout();
    RandomStream random = spec.random("MISASSIGNMENT");
    int[] source = IntStream.range(0, layout.students()).toArray();
    int[][] picked = new int[layout.channels()][];
    for (int a = 0; a < picked.length; a++) {
      picked[a] = random.permutation(layout.group());
    }
    // The k-th picks of all channels trade places.
    for (int k = picks(spec.experiment(), layout) - 1; k >= 0; k--) {
      int[] to = derangement(layout.channels(), random);
      for (int a = 0; a < to.length; a++) {
        source[a * layout.group() + picked[a][k]] = to[a] * layout.group() + picked[to[a]][k];
      }
    }
    return source;
  }

  private static int[] derangement(int count, RandomStream random) {
    while (true) {
      int[] order = random.permutation(count);
      if (IntStream.range(0, count).noneMatch(i -> order[i] == i)) {
        return order;
      }
    }
  }
}
