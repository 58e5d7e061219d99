package twostage.internal.circuit.spec;

import twostage.internal.numerics.RandomStream;
import twostage.settings.Key;
import twostage.settings.Keys;

/**
 * The neurons that never fire. They are shuffled once a run, so a larger share adds to a smaller.
 */
public final class Lesions {
  private Lesions() {}

  /** Whether each conductor is lesioned. */
  public static boolean[] conductors(Setup setup) {
    return draw(
        setup,
        Keys.conductor.lesioned,
        RandomStream.Purpose.CONDUCTOR_LESION,
        1,
        setup.conductors());
  }

  /** Whether each student is. */
  public static boolean[] students(Setup setup) {
    return draw(
        setup,
        Keys.student.lesioned,
        RandomStream.Purpose.STUDENT_LESION,
        setup.layout().channels(),
        setup.layout().group());
  }

  private static boolean[] draw(
      Setup setup, Key<Double> share, RandomStream.Purpose purpose, int groups, int size) {
    boolean[] lesioned = new boolean[groups * size];
    int count = (int) Math.rint(setup.experiment().number(share) * size);
    RandomStream random = setup.random(purpose);
    for (int group = 0; group < groups && count > 0; group++) {
      int[] order = random.permutation(size);
      for (int k = 0; k < count; k++) {
        lesioned[group * size + order[k]] = true;
      }
    }
    return lesioned;
  }
}
