package twostage.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Warnings;
import twostage.internal.files.spikes.Train;
import twostage.internal.files.spikes.TrainCollector;
import twostage.internal.files.spikes.formats.SpikeAccounts;
import twostage.pitch.PitchLog;

/** No row is dropped, merged or renamed in silence, by either reader of tables. */
class TableRowsTest {
  private static final List<String> NAMES =
      List.of(
          "or12", "#12", "-r7", "=a", "'b", "'-c", "%4", "//5", "s", "ms", "@x", "a,b", "#N/A!");

  @TempDir Path folder;

  private static DataTable table(String text) {
    return DataTable.read(Path.of("t.csv"), text, "time_ms");
  }

  private TrainCollector spikes(String text, String options) throws IOException {
    return SpikeAccounts.read(Files.writeString(folder.resolve("t.csv"), text), options);
  }

  /** The sum of the numbers in some messages that a pattern's group picks. */
  private static int told(List<String> messages, String pattern) {
    return messages.stream()
        .flatMap(message -> Pattern.compile(pattern).matcher(message).results())
        .mapToInt(found -> Integer.parseInt(found.group(1)))
        .sum();
  }

  private static int comments(List<String> messages) {
    return told(messages, "(\\d+) lines? (?:is|are) left out as");
  }

  @Test
  void usedAndReportedLinesAddUpToTheFiles() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      char separator = ",;\t".charAt(random.nextInt(3));
      StringBuilder text = new StringBuilder("train|time_ms|note\n");
      int lines = 5 + random.nextInt(30);
      int rows = 0;
      for (int k = 0; k < lines; k++) {
        if (k > 0 && random.nextInt(6) == 0) {
          text.append(List.of("# a remark\n", "#\n", "#moved|again\n").get(random.nextInt(3)));
        } else {
          rows++;
          text.append(NAMES.get(random.nextInt(NAMES.size())).replace(",", ""))
              .append("|" + (10 * k + random.nextInt(5)) + ".5")
              .append(List.of("", "|", "|x", "|5\" away", "|\"a\nb\"").get(random.nextInt(5)))
              .append(random.nextInt(9) == 0 ? "\n\n" : "\n");
        }
      }
      String file = text.toString().replace('|', separator);
      List<String> warnings = new ArrayList<>();
      assertThat(Warnings.during(() -> table(file), warnings::add).rows()).as(file).isEqualTo(rows);
      assertThat(comments(warnings)).as(file).isEqualTo(lines - rows);
      List<String> account = spikes(file, "--train-columns train --layout table").account();
      assertThat(told(account, "(\\d+) spikes?, in")).as(file).isEqualTo(rows);
      assertThat(comments(account)).as(file).isEqualTo(lines - rows);
    }
  }

  @Test
  void soDoThoseOfALog() {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      List<String> lines = new ArrayList<>();
      boolean coarse = random.nextBoolean();
      for (int k = 0; k < 120; k++) {
        lines.add(
            "%s,2025-03-0%d 08:%02d:%02d,%s,%s"
                .formatted(
                    List.of("#12", "or12", "'-r7").get(random.nextInt(3)),
                    3 + k / 40,
                    coarse ? k % 40 / 10 : k % 40,
                    coarse ? trial % 2 * 7 : 7,
                    random.nextInt(20) == 0
                        ? List.of("", "NaN", "4000").get(random.nextInt(3))
                        : coarse ? 2000 + 30 * random.nextInt(3) : 2000 + random.nextInt(900) / 9.0,
                    random.nextBoolean() ? "x" : ""));
      }
      int again = random.nextBoolean() ? 0 : 60;
      lines.addAll(List.copyOf(lines.subList(0, 2 * again)));
      int remarks = random.nextInt(3);
      IntStream.range(0, remarks).forEach(k -> lines.add(1 + random.nextInt(100), "# checked"));
      String text = "bird,time,pitch_hz,hit\n" + String.join("\n", lines);
      List<String> messages = new ArrayList<>();
      PitchLog log = Warnings.during(() -> PitchLog.parse(Path.of("t.csv"), text), messages::add);
      messages.addAll(log.notes());
      Table days = log.allowingMissing().byDay();
      int counted = 0;
      for (String column : List.of("renditions", "outliers", "missing")) {
        counted += (int) days.doubleColumn(column).sum();
      }
      assertThat(counted).as(text).isEqualTo(120);
      assertThat(counted + comments(messages) + told(messages, "come again in (\\d+)"))
          .isEqualTo(lines.size());
      assertThat(days.stringColumn("bird").asSet()).containsOnly("#12", "or12", "-r7");
    }
  }

  @Test
  void weReadTheNamesThatWeWrote() throws IOException {
    List<String> names = new ArrayList<>(NAMES);
    names.addAll(List.of("# 12", "+", "-3", "'-3", "''=a"));
    StringBuilder csv = new StringBuilder();
    Csv.print(
        Table.create(
            "",
            StringColumn.create("train", names),
            DoubleColumn.create("time_ms", IntStream.range(0, names.size()).asDoubleStream())),
        csv);
    assertThat(table(csv.toString()).text("train")).isEqualTo(names);
    assertThat(spikes(csv.toString(), "").trains()).map(Train::name).isEqualTo(names);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      train,time_ms/a,1.5/# 12,2.5                       | t.csv:3: this line may be a comment or a row
      train time_ms/a 1.5/#12 2.5                        | t.csv:3: this line may be a comment or a row
      train,time_ms,note/a,1.5,x/a,2.5,"/a,3.5,"/a,4.5,y | t.csv:3: a quote opens here
      train,time_ms/#3,NaN/#3,1.5                        | is 'NaN'; give a finite number
      1,0.5/train,time_ms/2,1.5                          | t.csv:1: this looks like a row
      """)
  void aRowThatCouldBeLostIsRefused(String lines, String message) {
    String text = lines.replace('/', '\n');
    assertThatThrownBy(() -> table(text)).hasMessageContaining(message);
    assertThatThrownBy(() -> spikes(text, "")).hasMessageContaining(message);
  }

  @Test
  void aRowThatWasStruckOutIsReported() {
    List<String> warnings = new ArrayList<>();
    assertThat(Warnings.during(() -> table("time_ms,x\n0,1\n# 1,2\n2,3"), warnings::add).rows())
        .isEqualTo(2);
    assertThat(warnings).containsExactly("warning: t.csv: 1 line is left out as a comment: line 3");
  }

  @Test
  void aTrainNamedLikeACommentIsNotLostWithoutAHeader() {
    assertThatThrownBy(() -> spikes("#12,1.5,7.5\nb,2.5,9\n", "--unit ms"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("t.csv:1: this line may be a comment or a train");
  }
}
