package twostage.lab;

import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Counts the runs of the sessions that were started within a piece of work, such as those of its
 * fits.
 */
final class Tally {
  final LongAdder simulated = new LongAdder();
  final LongAdder stored = new LongAdder();
  private final @Nullable Tally outer;

  Tally(@Nullable Tally outer) {
    this.outer = outer;
  }

  void add(int newlySimulated, int fromStore) {
    simulated.add(newlySimulated);
    stored.add(fromStore);
    if (outer != null) {
      outer.add(newlySimulated, fromStore);
    }
  }
}
