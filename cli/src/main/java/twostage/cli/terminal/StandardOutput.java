package twostage.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.io.output.ProxyOutputStream;
import org.jspecify.annotations.Nullable;
import twostage.base.OutputFiles;

/** Where results are printed. Java's own stream hides a failure, such as that of a full disk. */
public final class StandardOutput extends PrintStream {
  private final AtomicReference<@Nullable IOException> failure;

  public StandardOutput(OutputStream target) {
    this(target, new AtomicReference<>());
  }

  private StandardOutput(OutputStream target, AtomicReference<@Nullable IOException> failure) {
    super(
        new BufferedOutputStream(
            new ProxyOutputStream(target) {
              @Override
              protected void handleIOException(IOException e) throws IOException {
                failure.compareAndSet(null, e);
                throw e;
              }
            }),
        true,
        UTF_8);
    this.failure = failure;
  }

  /** The exit code of a command that ended with {@code code}, once all that it printed is out. */
  public int finish(int code) {
    flush();
    IOException cause = failure.get();
    if (cause == null) {
      return code;
    }
    return Math.max(
        code,
        Terminal.report(
            new UncheckedIOException(
                "the printed results are cut off: " + OutputFiles.reason(cause), cause)));
  }
}
