package twostage.internal.work;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works through a list on several threads, none of which outlives the call. */
public final class Workers {
  /** How the threads' names start. */
  public static final String NAME = "twostage-worker-";

  private static final int TICK_MILLIS = 100;
  private static final int STOP_MILLIS = 500;

  private Workers() {}

  /**
   * Gives each item to {@code work}, in order, and calls {@code tick} on this thread meanwhile. The
   * first failure, or an interrupt of this thread, stops the others and is thrown here.
   */
  static <T> void forEach(List<T> items, int threads, Consumer<T> work, Runnable tick) {
    AtomicInteger next = new AtomicInteger();
    CompletableFuture<Boolean> over = new CompletableFuture<>();
    AtomicInteger running = new AtomicInteger(Math.max(1, Math.min(threads, items.size())));
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    List<Thread> workers =
        IntStream.range(0, running.get())
            .mapToObj(
                k ->
                    new Thread(
                        () -> {
                          try {
                            for (int i = next.getAndIncrement();
                                i < items.size() && !over.isDone();
                                i = next.getAndIncrement()) {
                              work.accept(items.get(i));
                            }
                          } catch (Throwable e) {
                            failure.compareAndSet(null, e);
                          }
                          if (running.decrementAndGet() == 0 || failure.get() != null) {
                            over.complete(true);
                          }
                        },
                        NAME + k))
            .toList();
    try {
      for (Thread worker : workers) {
        worker.setDaemon(true);
        worker.start();
      }
      while (!isOver(over)) {
        tick.run();
      }
      rethrow(failure.get());
    } finally {
      over.complete(true);
      stop(workers);
    }
  }

  /** Stops work whose thread was interrupted. The interrupt stays set. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  private static boolean isOver(CompletableFuture<Boolean> over) {
    try {
      return over.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException | ExecutionException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  static void rethrow(@Nullable Throwable failure) {
    if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw new CompletionException(failure);
    }
  }

  static void stop(List<Thread> workers) {
    boolean interrupted = Thread.interrupted();
    workers.forEach(Thread::interrupt);
    long deadline = System.nanoTime() + STOP_MILLIS * 1_000_000L;
    try {
      for (Thread worker : workers) {
        TimeUnit.NANOSECONDS.timedJoin(worker, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
