package twostage.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.results.Recording;

class StoredRecordingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "output:every10,-3,-2,last,0,4:1,2 weights:last | output:0,4,last-2,last-1,last,every10:1,2 weights",
        "student_spikes:-10 state.tutor:last,7 | spikes:last-9 state.tutor:7,last",
        "'' | ''"
      })
  void whatAReleaseStoredKeepsItsTextAndItsMeaning(String stored, String typed) {
    assertThat(StoredRecording.in("recording = " + stored)).isEqualTo(Recording.parse(typed));
    assertThat(StoredRecording.text(Recording.parse(typed))).isEqualTo(stored);
  }
}
