package twostage.score;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.lab.Session;
import twostage.learners.Ability;
import twostage.measures.Measure;
import twostage.pitch.Life;
import twostage.pitch.Track;
import twostage.results.Estimate;
import twostage.results.ProbeRendition;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.PitchUnit;
import twostage.settings.Trait;
import twostage.settings.TutorState;
import twostage.settings.Units;
import twostage.window.Baseline;

/**
 * What is done to birds, in days and cents: a function that takes any model's experiment through
 * it. Birds first sing two days of baseline. Days count from 1 after that, or after the training.
 *
 * <pre>{@code
 * Protocol shifted = Protocol.underHeadphones().days(14, day -> day.with(feedback.shift, 50));
 * GroupValue fall = shifted.mean(12, 14).times(-1);
 * }</pre>
 */
public final class Protocol implements UnaryOperator<Experiment> {
  /** The renditions of a day. */
  public static final int DAY = 1000;

  private static final int REPEATS = 100;
  private static final int MOST_RENDITIONS = 1000 * DAY;

  private enum Start {
    YOUTH,
    SYLLABLE,
    WHOLE_SONG
  }

  /** A probe, first made so many renditions after the baseline. */
  private record Test(TutorState state, int from, int every) {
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
  private record View(
      int baseline, int origin, String syllable, boolean raw, @Nullable Track life) {}

  private static final Protocol PLAIN = starting(Start.SYLLABLE);
  private static final Protocol TRAINED = PLAIN.training(day -> day);

  /** The standard deviation of pitch on the baseline's second day, in cents. */
  public static final GroupValue BASELINE_SD = PLAIN.measured(Measure.pitchSd(0, 0));

  /** How far the training has moved pitch: the mean of its last 300 renditions. */
  public static final GroupValue TRAINED_SHIFT = TRAINED.meanOfLast(300);

  private final Start start;
  private final Step throughout;
  private final List<Step> steps;
  private final List<Test> tests;
  private final View view;

  /** The shift that its training must reach, if it has one. */
  private final @Nullable GroupValue trained;

  private Protocol(
      Start start,
      Step throughout,
      List<Step> steps,
      List<Test> tests,
      View view,
      @Nullable GroupValue trained) {
    this.start = start;
    this.throughout = throughout;
    this.steps = steps;
    this.tests = tests;
    this.view = view;
    this.trained = trained;
  }

  private static Protocol starting(Start start) {
    return new Protocol(
        start, Step.of(0, e -> e), List.of(), List.of(), new View(0, 0, "", false, null), null);
  }

  private Protocol seen(View other) {
    return new Protocol(start, throughout, steps, tests, other, trained);
  }

  /** Birds after their baseline, whose pitch is that of a syllable of 10 ms. */
  public static Protocol baseline() {
    return PLAIN;
  }

  /** The same with the whole song for a syllable, as headphones shift it all. */
  public static Protocol underHeadphones() {
    return starting(Start.WHOLE_SONG);
  }

  /** Birds that then had a day of noise below 28 cents, one below 66 and one below 104. */
  public static Protocol trained() {
    return TRAINED;
  }

  /** The model's own experiment, in which a circuit learns its song. */
  public static Protocol youth() {
    return starting(Start.YOUTH);
  }

  /** With those three days of noise, under some more changes. Days then count from their end. */
  public Protocol training(UnaryOperator<Experiment> changes) {
    Protocol after = this;
    for (int cents : List.of(28, 66, 104)) {
      after =
          after.days(
              1,
              day ->
                  changes.apply(day.with(Keys.noise.penalty, 1).with(Keys.noise.threshold, cents)));
    }
    after =
        after.seen(
            new View(
                view.baseline, view.origin + after.length(), view.syllable, view.raw, view.life));
    return new Protocol(start, throughout, after.steps, tests, after.view, after.meanOfLast(300));
  }

