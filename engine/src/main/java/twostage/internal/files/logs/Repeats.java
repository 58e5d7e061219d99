package twostage.internal.files.logs;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import twostage.internal.files.DataTable;

/** Finds the rows that a log has twice, as when an export was appended again. */
final class Repeats {
  /** So many rows in a row do not repeat by chance. */
  private static final int SHORTEST_STRETCH = 4;

  private Repeats() {}

  /**
   * A row that is timed to the second repeats any earlier one that is equal to it. Coarser rows can
   * be equal by chance, so they repeat only as a stretch that starts where the time goes back.
   */
  static BitSet in(DataTable table, Moment[] moments) {
    List<List<String>> columns = table.contents();
    IntFunction<List<String>> cells =
        row -> columns.stream().map(column -> column.get(row)).toList();
    Map<List<String>, Integer> firsts = new HashMap<>();
    BitSet repeats = new BitSet();
    for (int row = 0; row < moments.length; row++) {
      Integer first = firsts.putIfAbsent(cells.apply(row), row);
      if (first == null || repeats.get(row)) {
        continue;
      }
      int length = 1;
      boolean startsAgain = moments[row].days() < moments[row - 1].days();
      while (startsAgain
          && row + length < moments.length
          && first + length < row
          && cells.apply(first + length).equals(cells.apply(row + length))) {
        length++;
      }
      if (moments[row].exact() || length >= SHORTEST_STRETCH) {
        repeats.set(row, row + length);
      }
    }
    return repeats;
  }
}
