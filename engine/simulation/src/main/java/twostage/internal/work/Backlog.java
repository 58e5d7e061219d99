package twostage.internal.work;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * A number for each step, which the students' thread writes and the other works off when it has
 * time.
 */
public final class Backlog {
  /** They may be read up to {@link #written()}. */
  public final double[] values;

  private final SecondCore core;
  private final AtomicInteger written = new AtomicInteger();
  private volatile boolean cleared;

  /** For so many steps. */
  public Backlog(SecondCore core, int steps) {
    this.core = core;
    values = new double[steps];
  }

  /** Before a rendition. */
  public void reset() {
    written.set(0);
    cleared = false;
  }

  /** Hands over the values before this step; after the last, waits until all are worked off. */
  public void publish(int until) {
    written.lazySet(until);
    for (int tries = 0; until == values.length && !cleared; tries++) {
      core.pause(tries);
    }
  }

  /** The number of steps handed over. */
  public int written() {
    return written.get();
  }

  /** Says that all are worked off. */
  public void clear() {
    cleared = true;
  }
}
