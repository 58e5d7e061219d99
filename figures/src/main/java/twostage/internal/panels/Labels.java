package twostage.internal.panels;

import static twostage.settings.Keys.plasticity;
import static twostage.settings.Keys.tutor;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Quantity;
import twostage.settings.Sweep;

/** Settings and sweeps in the words and symbols of a figure. */
public final class Labels {
  public static final String TIME = "Time (ms)";

  private static final Map<Key<?>, String> SYMBOLS =
      Map.of(
          plasticity.alpha,
          "α",
          plasticity.beta,
          "β",
          plasticity.matchedTau,
          "Student’s τ*",
          plasticity.tau1,
          "τ_{1}",
          plasticity.tau2,
          "τ_{2}",
          plasticity.rate,
          "η",
          tutor.tau,
          "Tutor’s τ",
          tutor.misassigned,
          "Share of students mis-assigned",
          Keys.student.perChannel,
          "Students per channel",
          Keys.conductor.count,
          "Conductor neurons");

  private Labels() {}

  public static boolean isNumeric(Sweep.Axis axis) {
    return axis.values().stream()
        .allMatch(
            v ->
                v instanceof Quantity
                    || (v instanceof Number n && Double.isFinite(n.doubleValue())));
  }

  public static double[] numbers(Sweep.Axis axis) {
    return axis.values().stream()
        .mapToDouble(v -> v instanceof Quantity q ? q.value() : ((Number) v).doubleValue())
        .toArray();
  }

  public static String title(Sweep.Axis axis) {
    return (axis.isSetting() ? symbol(axis) : "")
        + (isNumeric(axis) && axis.values().get(0) instanceof Quantity
            ? " (" + axis.key().unit().replace("Ohm", "Ω") + ")"
            : "");
  }

  public static List<String> ticks(Sweep.Axis axis) {
    return isNumeric(axis)
        ? DoubleStream.of(numbers(axis)).mapToObj(Axis::number).toList()
        : IntStream.range(0, axis.values().size()).mapToObj(axis::label).toList();
  }

  /** A cell's values on the sweep's axes, from dimension {@code from} on. */
  public static String cell(Sweep sweep, int cell, int from) {
    return sweep.axes().stream()
        .filter(axis -> axis.dimension() >= from && !axis.key().equals(Keys.seed))
        .map(
            axis ->
                (axis.isSetting() ? symbol(axis) + " = " : "")
                    + axis.label(sweep.position(cell, axis.dimension())))
        .collect(Collectors.joining(", "));
  }

  /** The frame of a map: the first dimension up the side, the second along the bottom. */
  public static Frame map(Sweep sweep, Look look) {
    return new Frame(
        Frame.Side.of(look.x().label().orElse(title(sweep.axis(1))), ticks(sweep.axis(1))),
        Frame.Side.of(title(sweep.axis(0)), ticks(sweep.axis(0))),
        Style.SMALL);
  }

  public static void requireDimensions(String panel, Sweep sweep, int least, int most) {
    int dimensions = sweep.shape().size();
    if (dimensions < least || dimensions > most) {
      throw new InputException(
          "%s needs a sweep that varies %s settings; this one varies %d"
              .formatted(panel, least == most ? "" + least : least + " or " + most, dimensions));
    }
  }

  /** Refuses runs that keep no window means. */
  public static void requireWindow(Sweep sweep) {
    Predicate<Key<?>> gives =
        key ->
            key.block().equals(Keys.window.from.block())
                || (!key.equals(key.declared()) && key.phase() != 1);
    if (sweep.axes().stream().map(Sweep.Axis::key).noneMatch(gives)
        && sweep.bases().stream()
            .anyMatch(base -> base.values().keySet().stream().noneMatch(gives))) {
      throw new InputException(
          "this panel needs an experiment with a window; give window.from and window.to");
    }
  }

  /** One name from some parts, of which any may be "". */
  public static String joined(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
  }

  private static String symbol(Sweep.Axis axis) {
    return SYMBOLS.getOrDefault(axis.key().base(), axis.key().base().name())
        + (axis.key().equals(axis.key().base())
            ? ""
            : axis.key()
                .name()
                .replaceFirst("^phase\\.(\\d+)\\..*", " in phase $1")
                .replaceFirst("^(?:phase|probe)\\.([^.]+)\\..*", " in “$1”"));
  }
}
