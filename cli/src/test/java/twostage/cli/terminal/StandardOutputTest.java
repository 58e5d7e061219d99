package twostage.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import org.apache.commons.io.output.BrokenOutputStream;
import org.junit.jupiter.api.Test;

class StandardOutputTest {
  @Test
  void resultsThatAreCutOffAreAFailure() {
    StandardOutput out =
        new StandardOutput(new BrokenOutputStream(new IOException("No space left on device")));
    out.print("day,cents");
    PrintStream usual = System.err;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    System.setErr(new PrintStream(said, true, UTF_8));
    try {
      assertThat(out.finish(0)).isEqualTo(Terminal.FAILURE);
    } finally {
      System.setErr(usual);
    }
    assertThat(said.toString(UTF_8)).contains("results are cut off: No space left on device");
    assertThat(new StandardOutput(said).finish(0)).isZero();
  }
}
