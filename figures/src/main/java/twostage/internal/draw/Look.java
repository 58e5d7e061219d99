package twostage.internal.draw;

import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.ScriptLines;
import twostage.base.Warnings;

/**
 * The user's choices for a panel; what is empty is left to the panel.
 *
 * @param y the y axis, or a heatmap's colours
 */
public record Look(String title, Choice x, Choice y, List<Color> colours) {
  /** No choices. */
  public static final Look PLAIN = new Look("", Choice.NONE, Choice.NONE, List.of());

  /**
   * The choices for one axis. A range is two numbers or none, and {@code place} is where it was
   * given.
   */
  public record Choice(
      Optional<String> label, Optional<Boolean> log, List<Double> range, String place) {
    static final Choice NONE = new Choice(Optional.empty(), Optional.empty(), List.of(), "");

    /** With a label. */
    public Choice labelled(String text) {
      return new Choice(Optional.of(text), log, range, place);
    }

    /** With a logarithmic scale, or a linear one. */
    public Choice scaled(boolean logarithmic) {
      return new Choice(label, Optional.of(logarithmic), range, place).checked();
    }

    /** With a range. */
    public Choice between(double low, double high) {
      return new Choice(label, log, List.of(low, high), ScriptLines.here()).checked();
    }

    private Choice checked() {
      if (hasRange()
          && !(range.get(0) < range.get(1)
              && Double.isFinite(range.get(1) - range.get(0))
              && (range.get(0) > 0 || !log.orElse(false)))) {
        throw new InputException(
            "the range from %s to %s cannot be drawn; it must rise, and on a log scale start above 0"
                .formatted(Numbers.exact(range.get(0)), Numbers.exact(range.get(1))));
      }
      return this;
    }

    /** Whether a range was chosen. */
    public boolean hasRange() {
      return !range.isEmpty();
    }

    /** Warns if the range misses all of some values, which {@code what} names. */
    public void warnIfEmpty(String option, String what, DoubleStream values) {
      DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
      if (hasRange()
          && all.getCount() > 0
          && (all.getMax() < range.get(0) || all.getMin() > range.get(1))) {
        Warnings.tell(
            place,
            "the panel is empty: its %s is %s to %s, and %s %s to %s"
                .formatted(
                    option,
                    Numbers.exact(range.get(0)),
                    Numbers.exact(range.get(1)),
                    what,
                    Numbers.significant(all.getMin(), 8),
                    Numbers.significant(all.getMax(), 8)));
      }
    }

    /** Whether the scale is logarithmic, given what the panel would choose. */
    public boolean isLog(boolean otherwise) {
      return log.orElse(otherwise && !(hasRange() && range.get(0) <= 0));
    }

    /** The panel's own axis, with the chosen label and range. */
    public Axis axis(Axis own) {
      return new Axis(
          hasRange() ? range.get(0) : own.min(),
          hasRange() ? range.get(1) : own.max(),
          own.log(),
          label.orElse(own.label()));
    }
  }

  /** With other choices for x. */
  public Look withX(Choice other) {
    return new Look(title, other, y, colours);
  }

  /** With other choices for y. */
  public Look withY(Choice other) {
    return new Look(title, x, other, colours);
  }

  /** The same for a layer whose colours come after {@code used} others. */
  public Look after(int used) {
    return new Look(
        title,
        x,
        y,
        IntStream.range(used, Math.max(7, colours.size()))
            .mapToObj(k -> k < colours.size() ? colours.get(k) : Style.series(k, 7))
            .toList());
  }

  /** The colour of one of some series. */
  public Color colour(int index, int count) {
    return index < colours.size() ? colours.get(index) : Style.series(index, count);
  }
}
