package twostage.fit;

import java.util.List;
import twostage.base.Numbers;
import twostage.settings.Experiment;
import twostage.settings.Key;

/**
 * A setting that a fit moves. Between bounds of one sign it moves by factors, since rates and
 * scales are known by their size.
 */
record Bounds(Key<?> key, double low, double high, String unit) {
  private boolean byFactors() {
    return low * high > 0;
  }

  /** The value at a share of the range; shares beyond 0 and 1 are mirrored back in. */
  double at(double share) {
    double within = Parameter.mirrored(share);
    return Math.max(
        low,
        Math.min(
            high,
            byFactors() ? low * StrictMath.pow(high / low, within) : low + (high - low) * within));
  }

  /** Where an experiment has it; the middle if it has no number within the bounds. */
  double share(Experiment e) {
    double value = e.find(key).map(Parameter::number).orElse(Double.NaN);
    double share =
        byFactors()
            ? StrictMath.log(value / low) / StrictMath.log(high / low)
            : (value - low) / (high - low);
    return share >= 0 && share <= 1 ? share : 0.5;
  }

  /**
   * Four digits are more than data decide, and let the settings that are printed be the ones that
   * were run.
   */
  double rounded(double share) {
    return key.type() == Integer.class
        ? Math.rint(at(share))
        : Math.max(low, Math.min(high, Double.parseDouble(Numbers.significant(at(share), 4))));
  }

  static Experiment apply(List<Bounds> all, double[] shares, Experiment e) {
    for (int k = 0; k < shares.length; k++) {
      Bounds one = all.get(k);
      e = e.with(one.key.name(), Numbers.exact(one.rounded(shares[k])) + " " + one.unit);
    }
    return e;
  }
}
