package twostage.internal.numerics;

import java.util.Arrays;

/**
 * Random numbers of which the k-th in a rendition depends on nothing but k, the rendition and the
 * stream. So any of them can be drawn at once, or for several birds side by side.
 *
 * <p>Draw k takes the k-th output of SplitMix64 (Steele, Lea and Flood, 2014). A normal number
 * comes from that by the ziggurat method (Marsaglia and Tsang, 2000) with 256 layers. Where that
 * rejects a point, its next tries are hashes of the point, and use up no other draw.
 */
public class CountedDraws {
  private static final long GAMMA = 0x9E3779B97F4A7C15L;
  private static final int LAYERS = 256;

  /** Where the tail begins, and the area of each layer. */
  private static final double TAIL = 3.6541528853610088;

  private static final double AREA = 0.004928673233974655;

  /** The layers' half widths, from the lowest up, and the density there. */
  private static final double[] WIDTHS = new double[LAYERS + 1];

  private static final double[] HEIGHTS = new double[LAYERS + 1];

  static {
    WIDTHS[0] = AREA / density(TAIL);
    WIDTHS[1] = TAIL;
    for (int i = 2; i < LAYERS; i++) {
      WIDTHS[i] = Math.sqrt(-2 * StrictMath.log(AREA / WIDTHS[i - 1] + density(WIDTHS[i - 1])));
    }
    Arrays.setAll(HEIGHTS, i -> density(WIDTHS[i]));
  }

  private final long origin;
  private long counter;

  /** The stream of a name, before any rendition. */
  public CountedDraws(long seed, String name) {
    origin =
        name.chars()
            .asLongStream()
            .reduce(mix(seed + GAMMA), (hash, letter) -> mix(hash + GAMMA + letter));
  }

  private static long mix(long bits) {
    return RandomStream.mix(bits);
  }

  private static double density(double x) {
    return StrictMath.exp(-x * x / 2);
  }

  /**
   * Goes to the first draw of a rendition, or if {@code probe} is not 0, of that extra rendition.
   */
  public void start(int rendition, long probe) {
    counter = mix(origin + (probe == 0 ? rendition * GAMMA : mix(probe)));
  }

  /** Uniform on [0, 1). */
  public double uniform() {
    counter += GAMMA;
    return share(mix(counter));
  }

  private static double share(long bits) {
    return (double) (bits >>> 11) * 0x1p-53;
  }

  /** Standard normal. */
  public double normal() {
    counter += GAMMA;
    return normalOf(mix(counter));
  }

  /** The next so many normal numbers. */
  public void normals(double[] into) {
    long at = counter;
    for (int k = 0; k < into.length; k++) {
      at += GAMMA;
      into[k] = normalOf(mix(at));
    }
    counter = at;
  }

  /** The lowest 8 bits pick a layer, and the highest 53 a point in it. */
  private static double normalOf(long bits) {
    int layer = (int) bits & (LAYERS - 1);
    double x = (double) (bits >> 11) * 0x1p-52 * WIDTHS[layer];
    return Math.abs(x) < WIDTHS[layer + 1] ? x : atEdge(bits, layer, x);
  }

  private static double atEdge(long bits, int layer, double x) {
    long next = mix(bits + GAMMA);
    if (layer > 0) {
      double height = HEIGHTS[layer] + share(next) * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
      return height < PortableMath.exp(-x * x / 2) ? x : normalOf(mix(next + GAMMA));
    }
    while (true) {
      long second = mix(next + GAMMA);
      double beyond = -StrictMath.log(1 - share(next)) / TAIL;
      if (-2 * StrictMath.log(1 - share(second)) > beyond * beyond) {
        return Math.copySign(TAIL + beyond, x);
      }
      next = mix(second + GAMMA);
    }
  }
}
