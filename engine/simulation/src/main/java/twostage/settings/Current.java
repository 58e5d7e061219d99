package twostage.settings;

/**
 * A current.
 *
 * @param value in pA
 */
public record Current(double value) implements Quantity, Comparable<Current> {
  @Override
  public int compareTo(Current other) {
    return Double.compare(value, other.value);
  }

  @Override
  public String toString() {
    return Dimension.format(this);
  }
}
