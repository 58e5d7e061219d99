package twostage.internal.files.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.LocalDateTime;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateFormatTest {
  private static LocalDateTime read(DateFormat format, String cell) {
    Moment when = format.read().apply(cell);
    return LocalDate.ofEpochDay(when.day())
        .atStartOfDay()
        .plusNanos(Math.round(when.second() * 1e9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      yyyyMMdd_HHmmss             | 20250305_140715                | 14:07:15
      yyyymmdd_HHMMSS             | 20250305_140715                | 14:07:15
      YYYYMMDD_HHmmSS             | 20250305_140715                | 14:07:15
      yyyymmddTHHMMSS             | 20250305T140715                | 14:07:15
      HHMMSS_mmddyy               | 140715_030525                  | 14:07:15
      HH_mmddyyyy                 | 14_03052025                    | 14:00
      ddMMyyHHmmss                | 050325140715                   | 14:07:15
      ddMMyyHHmmss                | 50325140715                    | 14:07:15
      ddMMyyyyHHmmssSSS           | 05032025140715250              | 14:07:15.25
      %d%m%y%H%M%S                | 050325140715                   | 14:07:15
      %Y%M%d_%H%m%S               | 20250305_140715                | 14:07:15
      %FT%T.%f                    | 2025-03-05T14:07:15.25         | 14:07:15.25
      %Y%j_%H%M                   | 2025064_1407                   | 14:07
      %m/%d/%y %I:%M %p           | 3/5/25 2:07 pm                 | 14:07
      dd-mmm-yyyy HH:MM:SS.FFF    | 05-Mar-2025 14:07:15.250       | 14:07:15.25
      mm/dd/yyyy HH:MM PM         | 03/05/2025 2:07 PM             | 14:07
      m/d/yy h:mm AM/PM           | 3/5/2025 12:07 AM              | 00:07
      ddd mmm dd HH:MM:SS yyyy    | Wed March 5 14:07:15 2025      | 14:07:15
      yyyy-MM-dd'T'HH:mm[:ss]XXX  | 2025-03-05T14:07+01:00         | 14:07
      %F %H:%M%z                  | 2025-03-05 14:07+0100          | 14:07
      DD.MM.YYYY                  | 5.3.2025 14:07                 | 14:07
      """)
  void aPatternIsReadAsItsProgramMeansIt(String pattern, String cell, String clock) {
    assertThat(read(DateFormat.of(pattern), cell)).isEqualTo("2025-03-05T" + clock);
  }

  @ParameterizedTest
  @CsvSource({
    "%Y%m%d_%I%M%S, a 12-hour clock without AM or PM",
    "yyyyMMdd_hhmmss, a 12-hour clock without AM or PM",
    "yyyyMMdd_KKmm, a 12-hour clock without AM or PM",
    "yyyyMMdd_mmss, does not tell months from minutes",
    "yyyymmdd_MMHH, does not tell months from minutes",
    "yyyy-MM-dd bb, is no pattern of dates"
  })
  void aPatternThatLeavesTheTimeOpenIsRefused(String pattern, String message) {
    assertThatThrownBy(() -> DateFormat.of(pattern)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2025-03-10_08-15-04",
        "2025-03-10-08-15-04",
        "2025_03_10_08_15_04",
        "2025-03-10T08-15-04.000",
        "2025-03-10 08.15.04",
        "2025-03-10_081504",
        "20250310_08-15-04",
        "10-Mar-2025_08-15-04"
      })
  void aTimeAsInAFilesNameNeedsNoPattern(String cell) {
    assertThat(read(DateFormat.usual(null).get(0), cell)).isEqualTo("2025-03-10T08:15:04");
  }
}
