package twostage.internal.work;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A thread that takes over part of each rendition of one run. Tasks are too short to sleep between,
 * so both sides spin. On a busy machine that is slower than working alone, and so the two ways are
 * timed against each other. The gain also depends on how long a message takes between the two cores
 * that the host has given us.
 */
public final class SecondCore implements AutoCloseable {
  /** Of every so many renditions, the first few are done alone. */
  private static final int CYCLE = 256;

  private static final int ALONE = 6;
  private static final int SPINS = 1 << 12;

  private final BooleanSupplier isFree;
  private final boolean timed;
  private @Nullable Thread thread;
  private volatile @Nullable Runnable task;
  private volatile @Nullable Throwable failure;
  private int count;
  private long since;
  private long alone;
  private boolean helping;

  /** Unless it is {@code timed}, it helps whenever a core is free. */
  public SecondCore(BooleanSupplier isFree, boolean timed) {
    this.isFree = isFree;
    this.timed = timed;
  }

  /** Asked before each rendition: whether to share it. */
  public boolean helps() {
    int k = count++ % CYCLE;
    long now = System.nanoTime();
    if (k == 0 || k == ALONE) {
      alone = (now - since) / ALONE;
      since = now;
      helping = k == ALONE;
    }
    helping &= now - since < alone * k && isFree.getAsBoolean();
    return timed ? helping : isFree.getAsBoolean();
  }

  /** Hands over a task, after {@link #join}. */
  public void start(Runnable work) {
    if (thread == null) {
      thread = new Thread(this::serve, Workers.NAME + "second");
      thread.setDaemon(true);
      thread.start();
    }
    task = work;
    LockSupport.unpark(thread);
  }

  private void serve() {
    try {
      for (int idle = 0; !Thread.currentThread().isInterrupted(); idle++) {
        Runnable work = task;
        if (work != null) {
          work.run();
          task = null;
          idle = 0;
        } else if (idle < 8 * SPINS) {
          Thread.onSpinWait();
        } else {
          LockSupport.park();
        }
      }
    } catch (Throwable e) {
      failure = e;
    }
  }

  /** Waits for the task, if there is one. */
  public void join() {
    for (int tries = 0; task != null; tries++) {
      pause(tries);
    }
  }

  /**
   * One turn of a loop in which either side waits for the other. It throws if that has failed, or
   * on an interrupt.
   */
  public void pause(int tries) {
    if (tries < SPINS) {
      Thread.onSpinWait();
      return;
    }
    Workers.rethrow(failure);
    Workers.stopIfInterrupted();
    LockSupport.parkNanos(1000);
  }

  @Override
  public void close() {
    if (thread != null) {
      Workers.stop(List.of(thread));
    }
  }
}
