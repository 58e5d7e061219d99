package twostage.internal.draw;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import twostage.base.Numbers;

/** A range of values, linear or logarithmic, and its ticks. */
public record Axis(double min, double max, boolean log, String label) {
  /** Beyond this, a difference of two values could overflow. */
  private static final double HUGE = 1e300;

  /** A tick at a share of the axis; a minor one has no label. */
  public record Tick(double share, String label) {}

  /** The axis that just holds those values that it can show. */
  public static Axis around(DoubleStream values, boolean log, String label) {
    DoubleSummaryStatistics range =
        values.filter(new Axis(0, 1, log, label)::canShow).summaryStatistics();
    double min = range.getCount() == 0 ? 1 : range.getMin();
    double max = range.getCount() == 0 ? 1 : range.getMax();
    if (max - min > 1e-9 * Math.abs(max)) {
      return new Axis(min, max, log, label);
    }
    double half = min == 0 ? 1 : Math.abs(min) / 2;
    return new Axis(min - half, max + half, log, label);
  }

  /** Whether rising values grow by factors, and so want a logarithmic axis. */
  public static boolean isGeometric(double[] x) {
    return x.length > 2
        && x[0] > 0
        && IntStream.range(1, x.length).allMatch(k -> x[k] >= 1.7 * x[k - 1]);
  }

  /** The same, with a little room at each end that is not zero. */
  public Axis padded() {
    return new Axis(min == 0 ? 0 : value(-0.04), max == 0 ? 0 : value(1.04), log, label);
  }

  /** The same, reaching a round number that is just beyond its end: 0 to 249 becomes 0 to 250. */
  public Axis rounded() {
    return new Axis(min, value(1.011), log, label)
        .ticks(10).stream()
            .mapToDouble(tick -> Numbers.tidy(value(1.011 * tick.share)))
            .filter(round -> round > max)
            .mapToObj(round -> between(min, round))
            .findFirst()
            .orElse(this);
  }

  /** The same scale and label over another range. */
  public Axis between(double low, double high) {
    return new Axis(low, high, log, label);
  }

  /** Whether a value has a place on this kind of axis. */
  public boolean canShow(double value) {
    return Math.abs(value) < HUGE && (!log || value > 0);
  }

  /** Where a value lies: 0 at the minimum, 1 at the maximum. */
  public double share(double value) {
    return (scaled(value) - scaled(min)) / (scaled(max) - scaled(min));
  }

  /** The value at a share of the axis. */
  public double value(double share) {
    double at = scaled(min) + share * (scaled(max) - scaled(min));
    return log ? StrictMath.pow(10, at) : at;
  }

  private double scaled(double value) {
    return log ? StrictMath.log10(value) : value;
  }

  /** Round values, of which at most about {@code most} are labelled. */
  public List<Tick> ticks(double most) {
    List<Tick> ticks =
        log && max / min >= 4 ? decades(Math.max(2, most)) : evenSteps(Math.max(2.5, most));
    return ticks.stream().filter(tick -> tick.share > -1e-9 && tick.share < 1 + 1e-9).toList();
  }

  private List<Tick> evenSteps(double most) {
    double rough = (max - min) / most;
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(rough)));
    double step =
        power
            * DoubleStream.of(1, 2, 5)
                .filter(m -> m * power >= rough * 0.999)
                .findFirst()
                .orElse(10);
    long first = (long) Math.ceil(min / step - 1e-9);
    List<Tick> ticks =
        LongStream.rangeClosed(first, (long) Math.floor(max / step + 1e-9))
            .mapToObj(k -> new Tick(share((double) k * step), number((double) k * step)))
            .toList();
    return ticks.size() < 2 ? evenSteps(1.5 * most) : ticks;
  }

  private List<Tick> decades(double most) {
    double span = scaled(max) - scaled(min);
    int stride = (int) Math.ceil(span / most);
    List<Tick> ticks = new ArrayList<>();
    for (int e = (int) Math.floor(scaled(min)); e <= scaled(max) + 1e-9; e++) {
      for (int m = 1; m <= (span > 5 ? 1 : 9); m++) {
        double value = m * StrictMath.pow(10, e);
        boolean labelled = m == 1 ? e % stride == 0 : span <= 2.2 && (m == 2 || m == 5);
        ticks.add(
            new Tick(
                share(value),
                !labelled ? "" : span > 4.5 ? "10^{" + number(e) + "}" : number(value)));
      }
    }
    return ticks;
  }

  /** A number as it is printed, with a true minus sign and powers of ten. */
  public static String number(double value) {
    return Numbers.exact(Numbers.tidy(value))
        .replaceFirst("^(-?)1e(.*)", "$110^{$2}")
        .replaceFirst("e(.*)", "×10^{$1}")
        .replace('-', '−');
  }
}
