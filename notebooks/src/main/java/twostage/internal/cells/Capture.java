package twostage.internal.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Timer;
import java.util.TimerTask;

/**
 * While it is open, what any thread prints goes to that thread's {@link Cell}, and there is no
 * input.
 */
final class Capture implements AutoCloseable {
  private static final long FLUSH_MILLIS = 50;

  private final PrintStream out = System.out;
  private final PrintStream err = System.err;
  private final InputStream in = System.in;
  private final Timer timer = new Timer("twostage-output", true);

  Capture() {
    System.setOut(routed(false, out));
    System.setErr(routed(true, err));
    System.setIn(InputStream.nullInputStream());
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            Cell.flushAll();
          }
        },
        FLUSH_MILLIS,
        FLUSH_MILLIS);
  }

  /** A cell that closes System.out must not silence those after it. */
  private static PrintStream routed(boolean isError, PrintStream before) {
    OutputStream toCell =
        new OutputStream() {
          @Override
          public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int from, int length) {
            if (Cell.anyBegun()) {
              Cell.current().print(isError, bytes, from, length);
            } else {
              before.write(bytes, from, length);
            }
          }
        };
    return new PrintStream(toCell, true, UTF_8) {
      @Override
      public void close() {}
    };
  }

  @Override
  public void close() {
    timer.cancel();
    Cell.flushAll();
    System.setOut(out);
    System.setErr(err);
    System.setIn(in);
  }
}
