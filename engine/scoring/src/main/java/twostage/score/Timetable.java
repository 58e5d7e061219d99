package twostage.score;

import static twostage.score.Protocol.DAY;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.lab.Session;
import twostage.learners.Ability;
import twostage.pitch.Life;
import twostage.pitch.Track;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.PitchUnit;
import twostage.settings.Trait;
import twostage.settings.TutorState;
import twostage.settings.Units;
import twostage.window.Baseline;

/**
 * The days and tests of a {@link Protocol}, and the experiment that they make of a model.
 *
 * @param throughout the settings that hold from the first rendition on
 */
record Timetable(
    Timetable.Start start,
    Step throughout,
    List<Step> steps,
    List<Timetable.Test> tests,
    Timetable.View view) {
  /** The renditions of a test. */
  private static final int REPEATS = 100;

  enum Start {
    YOUTH,
    SYLLABLE,
    WHOLE_SONG
  }

  /** A probe, first made so many renditions after the baseline. */
  record Test(TutorState state, int from, int every) {
    String name() {
      return Keys.tutor.state.format(state) + (every == DAY ? "" : " at the end");
    }
  }

  /**
   * How its birds are measured.
   *
   * @param baseline how many of the steps lead up to the baseline's end
   * @param origin the renditions from there to day 1
   * @param life the real bird whose days they live, if any
   */
  record View(int baseline, int origin, String syllable, boolean raw, @Nullable Track life) {}

  Timetable withSteps(List<Step> others) {
    return new Timetable(start, throughout, others, tests, view);
  }

  Timetable withTests(List<Test> others) {
    return new Timetable(start, throughout, steps, others, view);
  }

  Timetable withView(View other) {
    return new Timetable(start, throughout, steps, tests, other);
  }

  Timetable withThroughout(Step other) {
    return new Timetable(start, other, steps, tests, view);
  }

  Test atMidday(TutorState state) {
    return new Test(state, view.origin + DAY / 2, DAY);
  }

  Test atEnd(TutorState state) {
    return new Test(state, view.origin + length(), Protocol.MOST_RENDITIONS);
  }

  /** A model's experiment under it. */
  Experiment apply(Experiment bird) {
    Experiment e = start == Start.YOUTH ? bird : adult(bird);
    for (Key<?> key : throughout.keys()) {
      e = e.with(key, value(throughout, key, bird), throughout.origin(key));
    }
    Experiment ordinary = e;
    List<Key<?>> before = List.of();
    for (int k = 0; k < steps.size(); k++) {
      Step step = steps.get(k);
      e =
          view.life == null
              ? e.with(Keys.renditions.during(k + 2), step.renditions())
              : e.with(Keys.days.during(k + 2), (double) step.renditions() / DAY);
      for (Key<?> key : before) {
        e = e.with(key.during(k + 2), ordinary.get(key), "");
      }
      for (Key<?> key : step.keys()) {
        e = e.with(key.during(k + 2), value(step, key, bird), step.origin(key));
      }
      before = step.keys();
    }
    e = view.baseline == 0 ? e : e.with(Keys.calendar.baseline, view.baseline + 1);
    for (Test test : tests) {
      e =
          e.probedBy(
                  test.name(),
                  test.every,
                  REPEATS,
                  probe -> probe.with(Keys.tutor.state, test.state))
              .with(
                  "probe." + test.name() + ".from",
                  Integer.toString(Baseline.phase(e).end() + test.from));
    }
    return view.life == null ? e : Life.of(view.life, e);
  }

  private static Object value(Step step, Key<?> key, Experiment bird) {
    return key.declared().equals(Keys.noise.penalty)
        ? Session.speciesOf(bird).noisePenalty() * (Double) step.value(key)
        : step.value(key);
  }

  /**
   * The bird up to the end of its baseline. A learner is an adult from the start, and a circuit
   * first learns its song.
   */
  private Experiment adult(Experiment bird) {
    boolean learner = !Session.speciesOf(bird).hasYouth();
    Experiment e =
        inCents(
            bird.with(Keys.renditions, (learner ? 0 : bird.get(Keys.renditions)) + 2 * DAY),
            learner);
    if (start == Start.WHOLE_SONG ? !learner : e.find(Keys.window.from).isEmpty()) {
      int from = learner || start == Start.WHOLE_SONG ? 100 : 200;
      e =
          e.with(Keys.window.from, Units.ms(from))
              .with(Keys.window.to, Units.ms(start == Start.WHOLE_SONG ? 300 : from + 10));
    }
    // A bird has its syllables from the start, so that each has a baseline.
    for (Step step : Stream.concat(Stream.of(throughout), steps.stream()).toList()) {
      for (Key<?> key : step.keys()) {
        e =
            !key.syllable().isEmpty() && key.is(Trait.OF_SONG) && e.find(key).isEmpty()
                ? e.with(key, step.value(key), step.origin(key))
                : e;
      }
    }
    for (String name : e.syllables()) {
      e =
          e.withSyllable(
              name,
              own ->
                  inCents(
                      Keys.allKeys().stream()
                          .filter(key -> key.is(Trait.TREATMENT))
                          .reduce(own, (all, key) -> all.with(key, all.get(key), ""), (a, b) -> b),
                      learner));
    }
    return e;
  }

  private static Experiment inCents(Experiment e, boolean learner) {
    Experiment aimed = e.with(Keys.noise.delay, Units.ms(4)).with(Keys.noise.unit, PitchUnit.CENTS);
    return learner ? aimed : aimed.with(Keys.feedback.unit, PitchUnit.CENTS);
  }

  /** The renditions from day 1 on. */
  int length() {
    return steps.stream().skip(view.baseline).mapToInt(Step::sung).sum() - view.origin;
  }

  /** Without noise or a shift, a bird would be its own control. */
  boolean isControlled() {
    return !view.raw
        && Stream.concat(Stream.of(throughout), steps.stream()).anyMatch(Step::isTreated);
  }

  /** The settings that it gives. */
  Stream<Key<?>> keys() {
    return Stream.concat(Stream.of(throughout), steps.stream())
        .flatMap(step -> step.keys().stream());
  }

  /** What a model must be able to do for it. */
  Set<Ability> needs() {
    return Stream.of(
            Stream.of(throughout),
            steps.stream(),
            tests.stream().map(test -> Step.of(1, e -> e.with(Keys.tutor.state, test.state))))
        .flatMap(some -> some)
        .flatMap(step -> step.needs().stream())
        .collect(Collectors.toSet());
  }
}
