package twostage.circuit.spec;

import twostage.internal.numerics.RandomStream;
import twostage.settings.Key;
import twostage.settings.Keys;

/**
 * The neurons that never fire. They are shuffled once a run, so a larger share adds to a smaller.
 */
public final class Lesions {
  private Lesions() {}

  /** Whether each conductor is lesioned. */
  public static boolean[] conductors(CircuitSpec spec) {
    return draw(spec, Keys.conductor.lesioned, "CONDUCTOR_LESION", 1, spec.conductors());
  }

  /** Whether each student is. */
  public static boolean[] students(CircuitSpec spec) {
    return draw(
        spec,
        Keys.student.lesioned,
        "STUDENT_LESION",
        spec.layout().channels(),
        spec.layout().group());
  }

  private static boolean[] draw(
      CircuitSpec spec, Key<Double> share, String purpose, int groups, int size) {
    boolean[] lesioned = new boolean[groups * size];
    int count = (int) Math.rint(spec.experiment().number(share) * size);
    RandomStream random = spec.random(purpose);
    for (int group = 0; group < groups && count > 0; group++) {
      int[] order = random.permutation(size);
      for (int k = 0; k < count; k++) {
        lesioned[group * size + order[k]] = true;
      }
    }
    return lesioned;
  }
}
