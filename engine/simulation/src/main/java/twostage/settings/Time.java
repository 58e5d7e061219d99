package twostage.settings;

/**
 * A time.
 *
 * @param value in ms
 */
public record Time(double value) implements Quantity, Timescale {
  @Override
  public String toString() {
    return Dimension.format(this);
  }
}
