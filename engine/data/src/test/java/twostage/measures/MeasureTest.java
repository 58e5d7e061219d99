package twostage.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static twostage.Fixtures.LAB;
import static twostage.Fixtures.settings;

import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import twostage.learners.Learner;
import twostage.pitch.Track;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.Target;
import twostage.settings.Units;

class MeasureTest {
  /** Its pitch rises by 1 cent in every night, and so tells the day. */
  private static final Experiment CLOCK =
      Experiment.learnerModel(
              Learner.of(
                  "clock",
                  brain -> {
                    double[] pitch = brain.state("m", 1);
                    brain.sing(() -> brain.steady(pitch[0]));
                    brain.night(() -> pitch[0]++);
                  }))
          .with(Keys.calendar.day, 100)
          .with(Keys.days, 1.0);

  private static Experiment paused(Experiment bird) {
    return bird.followedByDays("mute", 3, phase -> phase.with(Keys.muted, true))
        .followedByDays("back", 2, phase -> phase.with(Keys.muted, false));
  }

  @Test
  void mutedDaysCountAsSilentDaysDo() {
    Result muted = LAB.run(paused(CLOCK));
    Result silent =
        LAB.run(
            CLOCK.with(Keys.calendar.counts, "100 0 0 0 100 100").followedByDays("on", 5, e -> e));
    assertThat(Track.of(muted).times()).containsExactly(Track.of(silent).times(), within(1e-12));
    assertThat(Measure.pitchSlope(0, 5).at(muted)).isCloseTo(0.98, within(0.005));
    assertThat(Measure.meanPitch(4, 5).at(muted)).isEqualTo(4.5);
    assertThat(Measure.meanPitch(1, 2).at(muted)).isNaN();
    assertThat(Measure.nightChange(0, 5).at(muted)).isEqualTo(1);
  }

  @Test
  void mutingCutsADayShortAndMayComeBeforeTheBaseline() {
    Result halfDay = LAB.run(paused(CLOCK.with(Keys.days, 1.5)));
    assertThat(Measure.meanPitch(5, 5).at(halfDay) - Measure.meanPitch(1, 1).at(halfDay))
        .isEqualTo(4);
    Result late = LAB.run(paused(CLOCK).with(Keys.calendar.baseline, 3));
    assertThat(Measure.meanPitch(-4, -4).at(late)).isEqualTo(-5);
  }

  @Test
  void similarityIsToTheTargetOfItsOwnRendition() {
    Experiment first = settings("renditions=50");
    Experiment changed =
        first.followedBy(
            "other",
            1,
            phase ->
                phase.with(
                    Keys.program.target, Target.of(Units.ms(600), 2, (a, t) -> 60 - t / 20)));
    Measure alike = Measure.similarity(49);
    assertThat(alike.at(LAB.run(changed, alike.needs())))
        .isEqualTo(alike.at(LAB.run(first, alike.needs())));
  }

  @Test
  void aJuvenileLearnsASongFromBabbleAndNotWithoutHearingIt() {
    Experiment young =
        Experiment.learnerModel(Learners.songbird)
            .with(
                Keys.program.target, Target.of(Units.ms(300), 1, (a, t) -> 900 * Math.sin(t / 40)))
            .with(Keys.juvenile, true)
            .with(Keys.days, 60);
    ToDoubleBiFunction<Experiment, Integer> similarity =
        (e, rendition) ->
            Measure.similarity(rendition).at(LAB.run(e, Measure.similarity(rendition).needs()));
    assertThat(similarity.applyAsDouble(young.with(Keys.days, 1), 0)).isLessThan(0.6);
    // It must keep the song as it grows up, when the felt cue could pull it back to its babble.
    assertThat(similarity.applyAsDouble(young, 59_999)).isGreaterThan(0.85);
    assertThat(similarity.applyAsDouble(young.with(Keys.feedback.deaf, true), 59_999))
        .isLessThan(0.6);
  }
}
