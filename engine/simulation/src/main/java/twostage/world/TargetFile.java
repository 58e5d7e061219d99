package twostage.world;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.TextFile;
import twostage.internal.files.DataTable;
import twostage.settings.Target;
import twostage.settings.Units;

/**
 * A target from a table: {@code time_ms} in equal steps from 0, then a column per channel. Columns
 * called channel0, channel1 and so on go by their numbers, and others by their order.
 */
public final class TargetFile {
  private TargetFile() {}

  /** Reads a target, and refuses one that steps of {@code dt} cannot follow. */
  public static Target.Formula read(Path file, Inputs inputs, double dt) {
    String text = inputs.text(file);
    // A column without a name is the row index that pandas and R write.
    DataTable table =
        new DataTable(file, text, DataTable.header(file, text, "time_ms"), name -> !name.isEmpty());
    double[] times = table.numbers("time_ms");
    double[][] channels =
        table.columns().stream()
            .filter(name -> !name.isEmpty() && !name.equals("timems"))
            .sorted(
                Comparator.comparingInt(
                    name ->
                        name.matches("channel\\d{1,9}")
                            ? Integer.parseInt(name.substring("channel".length()))
                            : Integer.MAX_VALUE))
            .map(table::numbers)
            .toArray(double[][]::new);
    if (times.length < 2 || channels.length == 0) {
      throw table.mistake(
          0, "a target needs at least two rows, and a column per channel beside time_ms");
    }
    double step = step(table, times, dt);
    table.passedOver().ifPresent(inputs::note);
    if (step < dt
        && Stream.of(channels).anyMatch(channel -> changesWithinSteps(channel, dt / step))) {
      throw new InputException(
          "%s changes within a step of dt = %s, so another target would be learned. Smooth it, or set dt = %s"
              .formatted(TextFile.name(file), Units.ms(dt), Units.ms(Numbers.tidy(step))));
    }
    return new Target.Formula(
        Units.ms(Numbers.tidy(times.length * step)),
        channels.length,
        (a, t) -> interpolate(channels[a], t / step));
  }

  private static double step(DataTable table, double[] times, double dt) {
    double first = times[1] - times[0];
    if (times[0] != 0) {
      throw table.mistake(0, "time_ms starts at " + Numbers.exact(times[0]) + "; start it at 0");
    }
    for (int row = 1; row < times.length; row++) {
      // Times are often rounded when saved; a missing or repeated row is far outside this.
      if (!(Math.abs(times[row] - times[row - 1] - first) < 0.1 * first)) {
        throw table.mistake(
            row,
            "time_ms goes from %s to %s; it must rise in equal steps"
                .formatted(Numbers.exact(times[row - 1]), Numbers.exact(times[row])));
      }
    }
    double step = times[times.length - 1] / (times.length - 1);
    for (int row = 1; row < times.length; row++) {
      if (Math.abs(times[row] - row * step) > 0.5 * step) {
        throw table.mistake(
            row,
            "time_ms is %s, where equal steps would give %s"
                .formatted(Numbers.exact(times[row]), Numbers.brief(row * step)));
      }
    }
    return Math.abs(step - dt) < 1e-6 * dt ? dt : step;
  }

  /**
   * Whether lines between the values at the steps miss the rows by a tenth of the channel's own
   * spread.
   */
  private static boolean changesWithinSteps(double[] values, double rowsPerStep) {
    double missed = 0;
    for (int row = 0; row < values.length; row++) {
      double before = Math.floor(row / rowsPerStep) * rowsPerStep;
      double after = Math.min(before + rowsPerStep, values.length - 1);
      double from = interpolate(values, before);
      double line =
          after <= before
              ? from
              : from + (interpolate(values, after) - from) * (row - before) / (after - before);
      missed += (values[row] - line) * (values[row] - line);
    }
    return missed / values.length > 0.01 * StatUtils.populationVariance(values) + 1e-20;
  }

  /** Linear between rows; the last row holds for its own step. */
  private static double interpolate(double[] values, double position) {
    int nearest = (int) Math.min(Math.rint(position), values.length - 1);
    if (Math.abs(position - nearest) < 1e-7 || position > values.length - 1) {
      return values[nearest];
    }
    int row = (int) position;
    return values[row] + (position - row) * (values[row + 1] - values[row]);
  }
}
