package twostage.settings;

/**
 * A concentration.
 *
 * @param value in mM
 */
public record Concentration(double value) implements Quantity {
  @Override
  public String toString() {
    return Dimension.format(this);
  }
}
