package twostage.internal.work;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Carries each firing conductor's weights from the thread of the plasticity to that of the
 * students, in a ring.
 */
public final class Relay {
  private static final int SIZE = 1024;

  /**
   * Each side tells the other how far it is only this often, since telling moves memory between
   * cores.
   */
  private static final int BATCH = 64;

  /** Places in {@link #counts}, a cache line or more apart. */
  private static final int PUT = 32;

  private static final int TAKEN = 64;

  private final SecondCore core;
  private final double[][] rows;
  private final AtomicIntegerArray counts = new AtomicIntegerArray(96);
  private int total;

  /** For rows of this width. */
  public Relay(SecondCore core, int width) {
    this.core = core;
    rows = new double[SIZE][width];
  }

  /** Before a rendition with so many conductor spikes. */
  public void reset(int spikes) {
    total = spikes;
    counts.set(PUT, 0);
    counts.set(TAKEN, 0);
  }

  /** The weights at a rendition's conductor spike k. */
  public void put(int k, double[] row) {
    for (int tries = 0; k % BATCH == 0 && k + BATCH - counts.get(TAKEN) > SIZE; tries++) {
      core.pause(tries);
    }
    System.arraycopy(row, 0, rows[k % SIZE], 0, row.length);
    if ((k + 1) % BATCH == 0 || k + 1 == total) {
      counts.lazySet(PUT, k + 1);
    }
  }

  /** They hold until the next are taken. */
  public double[] take(int k) {
    if (k % BATCH == 0) {
      counts.lazySet(TAKEN, k);
      for (int tries = 0; counts.get(PUT) <= k; tries++) {
        core.pause(tries);
      }
    }
    return rows[k % SIZE];
  }
}
