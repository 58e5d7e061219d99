package twostage.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.Fixtures;
import twostage.InputException;
import twostage.pitch.PitchLog;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.PitchUnit;

class MeasuredCurveTest {
  @TempDir Path folder;

  private MeasuredCurve read(String text) throws IOException {
    return MeasuredCurve.read(Files.writeString(folder.resolve("c.csv"), text), "day", "y", "se");
  }

  @Test
  void pointsKeepTheirErrorsWhenTheyArePutInOrder() throws IOException {
    MeasuredCurve curve = read("se;day;y\n0,5;2;7,5\n1,5;0;16,0\n");
    assertThat(curve.x).containsExactly(0, 2);
    assertThat(curve.y).containsExactly(16, 7.5);
    assertThat(curve.se).containsExactly(1.5, 0.5);
  }

  @Test
  void daysBeforeTheOnsetAreLeftOut() throws IOException {
    MeasuredCurve curve =
        read("day,y,se\n-2,1,0.1\n-1,-1,0.1\n0,5,2\n1,9,2\n").pitchByDay(PitchUnit.CENTS);
    assertThat(curve.x).containsExactly(0, 1);
    assertThat(curve.weights).containsExactly(1, 1);
  }

  @Test
  void aLogsSyllableIsComparedWithTheModelsOfTheSameName() throws IOException {
    PitchLog log =
        PitchLog.read(
            Files.writeString(folder.resolve("l.csv"), "day,syllable,pitch\n0,b,500\n1,b,490\n"));
    Experiment model =
        Fixtures.settings(
            "learner=basalGanglia; days=1; phase.2.days=1; syllable.a.window.from=0 ms; syllable.a.window.to=10 ms; syllable.b.window.from=150 ms; syllable.b.window.to=160 ms");
    Result run = Fixtures.LAB.run(MeasuredCurve.of(log).reading().runs(model).get(0));
    assertThat(run.renditions()).as("as many as the bird sang").isEqualTo(2);
    double[] dayOne = {1};
    for (String name : new String[] {"a", "b"}) {
      MeasuredCurve curve = MeasuredCurve.of(log);
      Result own = run.syllable(name);
      assertThat(
              (name.equals("b") ? curve : curve.syllable(name))
                  .reading()
                  .at(List.of(run), dayOne)[0])
          .isCloseTo(own.windowMean(1, 1) - own.windowMean(0, 0), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | c.csv:1: there are no points below this header",
        "0,1,1 0,2,1 | c.csv:3: day = 0 comes twice",
        "0,1,1 1,2,0 | c.csv:3: se is 0; an error must be positive",
        "0,1,1 1,,1 | c.csv:3: y is empty"
      })
  void whatIsNoCurveIsRefusedWithItsLine(String rows, String message) {
    assertThatThrownBy(() -> read("day,y,se\n" + rows.replace(' ', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
