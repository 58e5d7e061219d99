package twostage.pitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;
import twostage.InFolder;
import twostage.InputException;

/**
 * Each of these logs gives its true days and cents, or is refused with the option that gives them.
 */
class PitchLogTest extends InFolder {
  private static final Path LOGS = Path.of("src/test/resources/logs");

  private static double[] column(Table days, String name) {
    return days.doubleColumn(name).asDoubleArray();
  }

  private static double[] numbers(String text) {
    return Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          octave-jumps  | | | cents | 0 23.6 42.7 65.1
          octave-jumps  | | --keep-outliers | cents | 0 -140 -121 -99
          utc           | add --time-zone | --time-zone America/Los_Angeles | cents | 0 24 43 66
          ring          | where the column 'ring' is 'bk7' | --bird-column ring --where ring=or12 | cents | 0 24 43 66
          ring          | --bird-column ring or --syllable-column ring, pick some rows with --where, or average over them with --pool ring | --pool ring | renditions | 30 30 60 60
          many-columns  | where the column 'individual' is 'one', pitch is 165 cents lower | --bird-column individual | mean_hz | 2000 2010 2200 2210
          blank-hits    | | | hit_share | 0.27 0.5 0.37 0.5
          six-digits    | add --dates day-first (the log then spans 93 days) or --dates month-first (the log then spans 4 days) | --date-format MMddyy | cents | 0 24 43 66
          points        | is ambiguous | --dates month-first | day | 0 1 2 3
          day-of-month  | | | cents | 0 26 51 76
          seconds       | | | day | 0 1 2 3
          hours         | | | day | 0 1
          rec           | | | day | 0 1
          unix-ms       | add --time-zone | --time-zone Europe/Zurich | day | 0 1
          stray-first   | the bird has only 1 rendition on day 0, and about 30 on other days, which is too few for the baseline. Choose its days, as in --baseline 1 | --baseline 1 | cents | 72 0 24 43 66
          repeated-rows | | | renditions | 30 30 30 30
          label-case    | | --where syllable=ALPHA | renditions | 2 1 1
          """)
  void aLogGivesItsTrueDaysOrNamesTheOptionThatDoes(
      String name, String refusal, String options, String column, String expected) {
    Path file = LOGS.resolve(name + ".csv");
    if (refusal != null) {
      assertRefused(file, name + ".csv:");
      assertRefused(file, refusal);
    }
    assertThat(column(PitchLog.read(file, Objects.toString(options, "")).byDay(), column))
        .containsExactly(numbers(expected), within(column.equals("hit_share") ? 0.005 : 0.6));
  }

  /**
   * Four days of 200 renditions with an sd of 35 cents. {@code row} takes the rendition's number
   * and its cents.
   */
  private Path log(String header, BiFunction<Integer, Double, String> row) throws IOException {
    Random random = new Random(1);
    return write(
        "log.csv",
        header
            + "\n"
            + IntStream.range(0, 800)
                .mapToObj(k -> row.apply(k, 35 * random.nextGaussian()))
                .collect(Collectors.joining("\n")));
  }

  private static String timed(int k, double cents) {
    return LocalDateTime.of(2025, 3, 3, 7, 0, 1).plusDays(k / 200).plusMinutes(3L * (k % 200))
        + ","
        + 2000 * Math.pow(2, cents / 1200);
  }

  private static void assertRefused(Path log, String message) {
    assertThatThrownBy(() -> PitchLog.read(log).byDay())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void columnsThatHoldNoOtherBirdAreOnlyNamed() throws IOException {
    Path log =
        log(
            "time,pitch,hit,noise_db,file,hour,amplitude,catch",
            (k, cents) ->
                "%s,%s,bout%d,%d,%.3f,%d"
                    .formatted(
                        timed(k, cents + 0.3 * (k % 200) + (k % 97 == 0 ? 1200 : 0)),
                        cents < 0 ? "1,80" : "0,",
                        k / 8,
                        k % 200 / 20,
                        cents,
                        k % 10 / 9));
    assertThat(column(PitchLog.read(log).byDay(), "outliers")).containsExactly(3, 2, 2, 2);
    assertThat(PitchLog.read(log).notes().get(0))
        .endsWith("'noise_db', 'file', 'hour', 'amplitude', 'catch'");
  }

  @Test
  void anotherBirdIsFoundIfItIsRareOrFarOrSingsOnOneDay() throws IOException {
    assertRefused(
        log(
            "time,pitch,cage",
            (k, cents) -> timed(k, cents + (k % 10 == 0 ? 100 : 0)) + (k % 10 == 0 ? ",7" : ",3")),
        "--bird-column cage");
    assertRefused(
        log(
            "time,pitch,cage",
            (k, cents) -> timed(k, cents + (k % 5 == 0 ? 900 : 0)) + (k % 5 == 0 ? ",7" : ",3")),
        "--bird-column cage");
    assertRefused(
        log(
            "time,pitch,cage",
            (k, cents) -> timed(k, cents + (k > 750 ? 120 : 0)) + (k > 750 ? ",7" : ",3")),
        "--bird-column cage");
    assertRefused(
        log(
            "time,pitch,label",
            (k, cents) -> timed(k, cents + 200 * (k % 2)) + (k % 2 == 0 ? ",ab" : ",AB")),
        "the column 'label' is 'AB'");
  }

  @Test
  void aSingleLetterKeepsItsCase() throws IOException {
    Path log =
        log(
            "time,pitch,label,bird",
            (k, cents) ->
                timed(k, cents) + (k % 2 == 0 ? ",a," : ",A,") + (k % 3 == 0 ? "OR12" : "or12"));
    assertThat(PitchLog.read(log).tracks())
        .extracting(Object::toString)
        .containsExactly("or12, syllable A", "or12, syllable a");
  }

  @Test
  void aTrackerThatIsWrongForMuchOfADayIsRefused() throws IOException {
    assertRefused(
        log("time,pitch", (k, cents) -> timed(k, cents + (k > 650 ? 1200 : 0))),
        "log.csv:602: on day 3, the median is more than 400 cents from that of the day before");
    assertRefused(
        log("time,pitch", (k, cents) -> timed(k, cents + 1200 * (k % 2))),
        "on day 0, 200 of 200 pitches are more than 400 cents from the median");
  }

  @Test
  void daysOfTheMonthAreNoCount() throws IOException {
    IntFunction<LocalDate> date = k -> LocalDate.of(2025, 5, 26).plusDays(k / 100);
    assertRefused(
        log("day,pitch", (k, cents) -> date.apply(k).getDayOfMonth() + "," + (2000 + cents)),
        "log.csv:602: a new month may start here");
    assertThat(PitchLog.read(folder.resolve("log.csv"), "--date-format days").byDay().rowCount())
        .isEqualTo(8);
    assertRefused(
        log("month,day,pitch", (k, cents) -> "%tm,%<td,%s".formatted(date.apply(k), 2000 + cents)),
        "Give the columns year and month");
    assertThat(
            column(
                PitchLog.read(
                        log("day,pitch", (k, cents) -> (1 + k * 17 % 20) + "," + (2000 + cents)))
                    .byDay(),
                "day"))
        .hasSize(20);
  }

  @Test
  void aRowOfTotalsDoesNotTurnThemIntoOne() throws IOException {
    assertRefused(
        write(
            "log.csv",
            Files.readString(LOGS.resolve("day-of-month.csv")) + "Total,12,128,88,120,16360\n"),
        "log.csv:10: 'Total-12-128' is no date");
  }

  @Test
  void secondsWithoutADateAreNoSerialDates() throws IOException {
    assertRefused(
        log("time,pitch", (k, cents) -> (36_000 + 3 * k) + "," + (2000 + cents)),
        "'36000' may be a time in seconds");
  }

  @Test
  void aBirdThatSingsThroughMidnightNeedsTheStartOfItsDay() throws IOException {
    Path log = write("log.csv", Files.readString(LOGS.resolve("utc.csv")).replace("Z", ""));
    assertRefused(
        log,
        "the bird sings through midnight, which would cut each day of song in two; add --day-starts 09:00");
    assertThat(column(PitchLog.read(log, "--day-starts 09:00").byDay(), "cents"))
        .containsExactly(numbers("0 24 43 66"), within(0.6));
  }

  @Test
  void rowsWithoutSecondsRepeatOnlyAsAStretch() throws IOException {
    String rows = "1,500\n1,500\n1,501\n2,502\n2,502\n";
    assertThat(column(PitchLog.read(write("log.csv", "day,pitch\n" + rows)).byDay(), "renditions"))
        .containsExactly(3, 2);
    PitchLog twice = PitchLog.read(write("log.csv", "day,pitch\n" + rows + rows));
    assertThat(column(twice.byDay(), "renditions")).containsExactly(3, 2);
    assertThat(twice.notes())
        .anyMatch(note -> note.endsWith("earlier rows come again in 5 rows, and count once"));
  }

  @Test
  void anUnknownOptionIsToldTheKnownOne() {
    assertThatThrownBy(() -> PitchLog.read(LOGS.resolve("ring.csv"), "--bird ring"))
        .hasMessageContaining("Unknown options: '--bird'")
        .hasMessageContaining("--bird-column");
  }
}
