package twostage.learners.builtin;

import twostage.learners.Brain;

/**
 * How far a fit may move each kind of parameter. The bounds follow from the unit and from what a
 * bird could do, and never from a fitted value, or they would help a comparison to predict.
 */
enum Bounds {
  /** From one cent, far less than a bird's pitch varies, to an octave. */
  CENTS(1, 1200),
  /** From one rendition to a million, which is years of song. */
  RENDITIONS(1, 1e6),
  /** The inverse of that: from once in years of song to all at once. */
  PER_RENDITION(1e-6, 1),
  /** From once in 1,000 days, which is years, to all in one night. */
  PER_DAY(1e-3, 10),
  /** From a spike, of 1 ms, to a motif, of a second. */
  MILLISECONDS(1, 1000),
  /** The weight of one term beside another of size 1: from negligible to all that counts. */
  WEIGHT(1e-3, 1e3),
  /** The sd of a logarithm: from a change of 1% to one by a factor of ten. */
  LOGARITHM(0.01, 2.3),
  /** The index of a stable density: from the heaviest tails that we can sample to a Gaussian. */
  INDEX(0.1, 2);

  private final double low;
  private final double high;

  Bounds(double low, double high) {
    this.low = low;
    this.high = high;
  }

  /** Gives them to some parameters. */
  void give(Brain brain, String... names) {
    for (String name : names) {
      brain.fitBetween(name, low, high);
    }
  }
}
