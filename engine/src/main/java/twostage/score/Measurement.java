package twostage.score;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A number that a {@link Protocol} gives. It is a mean over birds, or is computed from such means,
 * so a ratio is taken after averaging.
 */
public final class Measurement {
  /** What is measured of each bird. */
  static final class OfBird {
    final Protocol protocol;
    final ToDoubleFunction<Subject.Sung> value;

    private OfBird(Protocol protocol, ToDoubleFunction<Subject.Sung> value) {
      this.protocol = protocol;
      this.value = value;
    }
  }

  final List<OfBird> parts;

  /** Its value, given the mean of each part. */
  private final ToDoubleFunction<ToDoubleFunction<OfBird>> formula;

  private Measurement(List<OfBird> parts, ToDoubleFunction<ToDoubleFunction<OfBird>> formula) {
    this.parts = parts;
    this.formula = formula;
  }

  static Measurement of(Protocol protocol, ToDoubleFunction<Subject.Sung> value) {
    OfBird part = new OfBird(protocol, value);
    return new Measurement(List.of(part), mean -> mean.applyAsDouble(part));
  }

  private Measurement with(Measurement other, DoubleBinaryOperator operation) {
    return new Measurement(
        Stream.concat(parts.stream(), other.parts.stream()).toList(),
        mean ->
            operation.applyAsDouble(
                formula.applyAsDouble(mean), other.formula.applyAsDouble(mean)));
  }

  /** The sum. */
  public Measurement plus(Measurement other) {
    return with(other, Double::sum);
  }

  /** The difference. */
  public Measurement minus(Measurement other) {
    return with(other, (a, b) -> a - b);
  }

  /** The ratio. */
  public Measurement div(Measurement other) {
    return with(other, (a, b) -> a / b);
  }

  /** A part of it. */
  public Measurement div(Number divisor) {
    return times(1 / divisor.doubleValue());
  }

  /** A multiple of it. */
  public Measurement times(Number factor) {
    return new Measurement(parts, mean -> factor.doubleValue() * formula.applyAsDouble(mean));
  }

  /** Its negative. */
  public Measurement unaryMinus() {
    return times(-1);
  }

  double over(List<Map<OfBird, Double>> birds) {
    return formula.applyAsDouble(
            part ->
                birds.stream().mapToDouble(bird -> Objects.requireNonNull(bird.get(part))).sum()
                    / birds.size())
        + 0.0;
  }

  /**
   * Its standard error by the jackknife, which leaves out each bird in turn and so also serves for
   * ratios.
   */
  double standardError(List<Map<OfBird, Double>> birds) {
    int n = birds.size();
    return n < 2
        ? Double.NaN
        : Math.sqrt(
            (n - 1)
                * StatUtils.populationVariance(
                    IntStream.range(0, n)
                        .mapToDouble(
                            out ->
                                over(
                                    IntStream.range(0, n)
                                        .filter(k -> k != out)
                                        .mapToObj(birds::get)
                                        .toList()))
                        .toArray()));
  }
}
