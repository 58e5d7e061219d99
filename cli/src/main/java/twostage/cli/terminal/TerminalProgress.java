package twostage.cli.terminal;

import java.io.PrintStream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import twostage.lab.Progress;

/** Progress on standard error: a bar on a terminal, and otherwise a line now and then. */
public final class TerminalProgress implements Progress {
  private static final int STEPS = 1000;
  private static final int WIDTH = 78;
  private static final long QUIET_NANOS = 400_000_000;
  private static final long LINE_NANOS = 5_000_000_000L;

  private final PrintStream err = System.err;
  private @Nullable ProgressBar bar;
  private boolean started;
  private long start;
  private long due;
  private long pause;

  @Override
  public synchronized void update(double done, String status) {
    boolean onTerminal = Boolean.getBoolean("twostage.progressBar");
    if (!started) {
      started = true;
      start = System.nanoTime();
      pause = LINE_NANOS;
      due = System.nanoTime() + (onTerminal ? QUIET_NANOS : LINE_NANOS / 5);
    }
    if (System.nanoTime() - due < 0) {
      return;
    }
    if (onTerminal) {
      if (bar == null) {
        bar =
            new ProgressBarBuilder()
                .setInitialMax(STEPS)
                .setUnit("%", STEPS / 100)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(100)
                .setMaxRenderedLength(WIDTH)
                .setConsumer(
                    new DelegatingProgressBarConsumer(
                        line -> err.print("\r" + line.replaceFirst(" *\\d+/100% ", " ") + "\033[K"),
                        WIDTH))
                .build();
      }
      bar.stepTo(Math.round(done * STEPS)).setExtraMessage(status);
    } else {
      err.println(Math.round(100 * done) + "%, " + status + timeLeft(done));
      pause += pause / 4;
      due = System.nanoTime() + pause;
    }
  }

  /** The bar works this out itself. The first moments say little about the rest. */
  private String timeLeft(double done) {
    double seconds = (double) (System.nanoTime() - start) / 1e9 * (1 - done) / done;
    return done < 0.005
        ? ""
        : seconds < 100
            ? ", about %d s left".formatted(Math.round(Math.ceil(seconds)))
            : ", about %d min left".formatted(Math.round(seconds / 60));
  }

  @Override
  public synchronized void finish() {
    started = false;
    if (bar != null) {
      bar.close();
      bar = null;
      err.print("\r\033[K");
    }
  }
}
