package twostage.cli.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.dsl.ScriptHost;
import twostage.internal.files.Csv;
import twostage.internal.work.CommandFailure;
import twostage.lab.Run;
import twostage.lab.Session;

/** What the commands print, and how they end. */
public final class Terminal {
  /** The exit code of any failure that is no mistake of the user's. */
  public static final int FAILURE = 1;

  /** The exit code of a mistake. */
  public static final int MISTAKE = 2;

  private Terminal() {}

  /**
   * Tells of a failure in one message, and returns the exit code. Only our own faults get a trace.
   */
  public static int report(Throwable thrown) {
    // The JVM throws one and the same error everywhere, which libraries and class loading then
    // wrap.
    if (ExceptionUtils.getThrowableList(thrown).stream()
            .anyMatch(
                cause ->
                    cause instanceof OutOfMemoryError
                        || (cause instanceof LinkageError
                            && String.valueOf(cause.getMessage()).contains("OutOfMemoryError")))
        && !(thrown instanceof InputException)) {
      System.err.println(
          "twostage: out of memory. Make the work smaller, or allow more, as in TWOSTAGE_OPTS=-Xmx32g.");
      return FAILURE;
    }
    Throwable failure =
        Stream.of(thrown.getStackTrace())
                .anyMatch(frame -> String.valueOf(frame.getFileName()).endsWith(".kts"))
            ? ScriptHost.explain(thrown)
            : thrown;
    if (failure instanceof InputException
        || failure instanceof UncheckedIOException
        || failure instanceof CommandFailure) {
      System.err.println("twostage: " + Spelling.readable(String.valueOf(failure.getMessage())));
      return failure instanceof InputException ? MISTAKE : FAILURE;
    }
    System.err.println("twostage: this is a fault in twostage itself:");
    failure.printStackTrace(System.err);
    return FAILURE;
  }

  /** Lists the files that were written. */
  public static void list(List<Path> files) {
    files.forEach(file -> System.out.println(TextFile.name(file)));
  }

  /** Prints a table as CSV. */
  public static void print(Table table) throws IOException {
    StringBuilder text = new StringBuilder();
    Csv.print(table, text);
    System.out.print(text);
  }

  /** Says how the work was divided between the engine and the store. */
  public static void summarize(Session session) {
    System.err.println(session.summary());
  }

  /** A run on one line: its key, and its settings that are not defaults. */
  public static String describe(Run run) {
    return run.id().map(id -> id.substring(0, 12)).orElse("(never kept)") + "  " + run.experiment();
  }
}
