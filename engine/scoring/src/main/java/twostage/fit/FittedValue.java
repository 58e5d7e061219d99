package twostage.fit;

import java.util.List;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.base.Numbers;
import twostage.settings.Key;

/**
 * What a fit found for one setting.
 *
 * @param uncertainty its standard deviation, when the other settings may make up for it
 * @param low with {@code high}, its 95% interval, likewise
 * @param open whether the data leave it open: its interval spans over half of its range or more
 *     than a factor of ten, or it is at a bound
 * @param atBound whether a bound stopped it: the data pull it beyond, or it is within 2% of the
 *     range from a bound that its interval reaches
 */
public record FittedValue(
    Parameter parameter,
    double value,
    double uncertainty,
    double low,
    double high,
    boolean open,
    boolean atBound) {
  /** A search is mirrored at a bound, and so ends a little inside one that it presses on. */
  private static final double NEAR = 0.02;

  /** From shares of its range: its place, its interval's reach, and where the data pull it. */
  static FittedValue of(Parameter p, double share, double reach, double wanted) {
    boolean atBound =
        wanted < 0 || wanted > 1 || Math.min(share, 1 - share) < Math.min(NEAR, reach);
    double low = p.at(Math.max(0, share - reach));
    double high = p.at(Math.min(1, share + reach));
    return new FittedValue(
        p,
        p.at(share),
        (p.byFactors() ? (high - low) / 2 : reach * (p.high() - p.low())) / Fitter.Z95,
        low,
        high,
        atBound || !(2 * reach <= 0.5) || (p.byFactors() && low > 0 && high > 10 * low),
        atBound);
  }

  /** Its setting. */
  public Key<?> key() {
    return parameter.key();
  }

  /** That of its numbers, or "". */
  public String unit() {
    return parameter.unit();
  }

  /** A row for each. */
  public static Table table(List<FittedValue> all) {
    return Table.create(
        "parameters",
        StringColumn.create("setting", all.stream().map(one -> one.key().name())),
        DoubleColumn.create("value", all.stream().mapToDouble(FittedValue::value)),
        DoubleColumn.create("low", all.stream().mapToDouble(FittedValue::low)),
        DoubleColumn.create("high", all.stream().mapToDouble(FittedValue::high)),
        StringColumn.create("unit", all.stream().map(FittedValue::unit)),
        BooleanColumn.create("left_open", all.stream().map(FittedValue::open)),
        BooleanColumn.create("at_bound", all.stream().map(FittedValue::atBound)));
  }

  @Override
  public String toString() {
    return "%s = %s (%s to %s)%s"
        .formatted(
            key() + (parameter.recording().isEmpty() ? "" : " for " + parameter.recording()),
            ((parameter.byFactors() ? Numbers.exact(value) : Numbers.significant(value, 4))
                    + " "
                    + unit())
                .strip(),
            Numbers.brief(low),
            Numbers.brief(high),
            atBound
                ? ": at a bound of the fit, so the data leave it open"
                : open ? ": the data leave it open" : "");
  }
}