  /** With its last day so far as the baseline, from which thresholds and days then count. */
  public Protocol asBaseline() {
    return seen(new View(steps.size(), 0, view.syllable, view.raw, view.life));
  }

  /** With settings that hold from the first rendition on, such as a target. */
  public Protocol with(UnaryOperator<Experiment> changes) {
    if (!throughout.keys().isEmpty()) {
      throw new InputException("this protocol already has its own settings; give them all at once");
    }
    return new Protocol(start, Step.of(0, changes), steps, tests, view, trained);
  }

  /** With more days. The changes hold for these days only; without any, the birds just sing. */
  public Protocol days(int count, UnaryOperator<Experiment> changes) {
    return renditions((int) Math.min(Integer.MAX_VALUE, (long) count * DAY), changes);
  }

  /** The same for some renditions. */
  public Protocol renditions(int count, UnaryOperator<Experiment> changes) {
    if (count < 1
        || count > MOST_RENDITIONS - length()
        || !tests.isEmpty()
        || start == Start.YOUTH) {
      throw new InputException(
          start == Start.YOUTH
              ? "a youth has no days; go on from baseline"
              : tests.isEmpty()
                  ? "a protocol cannot go on for %d renditions; give 1 or more, and at most 1,000 days in all"
                      .formatted(count)
                  : "give a protocol all its days first, and then its tests");
    }
    return new Protocol(
        start,
        throughout,
        Stream.concat(steps.stream(), Stream.of(Step.of(count, changes))).toList(),
        tests,
        view,
        trained);
  }

  /**
   * With a test in the middle of each day, for each state of the tutor. A test is 100 renditions
   * that leave no trace.
   */
  public Protocol testedAtMidday(TutorState... states) {
    return tested(Stream.of(states).map(this::atMidday));
  }

  /** With a test after the last rendition, for each state. */
  public Protocol testedAtEnd(TutorState... states) {
    return tested(Stream.of(states).map(this::atEnd));
  }

  private Test atMidday(TutorState state) {
    return new Test(state, view.origin + DAY / 2, DAY);
  }

  private Test atEnd(TutorState state) {
    return new Test(state, view.origin + length(), MOST_RENDITIONS);
  }

  private Protocol tested(Stream<Test> more) {
    return new Protocol(
        start,
        throughout,
        steps,
        Stream.concat(tests.stream(), more).distinct().toList(),
        view,
        trained);
  }

  /** The same birds without their noise and their shifts. */
  public Protocol control() {
    return new Protocol(
        start,
        throughout.untreated(),
        steps.stream().map(Step::untreated).toList(),
        tests,
        view,
        null);
  }

  /** The same birds, whose pitch is measured as it is and not against their control. */
  public Protocol raw() {
    return seen(new View(view.baseline, view.origin, view.syllable, true, view.life));
  }

  /** The same birds, measured in a named syllable. */
  public Protocol syllable(String name) {
    return seen(new View(view.baseline, view.origin, name, view.raw, view.life));
  }

