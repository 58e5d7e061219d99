package twostage.pitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.base.Warnings;

class UnlikeBirdsTest {
  @TempDir Path folder;

  /** Birds b0 and b1 rise by an octave on their second day, and b2 and b3 stay. */
  private PitchLog group(String column, String values, boolean inLog, String options)
      throws IOException {
    String[] own = values.split("/", -1);
    String log =
        MadeUpLogs.text(
            "bird,pitch," + (inLog ? column : ""),
            2,
            8,
            k ->
                "b%d,%d,%s"
                    .formatted(k % 4, k >= 8 && k % 4 < 2 ? 1000 : 500, inLog ? own[k % 4] : ""));
    StringBuilder training = new StringBuilder("bird,onset,direction," + (inLog ? "" : column));
    for (int k = 0; k < 4; k++) {
      training.append("\nb%d,2025-03-04,up,%s".formatted(k, inLog ? "" : own[k]));
    }
    return PitchLog.read(Files.writeString(folder.resolve("log.csv"), log), options)
        .withTraining(Files.writeString(folder.resolve("training.csv"), training));
  }

  private static double learned(PitchLog group) {
    return Math.rint(Group.of(group).mean(0));
  }

  @ParameterizedTest
  @CsvSource({
    "group,control/control/lesion/lesion,false",
    "group,control/control/lesion/lesion,true",
    "arm,1/1/2/2,false",
    "muscimol,//x/x,false",
    "treatment,a/a/b/c,true"
  })
  void kindsAreNotAveragedWithoutTheUsersWord(String column, String values, boolean inLog)
      throws IOException {
    assertThatThrownBy(group(column, values, inLog, "")::group)
        .hasMessageContainingAll(
            (inLog ? "log" : "training") + ".csv:1: the column '" + column + "' sorts the birds",
            "--where bird=b0,b1",
            "--pool " + column);
    assertThat(learned(group(column, values, inLog, "--where bird=b0,b1"))).isEqualTo(1200);
    assertThat(learned(group(column, values, inLog, "").where("bird", "b0", "b1"))).isEqualTo(1200);
    assertThat(learned(group(column, values, inLog, "--pool " + column))).isEqualTo(600);
    assertThat(learned(group(column, values, inLog, "").pooling(column))).isEqualTo(600);
  }

  @ParameterizedTest
  @CsvSource({"weight,14/15/13/14", "group,ko/KO/ko/ko", "notes,///hoarse"})
  void otherColumnsAreOnlyNamed(String column, String values) throws IOException {
    PitchLog group = group(column, values, false, "");
    List<String> warnings = new ArrayList<>();
    assertThat(Warnings.during(() -> learned(group), warnings::add)).isEqualTo(600);
    assertThat(warnings).singleElement().asString().contains("not used", column);
  }

  @Test
  void withoutTrainingOnlyTheMeanOverBirdsIsRefused() {
    PitchLog log =
        MadeUpLogs.log("bird,group,pitch", 2, 4, k -> k % 2 == 0 ? "a,wt,500" : "b,ko,600");
    assertThat(log.byDay().rowCount()).isEqualTo(4);
    assertThatThrownBy(log::tracksToAverage).hasMessageContaining("'ko' and 'wt'");
    assertThat(log.where("group", "ko").tracksToAverage()).hasSize(1);
    assertThatThrownBy(log.pooling("grupo")::byDay).hasMessageContaining("no column 'grupo'");
  }
}
