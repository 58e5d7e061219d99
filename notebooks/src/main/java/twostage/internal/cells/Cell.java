package twostage.internal.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinWorkerThread;
import org.jspecify.annotations.Nullable;
import twostage.base.Reads;
import twostage.base.Warnings;
import twostage.lab.Progress;

/** One evaluation of a cell: where its threads' output goes, and whether they are to stop. */
public final class Cell {
  /** The most text that a cell may print, or a value may show. */
  static final int MOST_CHARACTERS = 200_000;

  private static final int MOST_SHOWN = 500;
  private static final InheritableThreadLocal<@Nullable Cell> STARTED_IN =
      new InheritableThreadLocal<>();
  private static final ThreadLocal<Boolean> IN_POOL = ThreadLocal.withInitial(Cell::isPoolThread);
  private static final Set<Cell> UNFLUSHED = ConcurrentHashMap.newKeySet();
  private static volatile @Nullable Cell latest;

  private final Workspace workspace;
  private final Output.Sink sink;
  private final CharsetDecoder decoder =
      UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private boolean pendingIsError;
  private long printed;
  private int shown;
  volatile boolean stopped;

  Cell(Workspace workspace, Output.Sink sink) {
    this.workspace = workspace;
    this.sink = sink;
  }

  /**
   * The cell that this thread works for: the one that started it. A pool's thread outlives that
   * cell and works for whoever comes, so it counts as the latest one's.
   */
  public static Cell current() {
    Cell own = STARTED_IN.get();
    return Objects.requireNonNull(
        own == null || IN_POOL.get() ? latest : own, "no cell is being evaluated");
  }

  private static boolean isPoolThread() {
    return Thread.currentThread() instanceof ForkJoinWorkerThread
        || StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(
                        frame ->
                            frame.getClassName().equals("java.util.concurrent.ThreadPoolExecutor")
                                && frame.getMethodName().equals("runWorker")));
  }

  static void begin(Cell cell) {
    latest = cell;
  }

  static boolean anyBegun() {
    return latest != null;
  }

  void adoptThisThread() {
    STARTED_IN.set(this);
    Reads.fromNowOn(workspace::read);
    Warnings.startAnew();
  }

  /** What its evaluator's cells share. */
  public Workspace workspace() {
    return workspace;
  }

  Progress progress() {
    return sink.progress();
  }

  /** Passes on a value or a failure, after all that was printed before it. */
  public synchronized void emit(Output output) {
    flush();
    if (!(output instanceof Output.Shown) || ++shown <= MOST_SHOWN) {
      sink.accept(output);
    } else if (shown == MOST_SHOWN + 1) {
      sink.accept(
          new Output.Printed(
              true, "[Output cut: a cell shows at most " + MOST_SHOWN + " values.]\n"));
    }
  }

  synchronized void print(boolean isError, byte[] bytes, int from, int length) {
    if (isError != pendingIsError) {
      flush();
      pendingIsError = isError;
    }
    long room = MOST_CHARACTERS - printed;
    printed += length;
    if (room >= 0) {
      pending.write(bytes, from, (int) Math.min(room, length));
      UNFLUSHED.add(this);
      if (length > room) {
        flush();
        sink.accept(
            new Output.Printed(
                true,
                "\n[Output cut: a cell prints at most "
                    + MOST_CHARACTERS
                    + " bytes. Write the rest to a file.]\n"));
      }
    }
  }

  /** Printing is batched, since a message per line would flood a browser. */
  static void flushAll() {
    UNFLUSHED.forEach(Cell::flush);
  }

  synchronized void flush() {
    UNFLUSHED.remove(this);
    ByteBuffer bytes = ByteBuffer.wrap(pending.toByteArray());
    CharBuffer text = CharBuffer.allocate(bytes.remaining());
    decoder.decode(bytes, text, false);
    // What is left is the start of a character.
    pending.reset();
    while (bytes.hasRemaining()) {
      pending.write(bytes.get());
    }
    if (text.position() > 0) {
      sink.accept(new Output.Printed(pendingIsError, text.flip().toString()));
    }
  }
}
