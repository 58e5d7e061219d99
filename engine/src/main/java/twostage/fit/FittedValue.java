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
 * @param low with {@code high}, its 95% interval, in which the other settings may make up for it
 * @param open whether the data leave it open: its interval spans over half of its bounds, or it is
 *     at one of them
 * @param atBound whether a bound stopped it, so that the data's own value may lie beyond
 */
public record FittedValue(
    Key<?> key, double value, double low, double high, String unit, boolean open, boolean atBound) {
  /** A search is mirrored at a bound, and so ends a little inside one that it presses on. */
  private static final double NEAR = 0.02;

  /** From its place and its interval, as shares of its bounds. */
  static FittedValue of(Bounds bounds, double share, double from, double to) {
    boolean atBound = Math.min(share, 1 - share) < NEAR;
    return new FittedValue(
        bounds.key(),
        bounds.rounded(share),
        bounds.rounded(Math.max(0, from)),
        bounds.rounded(Math.min(1, to)),
        bounds.unit(),
        atBound || !(to - from <= 0.5),
        atBound);
  }

  /** A row for each. */
  public static Table table(List<FittedValue> all) {
    return Table.create(
        "parameters",
        StringColumn.create("setting", all.stream().map(one -> one.key.name())),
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
            key,
            (Numbers.exact(value) + " " + unit).strip(),
            Numbers.brief(low),
            Numbers.brief(high),
            atBound
                ? ": at a bound of the fit, so the data leave it open"
                : open ? ": the data leave it open" : "");
  }
}
