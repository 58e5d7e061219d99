package twostage.settings;

/**
 * A voltage.
 *
 * @param value in mV
 */
public record Voltage(double value) implements Quantity {
  @Override
  public String toString() {
    return Dimension.format(this);
  }
}
