package twostage.learners;

import java.util.Arrays;

/**
 * A stream of random numbers. It starts anew in each rendition, and its numbers depend only on the
 * seed, its name, the rendition and the probe. They are the same on every machine and in every
 * version.
 */
public interface Draws {
  /** The next number from the standard normal distribution. */
  double normal();

  /** The next number that is uniform on [0, 1). */
  double uniform();

  /** Fills an array with the next normal numbers, which is quicker than drawing them one by one. */
  default void normals(double[] into) {
    Arrays.setAll(into, k -> normal());
  }
}
