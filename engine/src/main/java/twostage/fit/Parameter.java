package twostage.fit;

import twostage.InputException;
import twostage.base.Numbers;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Quantity;

/**
 * A setting that a fit may move between two bounds.
 *
 * @param recording the one recording that it is for, or "" if all share it
 * @param unit that of the bounds, or ""
 */
public record Parameter(Key<?> key, String recording, double low, double high, String unit) {
  /** A parameter between two values of its setting. */
  public static Parameter of(Key<?> key, String recording, Object low, Object high) {
    Object from = key.accept(low);
    Object to = key.accept(high);
    if (from.getClass() != to.getClass()
        || !(number(from) < number(to))
        || Double.isInfinite(number(to))) {
      throw new InputException(
          "%s cannot be fitted from %s to %s; give two finite numbers or quantities, the lower first"
              .formatted(key, key.format(from), key.format(to)));
    }
    return new Parameter(
        key, recording, number(from), number(to), from instanceof Quantity ? key.unit() : "");
  }

  static double number(Object value) {
    return value instanceof Quantity q
        ? q.value()
        : value instanceof Number n ? n.doubleValue() : Double.NaN;
  }

  /** Shares beyond 0 and 1 are mirrored back in. */
  static double mirrored(double share) {
    return Math.abs(share - 2 * Math.rint(share / 2));
  }

  /** The value at a share of the range. */
  double at(double share) {
    double value = low + (high - low) * mirrored(share);
    return key.type() == Integer.class ? Math.rint(value) : value;
  }

  /** Where an experiment has it, or the middle if that is out of bounds. */
  double share(Experiment e) {
    double share = (e.find(key).map(Parameter::number).orElse(Double.NaN) - low) / (high - low);
    return share >= 0 && share <= 1 ? share : 0.5;
  }

  Experiment apply(Experiment e, String name, double share) {
    return recording.isEmpty() || recording.equals(name)
        ? e.with(key.name(), Numbers.exact(at(share)) + " " + unit)
        : e;
  }
}
