package twostage.internal.numerics;

import java.util.Arrays;
import twostage.base.PortableMath;

/**
 * Random numbers of which the k-th in a rendition depends on nothing but k, the rendition and the
 * stream. So any of them can be drawn at once, or for several birds side by side.
 *
 * <p>Each output of SplitMix64 (Steele, Lea and Flood, 2014) gives two normal numbers, by the
 * ziggurat method (Marsaglia and Tsang, 2000) with 512 layers. Of 32 bits, 10 pick a layer and a
 * sign, and 22 a point in the layer. Where that point is rejected, its next tries come from a
 * second stream, and use up no other draw. Uniform numbers come from that stream too.
 */
public class CountedDraws {
  private static final long GAMMA = 0x9E3779B97F4A7C15L;
  private static final int LAYERS = 512;
  private static final int PICKING_BITS = 10;
  private static final double POINTS = 0x1p22;

  /** Where the tail begins, and the area of each layer. */
  private static final double TAIL = 3.8520461503683916;

  private static final double AREA = 0.002456766351541353;

  /** The density at each layer's half width, from the lowest up. */
  private static final double[] HEIGHTS = new double[LAYERS + 1];

  /**
   * For each layer and sign, the distance between its points, and the last of them that lies wholly
   * under the density.
   */
  private static final double[] SPACING = new double[2 * LAYERS];

  private static final int[] INSIDE = new int[2 * LAYERS];

  static {
    double[] widths = new double[LAYERS + 1];
    widths[0] = AREA / density(TAIL);
    widths[1] = TAIL;
    for (int i = 2; i < LAYERS; i++) {
      widths[i] = Math.sqrt(-2 * StrictMath.log(AREA / widths[i - 1] + density(widths[i - 1])));
    }
    Arrays.setAll(HEIGHTS, i -> density(widths[i]));
    Arrays.setAll(SPACING, i -> (i < LAYERS ? 1 : -1) * widths[i % LAYERS] / POINTS);
    Arrays.setAll(INSIDE, i -> (int) (POINTS * widths[i % LAYERS + 1] / widths[i % LAYERS]) - 1);
  }

  private final long origin;
  private long base;
  private long drawn;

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
    base = mix(origin + (probe == 0 ? rendition * GAMMA : mix(probe)));
    drawn = 0;
  }

  /** How many numbers it has given in this rendition. */
  public long position() {
    return drawn;
  }

  /** Goes to another of this rendition's numbers. */
  public void seek(long position) {
    drawn = position;
  }

  private long second(long draw) {
    return mix(mix(base) + draw * GAMMA);
  }

  /** Uniform on [0, 1). */
  public double uniform() {
    return share(second(drawn++));
  }

  private static double share(long bits) {
    return (double) (bits >>> 11) * 0x1p-53;
  }

  /** Standard normal. */
  public double normal() {
    int bits = (int) (mix(base + (drawn >> 1) * GAMMA) >>> (32 * (drawn & 1)));
    double x = isInside(bits) ? point(bits) : atEdge(bits, second(drawn));
    drawn++;
    return x;
  }

  /** The next so many normal numbers. */
  public void normals(double[] into) {
    for (int k = 0; k < into.length; ) {
      if (drawn % 2 == 0) {
        int until = pairs(into, k, base + (drawn >> 1) * GAMMA);
        drawn += until - k;
        k = until;
      }
      if (k < into.length) {
        into[k++] = normal();
      }
    }
  }

  /**
   * Fills in pairs up to the first that has a point at an edge, and returns where that is. A call
   * in this loop would halve its speed.
   */
  private static int pairs(double[] into, int from, long counter) {
    int k = from;
    for (; k < into.length - 1; k += 2) {
      long bits = mix(counter);
      counter += GAMMA;
      int low = (int) bits;
      int high = (int) (bits >>> 32);
      into[k] = point(low);
      into[k + 1] = point(high);
      if ((margin(low) | margin(high)) < 0) {
        break;
      }
    }
    return k;
  }

  /** How far a point is inside the part of its layer that lies wholly under the density. */
  private static int margin(int bits) {
    return INSIDE[bits & (2 * LAYERS - 1)] - (bits >>> PICKING_BITS);
  }

  private static boolean isInside(int bits) {
    return margin(bits) >= 0;
  }

  private static double point(int bits) {
    return (bits >>> PICKING_BITS) * SPACING[bits & (2 * LAYERS - 1)];
  }

  private static double atEdge(int bits, long next) {
    int layer = bits & (LAYERS - 1);
    double x = point(bits);
    if (layer > 0) {
      if (HEIGHTS[layer] + share(next) * (HEIGHTS[layer + 1] - HEIGHTS[layer])
          < PortableMath.exp(-x * x / 2)) {
        return x;
      }
      long again = mix(next + GAMMA);
      return isInside((int) again) ? point((int) again) : atEdge((int) again, mix(again + GAMMA));
    }
    while (true) {
      long other = mix(next + GAMMA);
      double beyond = -StrictMath.log(1 - share(next)) / TAIL;
      if (-2 * StrictMath.log(1 - share(other)) > beyond * beyond) {
        return Math.copySign(TAIL + beyond, x);
      }
      next = mix(other + GAMMA);
    }
  }
}
