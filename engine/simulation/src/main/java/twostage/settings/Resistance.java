package twostage.settings;

/**
 * A resistance.
 *
 * @param value in MΩ
 */
public record Resistance(double value) implements Quantity {
  @Override
  public String toString() {
    return Dimension.format(this);
  }
}
