package twostage.internal.explorer;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twostage.lab.LiveRun;

/** One tab's work of one kind, in which the newest request wins. */
final class Channel {
  /** One request's thread. An interrupt in the middle of a write would close its connection. */
  private static final class Turn {
    private final Thread thread = Thread.currentThread();
    private boolean stopped;
    private boolean shielded;

    synchronized void stop() {
      stopped = true;
      if (!shielded) {
        thread.interrupt();
      }
    }

    /** Returns whether it was stopped. */
    synchronized boolean shield(boolean on) {
      shielded = on;
      Thread.interrupted();
      if (stopped && !on) {
        thread.interrupt();
      }
      return stopped;
    }
  }

  private @Nullable Turn working;
  private long newest = Long.MIN_VALUE;

  /** The last run, whose first phases the next may share. */
  volatile @Nullable LiveRun last;

  /**
   * Stops what came before, and does some work that sends events, unless something newer has come
   * already.
   */
  void run(long number, Consumer<Map<String, ?>> send, Consumer<Consumer<Map<String, ?>>> work) {
    Turn turn = new Turn();
    synchronized (this) {
      if (number < newest) {
        return;
      }
      newest = number;
      if (working != null) {
        working.stop();
      }
      working = turn;
    }
    try {
      work.accept(
          event -> {
            if (turn.shield(true)) {
              throw new CancellationException("overtaken");
            }
            send.accept(event);
            turn.shield(false);
          });
    } finally {
      // The thread goes on to serve others.
      turn.shield(true);
    }
  }
}
