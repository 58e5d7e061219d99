package twostage.fit;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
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
 * @param byFactors whether it moves by factors, since rates and scales are known by their size. It
 *     then has four digits, so that the settings that are printed are the ones that were run
 */
public record Parameter(
    Key<?> key, String recording, double low, double high, String unit, boolean byFactors) {
  /** From a bound of 0, steps are even up to this share of the range, and factors beyond. */
  private static final double KNEE = 1e-4;

  /** A parameter that moves evenly between two values of its setting. */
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
        key,
        recording,
        number(from),
        number(to),
        from instanceof Quantity ? key.unit() : "",
        false);
  }

  /** Some parameters and one more, which moves by factors. */
  static List<Parameter> adding(List<Parameter> others, Key<?> key, Object low, Object high) {
    if (others.stream().anyMatch(other -> other.key.equals(key))) {
      throw new InputException(key + " is fitted twice; keep one");
    }
    Parameter even = of(key, "", low, high);
    return Stream.concat(
            others.stream(),
            Stream.of(new Parameter(key, "", even.low, even.high, even.unit, true)))
        .toList();
  }

  private static double number(Object value) {
    return value instanceof Quantity q
        ? q.value()
        : value instanceof Number n ? n.doubleValue() : Double.NaN;
  }

  /**
   * The share that changes a value by about a tenth, since model birds blur a smaller change. A
   * whole number changes by 1 at least.
   */
  double step(double share) {
    double inward = share > 0.5 ? -1 : 1;
    double step = 0.02;
    while (step > 0.001
        && !(low * high < 0)
        && Math.abs(at(share + inward * step) - at(share)) > 0.12 * Math.abs(at(share))) {
      step *= 0.8;
    }
    while (step < 0.5 && at(share + inward * step) == at(share)) {
      step *= 1.25;
    }
    return step;
  }

  /** The value at a share of the range. Factors cannot cross 0, so there it moves evenly. */
  double at(double share) {
    double within = Math.max(0, Math.min(1, share));
    double value =
        !byFactors || low * high < 0
            ? low + (high - low) * within
            : low * high > 0
                ? low * StrictMath.pow(high / low, within)
                : knee() * StrictMath.sinh(bent(low) + (bent(high) - bent(low)) * within);
    return key.type() == Integer.class
        ? Math.rint(value)
        : byFactors
            ? Math.max(low, Math.min(high, Double.parseDouble(Numbers.significant(value, 4))))
            : value;
  }

  private double knee() {
    return KNEE * (high - low);
  }

  private double bent(double value) {
    return FastMath.asinh(value / knee());
  }

  /** Where an experiment has it; the middle if it has no number within the bounds. */
  double share(Experiment e) {
    double value = e.find(key).map(Parameter::number).orElse(Double.NaN);
    double share =
        !byFactors || low * high < 0
            ? (value - low) / (high - low)
            : low * high > 0
                ? StrictMath.log(value / low) / StrictMath.log(high / low)
                : (bent(value) - bent(low)) / (bent(high) - bent(low));
    return share >= 0 && share <= 1 ? share : 0.5;
  }
}
