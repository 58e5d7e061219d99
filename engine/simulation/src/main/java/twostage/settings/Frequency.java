package twostage.settings;

/**
 * A frequency.
 *
 * @param value in Hz
 */
public record Frequency(double value) implements Quantity {
  @Override
  public String toString() {
    return Dimension.format(this);
  }
}
