package twostage.internal.files.logs;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that a log has twice, as when an export was appended again. Two renditions can
 * also be equal by chance, where both time and pitch are coarse, and those must both count.
 */
final class Repeats {
  /** So many rows in a row seldom repeat by chance. */
  private static final int SHORTEST_STRETCH = 4;

  /** Single rows are repeats if they are so many times as common as chance makes them. */
  private static final int BEYOND_CHANCE = 10;

  private Repeats() {}

  /**
   * The rows that repeat an earlier one.
   *
   * @param cells all that a row says
   * @param stamp its bird, syllable and time
   * @param files each row's file, to find only the repeats of another file's rows; or null
   */
  static BitSet in(
      Moment[] moments,
      double[] pitches,
      IntFunction<List<?>> cells,
      IntFunction<List<?>> stamp,
      int @Nullable [] files) {
    Map<List<?>, Integer> firsts = new HashMap<>();
    BitSet equal = new BitSet();
    double samePitch = Double.NaN;
    BitSet repeats = new BitSet();
    for (int row = 0; row < moments.length; row++) {
      Integer first = firsts.putIfAbsent(cells.apply(row), row);
      if (first == null || repeats.get(row) || (files != null && files[first] == files[row])) {
        continue;
      }
      samePitch = Double.isNaN(samePitch) ? samePitch(pitches) : samePitch;
      int length = 1;
      boolean startsAgain = files != null || moments[row].days() < moments[row - 1].days();
      while (startsAgain
          && row + length < moments.length
          && first + length < row
          && cells.apply(first + length).equals(cells.apply(row + length))) {
        length++;
      }
      // Where pitch has few values, a short stretch must reach back to its copy to be believed.
      if (length >= SHORTEST_STRETCH
          && (first + length == row
              || moments.length * StrictMath.pow(samePitch, length - 1) < 0.01)) {
        repeats.set(row, row + length);
      } else {
        equal.set(row);
      }
    }
    int[] distinct =
        equal.isEmpty()
            ? new int[0]
            : firsts.values().stream().mapToInt(row -> row).filter(r -> !repeats.get(r)).toArray();
    // Programs write :00 where the seconds are not known.
    if (IntStream.of(distinct).anyMatch(row -> Math.rint(moments[row].second()) % 60 != 0)) {
      double sameTime = (pairs(distinct, stamp) - distinct.length) / 2;
      if (equal.cardinality() > BEYOND_CHANCE * samePitch * sameTime) {
        repeats.or(equal);
      }
    }
    return repeats;
  }

  /** The chance that two renditions have the same pitch, or both have none. */
  private static double samePitch(double[] pitches) {
    int[] all = IntStream.range(0, pitches.length).toArray();
    return pairs(all, row -> pitches[row]) / all.length / all.length;
  }

  /** How many ordered pairs of some rows, of a row with itself too, have the same value. */
  private static double pairs(int[] rows, IntFunction<?> value) {
    Map<Object, Integer> counts = new HashMap<>();
    IntStream.of(rows).forEach(row -> counts.merge(value.apply(row), 1, Integer::sum));
    return counts.values().stream().mapToDouble(count -> (double) count * count).sum();
  }
}
