package twostage.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @ParameterizedTest
  @ValueSource(strings = {"or12\u00A0", "2\u00A0003,5", "µs", "Zürich", "–", "Bär\u00A0"})
  void usualEncodingsGiveTheSameText(String cell) {
    String text = "time;bird\n" + ("08:00;" + cell + "\n").repeat(3);
    for (String encoding : List.of("windows-1252", "UTF-8", "UTF-16")) {
      assertThat(TextFile.decode(text.getBytes(Charset.forName(encoding)), Path.of("t.csv")))
          .isEqualTo(text);
    }
  }

  @Test
  void aByteThatIsNoCharacterIsRefusedWithItsLine() {
    byte[] bytes = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF, 'a', '\n', 'b', (byte) 0xA0, '\n'};
    assertThatThrownBy(() -> TextFile.decode(bytes, Path.of("t.csv")))
        .hasMessageContaining("t.csv:2: a character cannot be read");
  }
}