  /** A model's experiment under this protocol. */
  @Override
  public Experiment apply(Experiment bird) {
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

  /**
   * Each day's mean pitch from a real bird's onset on, in model birds that live its days. They have
   * a baseline of its length.
   */
  SortedMap<Integer, GroupValue> livedBy(Track bird) {
    SortedMap<Integer, Double> days = bird.dailyMeans(PitchUnit.CENTS).tailMap(0);
    if (start == Start.YOUTH
        || !tests.isEmpty()
        || (!days.isEmpty() && length() + view.origin < (days.lastKey() + 1L) * DAY)) {
      throw new InputException(
          start == Start.YOUTH || !tests.isEmpty()
              ? "a group's protocol is days of singing, without tests"
              : "%s sang until day %d from its onset, so the protocol needs %d days"
                  .formatted(bird, days.lastKey(), days.lastKey() + 1));
    }
    List<Step> all =
        view.baseline > 0
            ? steps
            : Stream.concat(Stream.of(Step.of(DAY, e -> e)), steps.stream()).toList();
    Protocol lived =
        new Protocol(
            start,
            throughout,
            all,
            tests,
            new View(Math.max(1, view.baseline), 0, view.syllable, view.raw, bird),
            null);
    Protocol control = lived.isControlled() ? lived.control() : null;
    SortedMap<Integer, GroupValue> means = new TreeMap<>();
    for (int day : days.keySet()) {
      ToDoubleFunction<Result> mean = run -> bird.sungBy(own(run)).days(day, day).mean();
      means.put(
          day,
          lived.value(
              control,
              e -> Recording.ERRORS,
              (run, untreated) ->
                  mean.applyAsDouble(run) - (control == null ? 0 : mean.applyAsDouble(untreated))));
    }
    return means;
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
  private int length() {
    return steps.stream().skip(view.baseline).mapToInt(Step::sung).sum() - view.origin;
  }

  /** Without noise or a shift, a bird would be its own control. */
  private boolean isControlled() {
    return !view.raw
        && Stream.concat(Stream.of(throughout), steps.stream()).anyMatch(Step::isTreated);
  }

  /** The mean over birds of any measure, as it is. In a measure of pitch, days count as here. */
  public GroupValue measured(Measure measure) {
    return measured(e -> measure);
  }

  /** The same for a measure that depends on the model's experiment, such as on its length. */
  public GroupValue measured(Function<Experiment, Measure> measure) {
    Function<Experiment, Measure> own =
        measure.andThen(
            one ->
                (view.syllable.isEmpty() ? one : one.syllable(view.syllable))
                    .counting(track -> track.inSungDays(DAY).since(dayZero(track))));
    return value(
        null, e -> own.apply(e).needs(), (run, none) -> own.apply(run.experiment()).at(run));
  }

  /** The same, less its value in the control. */
  public GroupValue effectOn(Measure measure) {
    return measured(measure).minus(control().measured(measure));
  }

  private double dayZero(Track track) {
    return track.onset() + (double) view.origin / DAY - 1;
  }

  private GroupValue value(
      @Nullable Protocol control,
      Function<Experiment, Recording> needs,
      ToDoubleBiFunction<Result, Result> value) {
    GroupValue own =
        GroupValue.of(new GroupValue.OfBird(this, control == null ? this : control, needs, value));
    return trained == null ? own : own.requiring(trained, "training");
  }

  private Result own(Result run) {
    return view.syllable.isEmpty() ? run : run.syllable(view.syllable);
  }

  /** Some renditions, counted from day 1. */
  private Track part(Result run, long from, long until) {
    Track all =
        (isControlled() ? Track.acrossWindows(own(run), "") : Track.of(own(run))).inSungDays(DAY);
    double first = dayZero(all) + 1 - 0.5 / DAY;
    return all.between(first + (double) from / DAY, first + (double) until / DAY)
        .since(dayZero(all));
  }

  /** A function of the bird, less that of its control if it has one. */
  private GroupValue controlled(ToDoubleFunction<Result> value) {
    return isControlled()
        ? value(
            control(),
            e -> Recording.ERRORS,
            (run, control) -> value.applyAsDouble(run) - value.applyAsDouble(control))
        : value(null, e -> Recording.ERRORS, (run, none) -> value.applyAsDouble(run));
  }

  private GroupValue meanOf(long from, long until) {
    requireWithin(from, until);
    return controlled(run -> part(run, from, until).mean()).inCents();
  }

  private void requireWithin(long from, long until) {
    if (from < -view.origin || until <= from || until > length()) {
      throw new InputException(
          "these days are outside the protocol, which runs from day 1 to the end of day "
              + Numbers.exact((double) length() / DAY));
    }
  }

  private void requireDays(int first, int last) {
    requireWithin(first < 1 ? Long.MIN_VALUE : (first - 1L) * DAY, (long) last * DAY);
  }

  /** The mean pitch of some days, both included. */
  public GroupValue mean(int firstDay, int lastDay) {
    requireDays(firstDay, lastDay);
    return meanOf((firstDay - 1L) * DAY, (long) lastDay * DAY);
  }

  /** The mean pitch of a day's first renditions. */
  public GroupValue meanOfFirst(int count, int day) {
    return meanOf((day - 1L) * DAY, (day - 1L) * DAY + count);
  }

  /** The mean pitch of its last renditions. */
  public GroupValue meanOfLast(int count) {
    return meanOf(length() - count, length());
  }

  /** The least-squares slope of pitch from day 1 on, in cents a day. */
  public GroupValue slope() {
    if (steps.stream()
        .skip(view.baseline)
        .dropWhile(step -> step.sung() == 0)
        .anyMatch(step -> step.sung() == 0)) {
      throw new InputException(
          "a protocol counts only the days on which its birds sing, so it has no slope across muted days; use the means of the days before and after them");
    }
    requireWithin(0, length());
    return controlled(run -> part(run, 0, length()).slope());
  }

  /** The standard deviation of pitch within a day, as the mean of some days. */
  public GroupValue sd(int firstDay, int lastDay) {
    requireDays(firstDay, lastDay);
    return measured(Measure.pitchSd(firstDay, lastDay));
  }

  /** The standard deviation from successive differences, which slow changes hardly affect. */
  public GroupValue steadySd(int firstDay, int lastDay) {
    requireDays(firstDay, lastDay);
    return measured(
        Measure.ofPitch(
            "SD",
            track -> Estimate.steadySd(track.days(firstDay, lastDay).pitch(PitchUnit.CENTS))));
  }

  /**
   * The mean over birds of any function of a bird's pitches from day 1 on, each less the control's
   * mean of that day.
   */
  public GroupValue each(ToDoubleFunction<double[]> ofPitches) {
    requireWithin(0, length());
    boolean controlled = isControlled();
    return value(
        controlled ? control() : null,
        e -> Recording.ERRORS,
        (run, control) -> {
          double[] cents = part(run, 0, length()).pitch(PitchUnit.CENTS);
          if (controlled) {
            SortedMap<Integer, Double> usual =
                part(control, 0, length()).dailyMeans(PitchUnit.CENTS);
            Arrays.setAll(cents, k -> cents[k] - Objects.requireNonNull(usual.get(1 + k / DAY)));
          }
          return ofPitches.applyAsDouble(cents);
        });
  }

  /** The mean pitch in the midday tests of some days. */
  public GroupValue atMidday(TutorState state, int firstDay, int lastDay) {
    requireDays(firstDay, lastDay);
    return test(
        atMidday(state),
        "testedAtMidday",
        (firstDay - 1) * DAY + DAY / 2,
        (lastDay - 1) * DAY + DAY / 2);
  }

  /** The mean pitch in the test at the end. */
  public GroupValue atEndWith(TutorState state) {
    return test(atEnd(state), "testedAtEnd", length(), length());
  }

  private GroupValue test(Test test, String how, int first, int last) {
    if (!tests.contains(test)) {
      throw new InputException(
          "this protocol has no such test; add %s(%s)"
              .formatted(how, Keys.tutor.state.format(test.state)));
    }
    return controlled(
            run -> {
              int dayOne = Baseline.phase(run.experiment()).end() + view.origin;
              double mean =
                  own(run).probe(test.name()).stream()
                      .filter(
                          row ->
                              row.rendition() >= dayOne + first && row.rendition() <= dayOne + last)
                      .mapToDouble(ProbeRendition::mean)
                      .average()
                      .orElseThrow();
              return Baseline.of(run.experiment(), own(run).windowMeans())
                  .in(PitchUnit.CENTS, mean);
            })
        .inCents();
  }

  boolean isYouth() {
    return start == Start.YOUTH;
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
