package twostage.internal.draw;

import java.awt.Color;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** The sizes and colours of every figure. */
public final class Style {
  public static final double POINTS_PER_MM = 72 / 25.4;
  public static final double TEXT = 7.5;
  public static final double SMALL = 6.5;
  public static final double LETTER = 10.5;
  public static final double HAIRLINE = 0.5;
  public static final double LINE = 1.1;
  public static final double TICK = 2.5;

  public static final Color INK = new Color(0x1A1A1A);
  public static final Color GREY = new Color(0x8C8C8C);
  public static final Color PALE = new Color(0xE4E4E4);

  // Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
  public static final Color BLUE = new Color(0x0072B2);
  public static final Color VERMILION = new Color(0xD55E00);
  public static final Color GREEN = new Color(0x009E73);
  public static final Color PURPLE = new Color(0xCC79A7);
  public static final Color ORANGE = new Color(0xE69F00);
  private static final List<Color> SERIES =
      List.of(BLUE, VERMILION, GREEN, PURPLE, ORANGE, new Color(0x56B4E9), INK);

  /** Viridis (van der Walt and Smith), at nine even steps. */
  private static final int[] SCALE = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };

  private Style() {}

  /** The colour of one of some series. More than the palette holds are spread along the scale. */
  public static Color series(int index, int count) {
    return count <= SERIES.size() ? SERIES.get(index) : scale(0.92 * index / (count - 1));
  }

  /** The colour scale, from 0 to 1. */
  public static Color scale(double share) {
    double position = Math.max(0, Math.min(1, share)) * (SCALE.length - 1);
    int low = Math.min((int) position, SCALE.length - 2);
    return mix(new Color(SCALE[low]), new Color(SCALE[low + 1]), position - low);
  }

  /** A colour moved some of the way to white. */
  public static Color tint(Color colour, double share) {
    return mix(colour, Color.WHITE, share);
  }

  /** A colour that lets what is behind it show. */
  public static Color veil(Color colour) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 56);
  }

  private static Color mix(Color a, Color b, double share) {
    IntBinaryOperator between = (from, to) -> (int) Math.round(from + share * (to - from));
    return new Color(
        between.applyAsInt(a.getRed(), b.getRed()),
        between.applyAsInt(a.getGreen(), b.getGreen()),
        between.applyAsInt(a.getBlue(), b.getBlue()));
  }
}
