package twostage.internal.files.logs;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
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

  /** Whose a row is, and its time in days. */
  record Stamp(String bird, String syllable, double days) {
    Stamp day() {
      return new Stamp(bird, syllable, Math.floor(days));
    }
  }

  private Repeats() {}

  /**
   * The rows that repeat an earlier one.
   *
   * @param cells all that a row says
   * @param files each row's file, to find only the repeats of another file's rows; or null
   */
  static BitSet in(
      Moment[] moments,
      double[] pitches,
      IntFunction<List<?>> cells,
      IntFunction<Stamp> stamp,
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
    } else if (files == null && !equal.isEmpty()) {
      IntStream rest = IntStream.range(0, moments.length).filter(row -> !repeats.get(row));
      for (List<Integer> day : grouped(rest.boxed().toList(), row -> stamp.apply(row).day())) {
        repeats.or(wholeMinutes(day, pitches, cells, stamp));
      }
    }
    return repeats;
  }

  /**
   * The repeats in one syllable's day, if times are coarse. Sorting breaks up a stretch that was
   * appended again, but leaves minutes in which every row comes twice. Chance does that to a minute
   * no more often than it gives two renditions one pitch.
   */
  private static BitSet wholeMinutes(
      List<Integer> day, double[] pitches, IntFunction<List<?>> cells, IntFunction<Stamp> stamp) {
    BitSet repeats = new BitSet();
    int crowded = 0;
    int doubled = 0;
    int copies = 0;
    Collection<List<Integer>> minutes = grouped(day, stamp);
    for (List<Integer> minute : minutes) {
      // Whole bouts lose their pitch, so equal rows without one tell nothing.
      if (minute.size() > 1 && minute.stream().anyMatch(row -> pitches[row] > 0)) {
        int own = copies(grouped(minute, cells), 0);
        crowded++;
        if (own > 1) {
          doubled++;
          copies = ArithmeticUtils.gcd(copies, own);
        }
      }
    }
    double chance =
        samePitch(day.stream().mapToDouble(row -> pitches[row]).filter(hz -> hz > 0).toArray());
    if (doubled >= SHORTEST_STRETCH && doubled > BEYOND_CHANCE * chance * crowded) {
      for (List<Integer> minute : minutes) {
        Collection<List<Integer>> alike = grouped(minute, cells);
        // Where the day's minutes disagree on their copies, each has its own number.
        int own = copies(alike, copies > 1 ? copies : 0);
        alike.forEach(rows -> rows.stream().skip(rows.size() / own).forEach(repeats::set));
      }
    }
    return repeats;
  }

  /** The greatest number that divides a given one and the size of each set of equal rows. */
  private static int copies(Collection<List<Integer>> alike, int given) {
    return alike.stream().mapToInt(List::size).reduce(given, ArithmeticUtils::gcd);
  }

  private static Collection<List<Integer>> grouped(List<Integer> rows, IntFunction<?> key) {
    return rows.stream().collect(Collectors.groupingBy(row -> (Object) key.apply(row))).values();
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
