package twostage.score;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import twostage.base.Numbers;
import twostage.internal.search.Jackknife;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;

/**
 * A number that a group of birds gives under some {@link Protocol}s. It is a mean over the birds,
 * or is computed from such means, so a ratio is taken after averaging.
 */
public final class GroupValue {
  /** Below this many cents, a share of a change in pitch would be mostly noise. */
  private static final double LEAST_DIVISOR = 10;

  /** What is measured of each bird, from its run and that of its control. It equals only itself. */
  static final class OfBird {
    final Protocol protocol;
    final Protocol control;
    final Function<Experiment, Recording> needs;
    final ToDoubleBiFunction<Result, Result> value;

    OfBird(
        Protocol protocol,
        Protocol control,
        Function<Experiment, Recording> needs,
        ToDoubleBiFunction<Result, Result> value) {
      this.protocol = protocol;
      this.control = control;
      this.needs = needs;
      this.value = value;
    }
  }

  /** A change in pitch that must be large enough, upwards or either way. */
  private record Least(GroupValue change, boolean upwards, String what) {
    double size(List<Map<OfBird, Double>> birds) {
      return upwards ? change.over(birds) : Math.abs(change.over(birds));
    }
  }

  final List<OfBird> parts;
  private final List<Least> required;

  /** Whether it is a change in pitch, in cents. */
  private final boolean isPitch;

  /** Its value, given the mean of each part. */
  private final ToDoubleFunction<ToDoubleFunction<OfBird>> formula;

  private GroupValue(
      List<OfBird> parts,
      List<Least> required,
      boolean isPitch,
      ToDoubleFunction<ToDoubleFunction<OfBird>> formula) {
    this.parts = parts;
    this.required = required;
    this.isPitch = isPitch;
    this.formula = formula;
  }

  static GroupValue of(OfBird part) {
    return new GroupValue(List.of(part), List.of(), false, mean -> mean.applyAsDouble(part));
  }

  GroupValue inCents() {
    return new GroupValue(parts, required, true, formula);
  }

  GroupValue requiring(GroupValue change, String what) {
    return requiring(new Least(change, true, what));
  }

  private GroupValue requiring(Least least) {
    return new GroupValue(
        joined(parts, least.change.parts), joined(required, List.of(least)), isPitch, formula);
  }

  private static <T> List<T> joined(List<T> some, List<T> more) {
    return Stream.concat(some.stream(), more.stream()).distinct().toList();
  }

  private GroupValue with(GroupValue other, boolean staysPitch, DoubleBinaryOperator operation) {
    return new GroupValue(
        joined(parts, other.parts),
        joined(required, other.required),
        staysPitch && isPitch && other.isPitch,
        mean ->
            operation.applyAsDouble(
                formula.applyAsDouble(mean), other.formula.applyAsDouble(mean)));
  }

  /** The sum. */
  public GroupValue plus(GroupValue other) {
    return with(other, true, Double::sum);
  }

  /** The difference. */
  public GroupValue minus(GroupValue other) {
    return with(other, true, (a, b) -> a - b);
  }

  /**
   * The ratio. A divisor that is a change in pitch must be at least 10 cents, or the model differs.
   */
  public GroupValue div(GroupValue other) {
    GroupValue ratio = with(other, false, (a, b) -> a / b);
    return other.isPitch ? ratio.requiring(new Least(other, false, "its treatment")) : ratio;
  }

  /**
   * The same for a divisor that must be a rise in pitch, so that a bird which moves the wrong way
   * earns nothing.
   */
  public GroupValue shareOf(GroupValue rise) {
    return with(rise, false, (a, b) -> a / b).requiring(rise, "training");
  }

  /** A part of it. */
  public GroupValue div(Number divisor) {
    return times(1 / divisor.doubleValue());
  }

  /** A multiple of it. */
  public GroupValue times(Number factor) {
    return new GroupValue(
        parts, required, isPitch, mean -> factor.doubleValue() * formula.applyAsDouble(mean));
  }

  /** Its negative. */
  public GroupValue unaryMinus() {
    return times(-1);
  }

  /** Any function of it, such as a square root. */
  public GroupValue map(DoubleUnaryOperator function) {
    return new GroupValue(
        parts, required, false, mean -> function.applyAsDouble(formula.applyAsDouble(mean)));
  }

  double over(List<Map<OfBird, Double>> birds) {
    return formula.applyAsDouble(
            part ->
                birds.stream().mapToDouble(bird -> Objects.requireNonNull(bird.get(part))).sum()
                    / birds.size())
        + 0.0;
  }

  /**
   * Why a value means nothing for some birds.
   *
   * @param certain whether other birds of the model would fall short too
   */
  record Shortfall(String reason, boolean certain) {}

  /** Each change in pitch that it needs, and that was too small. */
  Stream<Shortfall> tooLittle(List<Map<OfBird, Double>> birds) {
    return required.stream()
        .filter(least -> least.size(birds) < LEAST_DIVISOR)
        .map(
            least ->
                new Shortfall(
                    "%s moved pitch by %s cents, which is under 10"
                        .formatted(
                            least.what,
                            Numbers.significant(Precision.round(least.change.over(birds), 6), 2)),
                    least.size(birds)
                            + Jackknife.reach(Jackknife.withoutEach(birds), least.change::over)
                        < LEAST_DIVISOR));
  }
}
