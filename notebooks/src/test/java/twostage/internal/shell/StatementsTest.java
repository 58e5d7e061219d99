package twostage.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatementsTest {
  /** The first line of each statement, from a pipe that never has its next line ready. */
  private static List<Integer> starts(String text) throws IOException {
    BufferedReader slow =
        new BufferedReader(new StringReader(text)) {
          @Override
          public boolean ready() {
            return false;
          }
        };
    Statements all = new Statements(slow, code -> code.strip().equals("/exit"), code -> true);
    List<Integer> starts = new ArrayList<>();
    for (var next = all.next(); next.isPresent(); next = all.next()) {
      starts.add(next.get().line());
    }
    return starts;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var gain = a\n    - b;",
        "var gain = a\n+ b\n* 2",
        "var gain = a // first\n\n  // then\n  /* less\n */ - b;",
        "var ok = a\n  && b\n  ? 1\n  : 2;",
        "var e = rateModel()\n  .with(seed, 2);",
        "if (a) b();\n// or\nelse c();"
      })
  void aLineThatGoesOnJoinsTheOneBefore(String text) throws IOException {
    assertThat(starts(text)).containsExactly(1);
  }

  @Test
  void otherLinesStandAlone() throws IOException {
    assertThat(starts("a\nb;\n-c\n++d\n.5 * e\n/exit")).containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void aTypedLineThatComesTooLateIsRefused() {
    assertThat(Shell.isTornOff("var gain = a", "    - b;")).isTrue();
    assertThat(Shell.isTornOff("var gain = a;", "- b")).isFalse();
    assertThat(Shell.isTornOff("gain", "-b")).isFalse();
  }
}
