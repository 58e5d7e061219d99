package twostage.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.OutputFiles;
import twostage.base.TextFile;

class DataTableTest {
  private static final String CLEAN = "time_ms,weight\n0,1.25\n1.5,-2e-3\n";

  private static DataTable read(String text) {
    return DataTable.read(
        Path.of("t.csv"),
        TextFile.decode(text.getBytes(UTF_8), Path.of("t.csv")),
        "time_ms",
        "weight");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\uFEFF" + CLEAN,
        "time_ms;weight\r\n0;1,25\r\n1,5;-2,0E-03\r\n",
        "sep=;\ntime_ms;weight\n0;1.25\n1.5;-0.002",
        "time_ms\tweight\r0\t1,25\r1,5\t−0,002\r",
        "Weights, time_ms and weight,,\n\n Time (ms) , WEIGHT ,\n,,\n0 , 1.25,\n\n# note\n1.5,-.002\n,,",
        "\"time_ms\",\"weight\"\n\"0\",\"1,25\"\n\"1,5\",\"-0,002\"",
        "weight  time_ms\n 1.25   0\n-0.002  1.5\n",
        ",time_ms,weight,note\n0,0,1.25,\"a\nb\"\n1,1.5,-2e-3,c"
      })
  void everyFormGivesTheCleanResult(String text) {
    assertThat(read(text).numbers("time_ms")).containsExactly(0, 1.5);
    assertThat(read(text).numbers("weight")).containsExactly(1.25, -0.002);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      time_ms,weight/0,1/1,2,5        | t.csv:3: 3 cells
      time_ms,weight/0,1//1,abc       | t.csv:4: weight is 'abc'
      time_ms,weight/0,1/1            | t.csv:3: weight is empty
      time_ms,weight/0,NaN            | t.csv:2: weight is 'NaN'
      time_ms,weight/0,1e999          | give a finite number
      time_ms,weight/0,1/#REF!,2      | t.csv:3: time_ms is '#REF!'
      time_ms;weight/0;1,5/1;1.234    | t.csv:3: the file has both
      time_ms;weight/0;1.234          | t.csv:2: '1.234' could be a decimal or a thousand
      time_ms,weight/0,"1,234"        | could be a decimal or a thousand
      time_ms,weight/0,1/1,"2         | t.csv:3: a quoted cell
      time,weight/0,1                 | does not say its unit; call it time_s or time_ms
      time_ms,weight,Weight/0,1,2     | two columns are called weight
      """)
  void doubtIsRefusedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')).numbers("weight"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFirstFractionAfterAMillionRows() {
    double[] weights =
        read("time_ms;weight\n" + "1;2\n".repeat(1_000_001) + "1;2,5\n").numbers("weight");
    assertThat(weights[1_000_001]).isEqualTo(2.5);
  }

  @Test
  void aFileBeyondTheLimitIsRefusedUnread(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("huge.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(TextFile.MAX_BYTES + 1);
    }
    assertThatThrownBy(() -> TextFile.read(file)).hasMessageContaining("the limit is 512 MB");
  }

  @Test
  void writtenTextStaysTextAndNumbersExact() throws IOException {
    StringBuilder csv = new StringBuilder();
    Csv.print(
        Table.create(
            "",
            StringColumn.create("train", "=1+1", "-3", "a,\"b\"", "@x"),
            DoubleColumn.create("x", Double.parseDouble("2e23"), 0.1 + 0.2, Double.NaN, -4)),
        csv);
    assertThat(csv.toString())
        .isEqualTo("train,x\n'=1+1,2e23\n-3,0.30000000000000004\n\"a,\"\"b\"\"\",\n'@x,-4\n");
  }

  @Test
  void aFailedWriteLeavesTheOldFile(@TempDir Path folder) throws IOException {
    Path file = OutputFiles.write(folder.resolve("a"), "old");
    assertThatThrownBy(
            () ->
                OutputFiles.write(
                    file,
                    path -> {
                      Files.writeString(path, "half");
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContaining("No space left");
    assertThat(folder.toFile().list()).containsExactly("a");
    assertThat(file).hasContent("old");
  }
}
