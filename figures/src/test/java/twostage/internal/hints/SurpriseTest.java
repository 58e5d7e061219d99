package twostage.internal.hints;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurpriseTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "val gain = a.firstError\n    - a.finalError",
        "val gain = f(a) // the first\n+ 2.0",
        "claim(\"(\") { val b = xs[0]\n    -c\n b > 0 }",
        "val b = if (c) 1 else f(2)\n  + 3"
      })
  void aSumThatKotlinWouldCutShortIsRefused(String script) {
    assertThat(Surprise.inText(Language.SCRIPT, script))
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.line()).isEqualTo(2);
              assertThat(found.message()).contains("would be left out", "at the end of that line");
            });
    assertThat(Surprise.inText(Language.CELL, script)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "val gain = a -\n    b",
        "val gain = (a\n    - b)",
        "val f = lossOf { x, y ->\n    val d = x - y\n    -d * d\n}",
        "val s = if (up)\n    -1.0\nelse\n    -2.0",
        "var k = 0\n    ++k",
        "val text = \"\"\"a\n    - b\"\"\""
      })
  void signsThatMeanWhatTheySayPass(String script) {
    assertThat(Surprise.inText(Language.SCRIPT, script)).isEmpty();
  }
}
