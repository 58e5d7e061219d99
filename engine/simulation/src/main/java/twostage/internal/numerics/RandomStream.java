package twostage.internal.numerics;

/**
 * Random numbers for one purpose: SplitMix64 (Steele, Lea and Flood, 2014). Every rendition starts
 * from the seed, the purpose and its own number, so it can be repeated or resumed alone. Libraries'
 * generators cannot be reseeded without allocating.
 */
public final class RandomStream {

  private static final long GAMMA = 0x9E3779B97F4A7C15L;

  private final long origin;
  private long state;

  /** The stream of rendition 0. */
  public RandomStream(long seed, String purpose) {
    origin = mix(mix(seed + GAMMA) + purpose.hashCode());
    start(0);
  }

  /** Goes to the start of a rendition's numbers. */
  public void start(int rendition) {
    start(rendition, 0);
  }

  /** The same, or if {@code probe} is not 0, to the start of that extra rendition's numbers. */
  public void start(int rendition, long probe) {
    state = mix(origin + (probe == 0 ? rendition * GAMMA : mix(probe)));
  }

  public static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** Uniform on [0, 1). */
  public double uniform() {
    state += GAMMA;
    return (double) (mix(state) >>> 11) * 0x1p-53;
  }

  /** The next so many of those. */
  public void fill(double[] into, int count) {
    long at = state;
    for (int k = 0; k < count; k++) {
      at += GAMMA;
      into[k] = (double) (mix(at) >>> 11) * 0x1p-53;
    }
    state = at;
  }

  /** Makes the last numbers come again. */
  public void putBack(int count) {
    state -= count * GAMMA;
  }

  /** Uniform on [−halfWidth, halfWidth). */
  public double jitter(double halfWidth) {
    return (2 * uniform() - 1) * halfWidth;
  }

  /** Standard normal, by Box and Muller. */
  public double normal() {
    return Math.sqrt(-2 * StrictMath.log(1 - uniform())) * StrictMath.cos(2 * Math.PI * uniform());
  }

  /** 0 … count − 1 in random order. */
  public int[] permutation(int count) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int j = (int) (uniform() * (i + 1));
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
