package twostage.settings;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import twostage.base.Numbers;

/** The units in which a kind of quantity can be written. */
enum Dimension {
  TIME(
      Time.class,
      Time::new,
      "a time",
      "ms",
      Map.of("ms", 0, "msec", 0, "s", 3, "sec", 3, "us", -3, "μs", -3)),
  FREQUENCY(Frequency.class, Frequency::new, "a rate", "Hz", Map.of("Hz", 0, "hz", 0, "kHz", 3)),
  VOLTAGE(
      Voltage.class, Voltage::new, "a voltage", "mV", Map.of("mV", 0, "V", 3, "uV", -3, "μV", -3)),
  CURRENT(
      Current.class,
      Current::new,
      "a current",
      "pA",
      Map.of("pA", 0, "fA", -3, "nA", 3, "uA", 6, "μA", 6, "mA", 9, "A", 12)),
  RESISTANCE(
      Resistance.class,
      Resistance::new,
      "a resistance",
      "MOhm",
      Map.of("MOhm", 0, "Ohm", -6, "kOhm", -3, "GOhm", 3)),
  CONCENTRATION(
      Concentration.class,
      Concentration::new,
      "a concentration",
      "mM",
      Map.of("mM", 0, "M", 3, "uM", -3, "μM", -3));

  final Class<? extends Quantity> type;
  final String noun;
  final String unit;

  @SuppressWarnings("ImmutableEnumChecker") // A constructor reference.
  final DoubleFunction<Quantity> make;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of.
  private final Map<String, Integer> powersOfTen;

  Dimension(
      Class<? extends Quantity> type,
      DoubleFunction<Quantity> make,
      String noun,
      String unit,
      Map<String, Integer> powersOfTen) {
    this.type = type;
    this.make = make;
    this.noun = noun;
    this.unit = unit;
    this.powersOfTen = powersOfTen;
  }

  static Dimension of(Quantity quantity) {
    return Stream.of(values()).filter(d -> d.type.isInstance(quantity)).findFirst().orElseThrow();
  }

  static String format(Quantity quantity) {
    return Numbers.exact(quantity.value()) + " " + of(quantity).unit;
  }

  /** The quantity, if the unit is known. Decimal scaling keeps 0.04 s exactly 40 ms. */
  static Optional<Quantity> parse(BigDecimal number, String unit) {
    String spelled = unit.replace("Ω", "Ohm").replace("ohm", "Ohm");
    for (Dimension dimension : values()) {
      Integer power = dimension.powersOfTen.get(spelled);
      if (power != null) {
        return Optional.of(dimension.make.apply(number.scaleByPowerOfTen(power).doubleValue()));
      }
    }
    return Optional.empty();
  }
}
