package twostage.score;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import twostage.Fixtures;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.Units;

class ProtocolTest {
  private static Experiment window(Experiment syllable, int from) {
    return syllable
        .with(Keys.window.from, Units.ms(from))
        .with(Keys.window.to, Units.ms(from + 10));
  }

  @Test
  void aBenchmarkTrainsOneSyllableAndMeasuresAnother() {
    Protocol birds =
        Protocol.baseline()
            .days(
                1,
                day ->
                    day.withSyllable("a", a -> window(a, 40).with(Keys.noise.penalty, 1))
                        .withSyllable("b", b -> window(b, 160)));
    Benchmark neighbours =
        Benchmark.of(
            "neighbours",
            draft -> {
              draft.source("made up");
              draft.standing("made up");
              for (String name : List.of("a", "b")) {
                draft.observed(name, "", 0, 5);
                draft.predict(name, "", birds.syllable(name).mean(1, 1));
              }
            });
    Scoring scoring =
        new Scoring(List.of(Candidate.of(Learners.basalGanglia)), List.of(neighbours), 2);
    List<Score.Prediction> moved = scoring.run(Fixtures.LAB).scores().get(0).predictions();
    assertThat(moved.get(0).value()).isGreaterThan(10);
    assertThat(Math.abs(moved.get(1).value())).isLessThan(moved.get(0).value() / 3);
  }
}
