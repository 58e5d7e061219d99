package twostage.internal.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twostage.Fixtures;
import twostage.learners.Ability;
import twostage.learners.Learner;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Units;

/** Nights, muted days, age, and a penalty that a deaf bird perceives. */
class NightsTest {
  /** It sings its count of nights, plus a hundredth of its age and a thousand for each penalty. */
  private static final Learner COUNTER =
      Learner.of(
          "counter",
          brain -> {
            brain.can(Ability.values());
            double[] count = brain.state("count");
            brain.sing(() -> brain.steady(count[0] + brain.age() / 100));
            brain.night(() -> count[0]++);
            brain.learn(heard -> count[0] += 1000 * heard.penalty());
          });

  private static final Experiment BIRD =
      Experiment.learnerModel(COUNTER)
          .with(Keys.calendar.day, 4)
          .with(Keys.renditions, 6)
          .with(Keys.window.from, Units.ms(100))
          .with(Keys.window.to, Units.ms(110));

  private static double[] sung(Experiment e) {
    return Fixtures.LAB.run(e).windowMeans();
  }

  @Test
  void aNightEndsEachDayWhereverAPhaseOrAProbeFalls() {
    double[] whole = sung(BIRD.with(Keys.renditions, 10));
    assertThat(whole)
        .containsExactly(
            IntStream.range(0, 10).mapToDouble(r -> Math.floorDiv(r, 4) + r / 400.0).toArray(),
            within(1e-12));
    Experiment probed = BIRD.followedBy("more", 4, e -> e).probedBy("test", 3, 9, e -> e);
    assertThat(sung(probed)).isEqualTo(whole);
    assertThat(Fixtures.LAB.run(probed).probe("test"))
        .filteredOn(row -> row.rendition() == 3)
        .hasSize(9)
        .allMatch(row -> row.mean() < 1);
  }

  @Test
  void mutedDaysHaveNightsAndNoSongAndTheNextDayStartsAfresh() {
    double[] sung =
        sung(
            BIRD.followedByDays("muted", 3, e -> e.with(Keys.muted, true))
                .followedBy("again", 5, e -> e.with(Keys.muted, false)));
    assertThat(DoubleStream.of(sung).map(Math::floor).toArray())
        .containsExactly(0, 0, 0, 0, 1, 1, 4, 4, 4, 4, 5);
    // The day on which it was muted ends with the first of those nights.
    assertThat(sung[6] - 4).isCloseTo((1 + 3) / 100.0, within(1e-12));
    assertThatThrownBy(() -> sung(BIRD.followedBy("muted", 3, e -> e.with(Keys.muted, true))))
        .hasMessageContaining("muted")
        .hasMessageContaining("days");
  }

  @Test
  void onlyAnUnheardPenaltyReachesADeafBird() {
    Experiment deaf =
        BIRD.with(Keys.feedback.deaf, true)
            .with(Keys.noise.penalty, 1)
            .with(Keys.noise.threshold, 500);
    assertThat(sung(deaf)[1]).isLessThan(1);
    assertThat(sung(deaf.with(Keys.noise.heard, false))[1]).isGreaterThan(1000);
  }

  @Test
  void aCircuitHasNothingToDoInANight() {
    Experiment young = Fixtures.settings("renditions=3; calendar.day=3");
    assertThat(
            Fixtures.LAB
                .run(
                    young
                        .followedByDays("muted", 2, e -> e.with(Keys.muted, true))
                        .followedBy("again", 3, e -> e.with(Keys.muted, false)))
                .errorValues())
        .isEqualTo(Fixtures.LAB.run(young.with(Keys.renditions, 6)).errorValues());
  }
}
