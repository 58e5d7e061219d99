package twostage.pitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;
import twostage.InFolder;
import twostage.InputException;
import twostage.internal.files.Csv;

/** A log's times and tables, as labs save them, give its days. */
class LogDaysTest extends InFolder {
  private static final String HEADER =
      "syllable,day,renditions,mean_hz,median_hz,sd_hz,cents,hit_share,outliers,missing\n";
  private static final String DAYS =
      HEADER + ",0,2,500,500,14.14213562,0,0.5,0,0\n,2,1,1000,1000,,1200,1,0,0\n";

  private String days(String text, String options) throws IOException {
    StringBuilder printed = new StringBuilder();
    Csv.print(PitchLog.read(write("log.csv", text), options).byDay(), printed);
    return printed.toString();
  }

  private String refusal(String text, String options) {
    return assertThrows(InputException.class, () -> days(text, options)).getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2025-02-27 00:00:00 | 2025-02-27T23:59:59.9+01:00 | 2025-03-01 07:00 |",
        "27/02/2025 07:00:00 | 27/02/2025 08:00 | 1/3/2025 07:00:00 |",
        "2/27/2025 12:01:00 AM | 2/27/2025 11:59 PM | 3/1/2025 12:00 AM |",
        "06.02.2025 07:00 | 06.02.2025 08:00 | 08.02.2025 07:00 |",
        "06/02/2025 07:00 | 06/02/2025 08:00 | 08/02/2025 07:00 | --dates day-first",
        "25-02-06 07:00 | 25-02-06 08:00 | 25-02-08 07:00 | --dates year-first",
        "27-Feb-2025 07:00:00 | 27-Feb-2025 08:00:00 | 01-Mar-2025 07:00:00 |",
        "20250227_070000 | 20250227_080000 | 20250301_070000 |",
        "270225_070000 | 270225_080000 | 010325_070000 | --date-format ddMMyy_HHmmss",
        "022725 07:00 | 022725 08:00 | 030125 07:00 | --date-format %m%d%y",
        "2.27.2025 | 02.27.2025 | 3.1.2025 | --date-format MM.DD.YYYY",
        "Thu Feb 27 07:00:00 2025 | Thu Feb 27 08:00:00 2025 | Sat Mar 1 07:00:00 2025 | --date-format='EEE MMM d HH:mm:ss yyyy'",
        "27/02/25 7:00 a.m. | 27/02/25 8:00 p.m. | 01/03/25 07:00 |",
        "250227070000 | 250227080000 | 250301070000 |",
        "202502270700 | 20250227T080000 | 20250301 |",
        "27 February 2025 | Feb. 27 2025 | 1Mar2025 |",
        "2025-02-27T07:00Z | 2025-02-27 19:00+00:00 | 2025-03-01T08:00Z |",
        "2025-02-27 20:00 | 2025-02-28 04:00 | 2025-03-01 20:00 | --day-starts 12:00",
        "1740612600000 | 1740690000000 | 1740790000000 | --time-zone Europe/Zurich",
        "61 | 61.5 | 63 | --date-format days",
        "739675.01 | 739675.99 | 739677.3 |",
        "45715.01 | 45715.99 | 45717 |",
        "2025-02-27T15:00:00Z | 2025-02-28T04:00:00Z | 2025-03-01 15:00 UTC | --time-zone America/Los_Angeles",
        "2025-02-27 07:00+1100 | 2025-02-26T21:00:00+00:00 | 2025-02-28 12:00-08 | --time-zone Australia/Sydney",
        "1740612600 | 1740690000 | 1740790000 | --time-zone Europe/Zurich"
      })
  void timesAreReadAsLabsSaveThem(String first, String second, String third, String options)
      throws IOException {
    assertThat(
            days(
                "time,pitch_hz,hit\n%s,1000,1\n%s,490,1\n%s,510,0\n"
                    .formatted(third, first, second),
                Objects.toString(options, "")))
        .isEqualTo(DAYS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Bird 12\nDate;Time;Pitch (Hz);Noise\n27.02.2025;07:00:00;490,0;yes\n27.02.2025;08:00:00;510,0;no\n01.03.2025;07:00:00;1000,0;YES\n",
        "date\ttime\tFF_kHz\tescape\n45715\t0.3\t0.49\t0\n45715\t0.4\t0.51\t1\n45717\t0.3\t1\tfalse\n",
        "year,month,day,pitch,hit\n2025,Feb,27,490,x\n2025,Feb,27,510,\n2025,Mar,1,1000,x\n",
        "date,time,pitch,escaped\n2025-02-27,70305,490,\n2025-02-27,130000,510,yes\n2025-03-01,70000,1000,NaN\n",
        "date,time,pitch,hit\n2025-02-27,1899-12-30 07:00,490,1\n2025-02-27,1899-12-30 08:00,510,0\n2025-03-01,1899-12-30 07:00,1000,1\n",
        "time,pitch,hit\n2025-02-27 07:00:01,490,1\n2025-02-27 08:00:01,510,0\ntime,pitch,hit\n2025-02-27 08:00:01,510,0\n2025-03-01 07:00:01,1000,1\n",
        ",day,f0,hit\n0,61,490,hit\n1,61,510,escape\n2,63,1000,True\n"
      })
  void soAreTables(String text) throws IOException {
    assertThat(days(text, "")).isEqualTo(DAYS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "06/02/2025,490,1\\n07/02/2025,490,1 | log.csv:2: the date '06/02/2025' is ambiguous; add --dates day-first (the log then spans 2 days) or --dates month-first (the log then spans 31 days)",
        "11/02/12,490,1\\n11/03/12,490,1 | or --dates year-first",
        "30325,490,1\\n30425,490,1 | or --date-format excel (the log then spans 101 days)",
        "250303070305,490,1\\n2503,490,1 | log.csv:3: '2503' does not fit --date-format yyMMddHHmmss",
        "1970-01-01 07:00,500,1\\n2025-03-04 07:00,500,1 | log.csv:3: '2025-03-04 07:00' is a year or more after '1970-01-01 07:00' of line 2",
        "2025-03-03 07:00,2.3,1 | log.csv:2: this day's pitch is 2.3 Hz, which no bird sings; if it is in kHz, call the column pitch_khz",
        "2025-03-03T07:00+01:00,500,1\\n2025-03-04T08:00-08:00,500,1 | log.csv:3: this time is in another zone than that of line 2; add --time-zone",
        "2025-03-03T16:00Z,500,1\\n2025-03-04T05:00Z,500,1 | log.csv:2: the times are in UTC, whose midnight may cut each day of song in two; add --time-zone",
        "2025-03-03,500,0\\n2025-03-03,501,\\n2025-03-03,502, | log.csv:3: the column 'hit' has only blanks and '0'",
        "2025-02-30 07:00,490,1 | log.csv:2: there is no date '2025-02-30'",
        "2025-02-06 25:00,490,1 | is no time of day",
        "07:00:00,490,1 | has no date",
        "1740612600,490,1 | add --time-zone",
        "27819.5,490,1\\n51234.5,490,1 | log.csv:3: '51234.5' is a year or more after '27819.5' of line 2",
        "2025-02-06,high,1 | log.csv:2: pitch_hz is 'high'",
        "2025-02-06,490,2 | '2' does not say whether noise played"
      })
  void whatCouldBeMisreadIsRefusedWithItsLine(String rows, String message) {
    assertThat(refusal("time,pitch_hz,hit\n" + rows.replace("\\n", "\n") + "\n", ""))
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource({"07:00Z,08:00+00:00", "07:00+01:00,08:00+02:00", "07:00+00:00,08:00+01:00"})
  void aClockWhoseMidnightCutsNoSongNeedsNoZone(String first, String second) throws IOException {
    for (String form : List.of("time,pitch\n%sT%s,500\n", "date,time,pitch\n%s,%s,500\n")) {
      String log =
          form.formatted("2025-03-03", first)
              + form.substring(form.indexOf('%')).formatted("2025-03-04", second);
      assertThat(PitchLog.read(write("log.csv", log)).notes()).isEmpty();
      assertThat(days(log, "")).isEqualTo(days(log, "--time-zone Europe/Zurich"));
    }
  }

  @Test
  void oneBirdsClockDoesNotHideThatAnotherHasNone() throws IOException {
    String log = "time,bird,pitch\n2025-03-03 07:00,x,500\n2025-03-03,y,500\n2025-03-03,y,510\n";
    PitchLog read = PitchLog.read(write("log.csv", log));
    assertThat(read.tracks().get(1).times()).containsExactly(0.25, 0.75);
    assertThat(read.notes()).singleElement().asString().contains("no time of day in 2 rows");
  }

  @Test
  void aZoneIsRefusedForTimesThatDoNotSayTheirOwn() {
    String log = "time,pitch\n2025-03-03T07:00Z,500\n2025-03-03 08:00,500\n";
    assertThat(refusal(log, "--time-zone Asia/Tokyo"))
        .contains("log.csv:3: this time does not say its zone");
    assertThat(refusal(log.replace("Z", "+25:00"), ""))
        .contains("log.csv:2: '07:00+25:00' is no time of day");
  }

  @Test
  void theRealLogHasItsPublishedMeans() {
    Path real = Path.of("../../../shared/data/birds/pitch-log.csv");
    assumeTrue(Files.exists(real), "needs the real log");
    Table sifted = PitchLog.read(real).byDay();
    assertThat(sifted.doubleColumn("renditions").get(0)).isEqualTo(1118);
    assertThat(sifted.doubleColumn("sd_hz").get(0)).isCloseTo(9.38, within(0.005));
    assertThat(sifted.doubleColumn("mean_hz").asDoubleArray())
        .containsExactly(new double[] {484.935, 486.108, 484.229, 486.723}, within(0.001));
    Table days = PitchLog.read(real).withOutliers().byDay();
    assertThat(days.doubleColumn("renditions").asDoubleArray())
        .containsExactly(1121, 575, 1663, 1995);
    assertThat(days.doubleColumn("mean_hz").asDoubleArray())
        .containsExactly(new double[] {485.016, 486.108, 484.595, 486.790}, within(0.001));
  }

  @Test
  void eachBirdCountsFromItsOwnFirstDay() throws IOException {
    assertThat(days("bird,date,pitch\nx,2025-02-06,500\ny,2025-03-06,700\n", ""))
        .endsWith(",0,1,500,500,,0,,0,0,x\n,0,1,700,700,,0,,0,0,y\n");
  }
}
