package twostage.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import twostage.InputException;
import twostage.base.Memory;
import twostage.base.Numbers;

/** Makes quantities, and lists of values for sweeps. Meant for static import. */
public final class Units {
  private static final int MAX_VALUES = 10_000_000;

  private Units() {}

  /** Milliseconds. */
  public static Time ms(double value) {
    return new Time(value);
  }

  /** Seconds. */
  public static Time seconds(double value) {
    return new Time(Numbers.tidy(1000 * value));
  }

  /** Hertz. */
  public static Frequency hz(double value) {
    return new Frequency(value);
  }

  /** Millivolts. */
  public static Voltage mV(double value) {
    return new Voltage(value);
  }

  /** Picoamperes. */
  public static Current pA(double value) {
    return new Current(value);
  }

  /** Nanoamperes. */
  public static Current nA(double value) {
    return new Current(Numbers.tidy(1000 * value));
  }

  /** Megaohms. */
  public static Resistance megaohms(double value) {
    return new Resistance(value);
  }

  /** Millimoles per litre. */
  public static Concentration mM(double value) {
    return new Concentration(value);
  }

  /** {@code count} times, each twice the one before. */
  public static List<Time> doublings(Time from, int count) {
    return doublings(from.value(), count).stream().map(Time::new).toList();
  }

  /** {@code count} numbers, each twice the one before. */
  public static List<Double> doublings(double from, int count) {
    if (count < 1 || count > 1000) {
      throw new InputException("doublings: count is " + count + "; give 1 to 1000");
    }
    return IntStream.range(0, count).mapToObj(i -> Math.scalb(from, i)).toList();
  }

  /** The numbers from {@code from} to {@code to}, both included, {@code by} apart. */
  public static List<Double> steps(double from, double to, double by) {
    double count = Math.floor((to - from) / by + 1e-9) + 1;
    if (!(count >= 1 && count <= MAX_VALUES)) {
      throw new InputException(
          "steps of %s do not lead from %s to %s in at most %d values"
              .formatted(Numbers.exact(by), Numbers.exact(from), Numbers.exact(to), MAX_VALUES));
    }
    Memory.require(
        64 * count, () -> "a list of " + Numbers.exact(count) + " steps", "Take larger steps");
    BigDecimal first = new BigDecimal(Numbers.exact(from));
    BigDecimal step = new BigDecimal(Numbers.exact(by));
    return IntStream.range(0, (int) count)
        .mapToObj(i -> first.add(step.multiply(BigDecimal.valueOf(i))).doubleValue())
        .toList();
  }

  /** {@code count} evenly spaced numbers, both ends included. */
  public static List<Double> linspace(double from, double to, int count) {
    if (count < 2 || count > 1_000_000) {
      throw new InputException("linspace was asked for " + count + " numbers; give 2 to 1000000");
    }
    return IntStream.range(0, count)
        .mapToObj(k -> Numbers.tidy((from * (count - 1 - k) + to * k) / (count - 1)))
        .toList();
  }
}
