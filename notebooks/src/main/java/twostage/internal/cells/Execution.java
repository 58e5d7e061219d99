package twostage.internal.cells;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.internal.hints.Language;
import twostage.internal.hints.Surprise;

/**
 * Runs JShell's snippets in this JVM, so that values are objects and not their text. They run on a
 * thread of their own: an interrupt must never reach the compiler, whose jar files it would close.
 */
final class Execution extends DirectExecutionControl implements ExecutionControlProvider {
  /** A thread that is stuck in a library this long after a stop is left to itself. */
  private static final long PATIENCE_MILLIS = 700;

  private static final long POLL_MILLIS = 20;

  @Nullable Object value;
  @Nullable Throwable thrown;
  final List<Surprise> surprises = new ArrayList<>();
  final Storage storage = new Storage();
  private @Nullable Cell cell;
  private boolean runs = true;

  void begin(Cell next) {
    cell = next;
  }

  @Override
  public String name() {
    return "twostage";
  }

  @Override
  public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
    return this;
  }

  @Override
  public void load(ClassBytecodes[] classes)
      throws ClassInstallException, NotImplementedException, EngineTerminationException {
    if (runs) {
      surprises.addAll(Surprise.inClasses(Language.CELL, bytes(classes)));
    }
    List<byte[]> rewritten = storage.load(bytes(classes));
    super.load(
        IntStream.range(0, classes.length)
            .mapToObj(k -> new ClassBytecodes(classes[k].name(), Guards.guard(rewritten.get(k))))
            .toArray(ClassBytecodes[]::new));
  }

  @Override
  public void redefine(ClassBytecodes[] classes) throws NotImplementedException {
    if (!storage.keep(bytes(classes))) {
      throw new NotImplementedException("a loaded class cannot be changed");
    }
  }

  private static List<byte[]> bytes(ClassBytecodes[] classes) {
    return Stream.of(classes).map(ClassBytecodes::bytecodes).toList();
  }

  /** Lets JShell compile and load snippets, and runs none of them. */
  void withoutRunning(Runnable evaluation) {
    runs = false;
    try {
      evaluation.run();
    } finally {
      runs = true;
    }
  }

  @Override
  protected String invoke(Method snippet) throws InvocationTargetException {
    if (!runs) {
      return "";
    }
    storage.runs(snippet.getDeclaringClass());
    Throwable failure =
        surprises.isEmpty()
            ? perform(() -> value = snippet.invoke(null))
            : new InputException(surprises.get(0).message());
    if (failure != null) {
      thrown = failure instanceof InvocationTargetException wrapped ? wrapped.getCause() : failure;
      Throwable cause = Objects.requireNonNull(thrown);
      cause.setStackTrace(
          Stream.of(cause.getStackTrace())
              .map(storage::renumbered)
              .toArray(StackTraceElement[]::new));
      throw new InvocationTargetException(cause);
    }
    return "";
  }

  /** Does the current cell's work, and returns what it threw. */
  @Nullable Throwable perform(Callable<?> work) {
    Cell owner = Objects.requireNonNull(cell);
    FutureTask<?> task =
        new FutureTask<>(
            () -> {
              owner.adoptThisThread();
              return work.call();
            });
    Thread thread = new Thread(task, "twostage-cell");
    thread.setDaemon(true);
    thread.start();
    for (long sinceStop = 0;
        sinceStop < PATIENCE_MILLIS;
        sinceStop += owner.stopped ? POLL_MILLIS : 0) {
      try {
        if (owner.stopped) {
          thread.interrupt();
        }
        task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        return null;
      } catch (ExecutionException e) {
        return e.getCause();
      } catch (InterruptedException e) {
        Guards.stop(owner);
      } catch (TimeoutException e) {
        // Still at work.
      }
    }
    return Guards.interrupted();
  }
}
